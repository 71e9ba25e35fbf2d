using Exceed.Attribution.Analysis;
using Exceed.Reanalysis.Regions;
using Exceed.Runner.Graph;
using Exceed.Stages.Regions;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>
/// What a site's stages take, by which Slurm's jobs are sized. The rates are round figures above those that docs/performance.md
/// gives as measured, and the record is taken to be hourly.
/// </summary>
internal sealed class SiteEffort(Site site)
{
    private const double HoursOfPapersRecord = 44 * 92 * 24;
    private const int CellsOfTile = 32;

    // Of each record of the paper's size.
    private const double SecondsToRead = 0.1;
    private const double SecondsToFit = 0.3;
    private const double SecondsToRefit = 0.02;
    private const double BytesToFit = 600e6;

    private const double SecondsPerStepOfPath = 1e-8;
    private const double FileBytesPerSecond = 100e6;

    // The event's paths are run in every world, and a replicate's in two.
    private const int Worlds = 10;

    // An outlook is run under the weather of each season in turn.
    private const int OutlookFactor = 10;

    private const double SecondsToMapCell = 0.002;
    private const double BytesToMapCell = 40e3;

    // A short record saves little, since the fit's own size stays the same.
    private readonly double records = Math.Max(
        0.5,
        Seasons.Of(site).Periods().Sum(period => (period.To - period.From).TotalHours) / HoursOfPapersRecord
    );
    private readonly double steps = 24 * (WindowSpec.Of(site).Days() ?? 10);

    public Effort Of(IEnumerable<StagePlan> stages)
    {
        // Every process hashes the files, and then reads them.
        double fileBytes = SourceFile.Of(site).Sum(file => file.Fingerprints.Values.Sum(print => (double)print.Length));
        var study = new Effort(2 * fileBytes / FileBytesPerSecond, BytesToFit * records + MemoryBound.BytesOf(site));
        return Effort.InTurn([study, .. stages.Select(OfStage)]);
    }

    private Effort OfStage(StagePlan stage)
    {
        double cells = CellsOfTile * stage.Needs.Count;
        return stage.Name switch
        {
            MapStage.Name => new(cells * SecondsToMapCell, cells * BytesToMapCell),
            AreaStage.Name => new(Tiling.TilesOfBlock * CellsOfTile * SecondsToRead * records, 0),
            TileStage.Name => new(CellsOfTile * SecondsOfCell(), 0),
            _ => new(SecondsOfSite(), 0),
        };
    }

    private double SecondsOfCell()
    {
        (int paths, int replicates, int replicatePaths, int hindcastPaths) = MapSizes.Of(site, site.Study().UsualPaths);
        return SecondsOfStudy(paths, replicates, replicatePaths, hindcastPaths);
    }

    // No one stage takes more than the whole study.
    private double SecondsOfSite() =>
        SecondsOfStudy(
            site.Get(CounterfactualStage.Paths) ?? Defaults.Paths,
            site.Get(BootstrapStage.Count),
            BootstrapStage.PathsOf(site),
            HindcastStage.PathsOf(site)
        );

    private double SecondsOfStudy(double paths, double replicates, double replicatePaths, double hindcastPaths)
    {
        double hindcasts = hindcastPaths > 0 ? 6 * Seasons.Of(site).Years.Length : 0;
        double fitting = records * (SecondsToRead + SecondsToFit + SecondsToRefit * (replicates + hindcasts));
        double running =
            SecondsPerStepOfPath * steps * (Worlds * paths + replicates * replicatePaths + hindcasts * hindcastPaths);
        return (site.IsOutlook ? OutlookFactor : 1) * (fitting + running);
    }
}
