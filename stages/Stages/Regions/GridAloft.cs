using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;

namespace Exceed.Stages.Regions;

/// <summary>What data.aloft gives a region: each cell gets the upper air that a site at its place would, from the same downloads.</summary>
internal sealed class GridAloft(GridSpec spec)
{
    private readonly Seasons asked = spec.Seasons with
    {
        Years = Array.FindAll(spec.Seasons.Years, year => AloftSeasons.HasAnyOf(spec.Seasons.Season, year)),
    };

    /// <summary>The reanalysis's own cells that serve some patches.</summary>
    public static IEnumerable<Place> CellsOver(IEnumerable<Patch> patches) =>
        patches.SelectMany(patch => patch.Places()).Select(NcepService.CellOf).Distinct();

    public string DescribeFetch(int cells)
    {
        TimeSpan pauses = NcepService.UsualPause * cells * asked.Years.Length * spec.Data.Wanted.Aloft.Length;
        return $"the upper air is from {cells:N0} cells of NCEP/NCAR, which take {pauses.TotalHours:0.0} hours or more if none is stored";
    }

    public DownloadResult Fetch(
        Place cell,
        DownloadCache downloads,
        Action<string> report,
        CancellationToken cancellation
    )
    {
        DownloadRequest download = Download.Over(asked, spec.Data.AloftRequestAt(cell), spec.Margins);
        return NcepService.Fetch(downloads.Connect(report), download, cancellation);
    }

    /// <summary>It reads at once, so that a failed download fails the stage and is not cached as a cell's fault.</summary>
    public GridCell[] AddTo(GridCell[] ground, StageContext context)
    {
        Retrieval Read(Place cell)
        {
            // The part's own fetch has already stored all of it.
            DownloadResult result = Fetch(
                cell,
                context.Downloads with
                {
                    Offline = true,
                },
                _ => { },
                context.Threads.CancellationToken
            );
            context.Job.Expires ??= result.Expires;
            return result.Retrieval;
        }
        Dictionary<Place, Retrieval> byCell = ground
            .Select(cell => NcepService.CellOf(cell.Place))
            .Distinct()
            .ToDictionary(cell => cell, Read);
        string[] notes = AloftSeasons.Notes(spec.Seasons);

        Retrieval? Joined(GridCell cell)
        {
            Retrieval aloft = byCell[NcepService.CellOf(cell.Place)];
            return cell.Clean() is { } land
                ? new([.. land.Series, .. aloft.Series], [.. land.Notes.Union([.. aloft.Notes, .. notes])])
                : null;
        }
        return Array.ConvertAll(ground, cell => cell with { Clean = () => Joined(cell) });
    }
}
