using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages;

/// <summary>Every replicate, and the thresholds that their ratios are at.</summary>
internal sealed record Replicates(Replicate[] All, double[] Thresholds);

/// <summary>Refits on reweighted seasons, and attributes again with each refit.</summary>
internal static class BootstrapStage
{
    public static readonly Setting<int> Count = new(
        "bootstrap.replicates",
        Shapes.Integer(0, 100_000),
        Defaults.Replicates,
        "Refits; 0 for no ranges."
    );

    public static readonly Setting<int> Paths = new(
        "bootstrap.paths",
        Shapes.Integer(1, 100_000_000),
        Defaults.ReplicatePaths,
        "Paths for each replicate."
    );

    public static readonly Setting<Weighting> Weights = new(
        "bootstrap.weights",
        Shapes.Choice<Weighting>("resample", "dirichlet"),
        Weighting.Resample,
        "resample draws seasons with replacement; under dirichlet no season vanishes."
    );

    public static readonly Setting<WarmingRange?> Range = new(
        "bootstrap.warming_range",
        Shapes.Choice<WarmingRange>("mean", "event").OrNone(),
        null,
        "Of the mean over the weather that the controls leave open, or of one event. "
            + "If left out, event under fit.model: extended."
    );

    private static readonly Derived<bool> OfEvent = new(
        "bootstrap.range_of_event",
        site =>
            site.Get(Range) is { } range
                ? range == WarmingRange.Event
                : site.Get(ModelSettings.Model) == Preset.Extended,
        JsonText.Of
    );

    public static readonly TableFile<Replicates> Table = new("bootstrap", "replicates", ToTable, ToReplicates);

    public static readonly Stage Definition = new("bootstrap", revision: 2, Run)
    {
        OwnSettings = [Count, Paths, Weights, Range],
        Reads = [.. Question.Reads, OfEvent],
        Inputs = Question.Inputs,
    };

    public static BootstrapPlan PlanOf(IIngredients given, int replicates, int paths) =>
        new(
            replicates,
            paths,
            given.Get(Weights),
            given.Get(SiteSettings.Seed),
            given.Get(OfEvent) ? WarmingRange.Event : WarmingRange.Mean
        );

    private static void Run(StageContext context)
    {
        Scenario scenario = Question.Of(context);
        BootstrapPlan plan = PlanOf(context, context.Get(Count), context.Get(Paths));

        Replicate[] replicates = Bootstrap.Run(
            context.Read(RecordTables.Baseline).Increments,
            ModelTables.ReadWhole(context),
            scenario,
            plan,
            context.Threads
        );

        context.Write(Table, new Replicates(replicates, scenario.Thresholds));
    }

    // A row for each replicate and threshold.
    private static Table ToTable(Replicates replicates)
    {
        (Replicate[] all, double[] thresholds) = replicates;
        int width = thresholds.Length;
        return Of([.. Enumerable.Range(0, all.Length * width)])
            .Count("replicate", i => i / width)
            .Count("thin", i => all[i / width].Thin ? 1 : 0)
            .Number("tau_target", i => all[i / width].TauTarget, "d")
            .Number("tau_source", i => all[i / width].TauSource, "d")
            .Number("warming", i => all[i / width].Warming, OfTarget)
            .Number("event_warming", i => all[i / width].EventWarming, OfTarget)
            .Number("threshold", i => thresholds[i % width], OfTarget)
            .Number("risk_ratio", i => all[i / width].RiskRatios[i % width]);
    }

    private static Replicates ToReplicates(Table table)
    {
        var all = new Replicate[table.RowCount == 0 ? 0 : table.Values<int>("replicate")[^1] + 1];
        int width = table.RowCount / Math.Max(1, all.Length);
        for (int i = 0; i < all.Length; i++)
        {
            var row = new Row(table, i * width);
            all[i] = new Replicate(
                row.Count("thin") == 1,
                row["tau_target"],
                row["tau_source"],
                row["warming"],
                table.Values<double>("risk_ratio")[(i * width)..((i + 1) * width)]
            )
            {
                EventWarming = row["event_warming"],
            };
        }
        return new Replicates(all, table.Values<double>("threshold")[..width]);
    }
}
