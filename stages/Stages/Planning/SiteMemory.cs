using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation;
using Exceed.Stages.Catalogues;
using Exceed.Stages.Framework;
using Exceed.Stages.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>
/// The memory that a site's stages need, from its settings alone. The data has not been read, so it is taken as hourly.
/// </summary>
/// <param name="runs">How often each stage has to run, by name: once, or once for each tile.</param>
/// <param name="caps">Lower values to try for some of the <see cref="Sizes"/>.</param>
internal sealed class SiteMemory(Site site, ILookup<string, string> runs, IReadOnlyDictionary<Setting<int>, int> caps)
{
    /// <summary>The settings that memory grows with.</summary>
    public static readonly Setting<int>[] Sizes =
    [
        CounterfactualStage.Paths,
        BootstrapStage.Paths,
        BootstrapStage.Count,
        HindcastStage.Paths,
        FluxStage.Paths,
        RegionSettings.Paths,
        RegionSettings.Replicates,
        RegionSettings.HindcastPaths,
    ];

    // Measured, for each hour of the baseline: its series, its increments and the seasons' sums.
    private const int BytesPerHour = 600;

    // A replicate's row for one threshold in its table, and the replicate itself apart from its ratios and probabilities.
    private const int ReplicateRowBytes = 76;
    private const int ReplicateBytes = 150;

    private const int DefaultThresholds = 9;

    private readonly PathMemory memory = new(FormOf(site), QuestionSettings.QuestionOf(site), HoursOfWindow(site));

    /// <summary>Roughly what a site's record takes, whatever the paths.</summary>
    public static long OfRecord(Site site)
    {
        long hours = 31 * 24 * site.Get(SiteSettings.Season).Months;
        return BytesPerHour * hours * SeasonsOf(site);
    }

    public IEnumerable<MemoryNeed> Needs()
    {
        // The adjoint follows the counterfactual, and takes less.
        int paths = ValueOf(CounterfactualStage.Paths);
        if (Runs(CounterfactualStage.Definition))
            yield return OfCounterfactual(paths);
        else if (Runs(AdjointStage.Definition))
            yield return OfAdjoint(paths);

        if (Runs(BootstrapStage.Definition))
            yield return OfBootstrap(ValueOf(BootstrapStage.Paths), ValueOf(BootstrapStage.Count));
        if (Runs(HindcastStage.Definition))
            yield return OfHindcasts(ValueOf(HindcastStage.Paths));
        if (Runs(FluxStage.Definition))
            yield return new MemoryNeed(memory.OfFlux(ValueOf(FluxStage.Paths)));
        if (Runs(FitDoubtStage.Definition))
            yield return OfBootstrap(ValueOf(BootstrapStage.Paths), ValueOf(BootstrapStage.Count));
        foreach (string _ in runs[SeasonStage.Name])
            yield return OfSeason(paths);
        foreach (string _ in runs[TileStage.Name])
            yield return OfTile();
    }

    private int Thresholds
    {
        get
        {
            ThresholdRule rule = QuestionSettings.ThresholdsOf(site);
            return (rule.Values ?? rule.Quantiles ?? rule.StatisticQuantiles)?.Length ?? DefaultThresholds;
        }
    }

    private bool Runs(Stage stage) => runs.Contains(stage.Name);

    private int ValueOf(Setting<int> size) => Math.Min(site.Get(size), caps.GetValueOrDefault(size, int.MaxValue));

    private MemoryNeed OfCounterfactual(int paths)
    {
        long kept = memory.OfEventPaths(paths);
        return new MemoryNeed(memory.OfCounterfactual(paths) - kept)
        {
            PerThread = memory.OfThreshold(paths),
            MostThreads = Thresholds,
            Kept = kept,
        };
    }

    // A catalogue's season keeps no paths.
    private MemoryNeed OfSeason(int paths) => OfCounterfactual(paths) with { Kept = 0 };

    // Other paths would make the counterfactual run again.
    private MemoryNeed OfAdjoint(int paths) =>
        paths == site.Get(CounterfactualStage.Paths)
            ? new MemoryNeed(memory.OfAdjoint(paths)) { Kept = memory.OfEventPaths(paths) }
            : OfCounterfactual(paths);

    private MemoryNeed OfBootstrap(int paths, int replicates)
    {
        long table = (long)replicates * Thresholds * ReplicateRowBytes;
        return new MemoryNeed(memory.OfReplicates(paths, replicates)) { Kept = table + OfResults(replicates) };
    }

    private long OfResults(long replicates) => replicates * (ReplicateBytes + 2 * sizeof(double) * Thresholds);

    private MemoryNeed OfHindcasts(int paths) =>
        new(0)
        {
            PerThread = memory.OfPrediction(paths),
            MostThreads = Math.Min(SeasonsOf(site), Hindcast.MostSingleSeasons),
        };

    // A cell takes its steps one after another, and holds the event's paths through all of them.
    private MemoryNeed OfTile()
    {
        int paths = ValueOf(RegionSettings.Paths);
        int replicates = ValueOf(RegionSettings.Replicates);
        MemoryNeed hindcasts = OfHindcasts(ValueOf(RegionSettings.HindcastPaths));
        long ofEvent = memory.OfCounterfactual(paths) + memory.OfThreshold(paths);
        long ofBootstrap = memory.OfEventPaths(paths) + memory.OfReplicates(paths, replicates) + OfResults(replicates);
        return hindcasts with { Working = Math.Max(ofEvent, ofBootstrap) + KeptNoise.MostBytes };
    }

    private static ModelForm FormOf(Site site) =>
        new(site.Get(FitStage.Knots), site.Get(FitStage.Tail), site.Get(Variables.ControlRoles))
        {
            Parts = site.Get(ModelSettings.Parts),
        };

    private static int SeasonsOf(Site site) => site.Get(SiteSettings.LastYear) - site.Get(SiteSettings.FirstYear) + 1;

    private static int HoursOfWindow(Site site) =>
        (int)Math.Ceiling(24 * (WindowSettings.DaysOf(site) ?? WindowSettings.OutlookDays));
}
