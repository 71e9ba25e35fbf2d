using Exceed.Reanalysis;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Reanalysis.Synthetic;
using Exceed.Reporting.Maps.Coasts;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>Where a region's cells come from.</summary>
internal sealed class GridData
{
    // A file's control may be coarser than a service's, and is interpolated from samples beyond the season.
    private const double FileMarginHours = 48;

    private readonly DataKind kind;
    private readonly GridRequest request;
    private readonly SourceFile[] files;
    private readonly CalendarTime eventEnd;
    private readonly SyntheticGrid madeUp;

    private GridData(GridSpec spec, SourceFile[] files)
    {
        Spec = spec;
        this.files = files;
        kind = spec.Data.Kind;
        Seasons seasons = spec.Seasons;
        Margins margins = spec.Margins;
        double extraHours = kind == DataKind.Files ? FileMarginHours : 0;
        Period[] periods = seasons.Periods(margins.HoursBefore + extraHours, margins.HoursAfter + extraHours);
        request = new GridRequest(
            spec.Data.RequestAt(place: null) with
            {
                Periods = periods,
            },
            spec.Data.Targets[0],
            spec.Source
        );
        eventEnd = margins.EventEnd(seasons.Season);
        madeUp = new SyntheticGrid(spec.Data.Seed, seasons.Periods(), request.Request.Variables)
        {
            WarmingIn = spec.Data.WarmingIn,
            IsLand = spec.HasSea ? place => Outlines.IsLand(place.Latitude, place.Longitude) : _ => true,
        };
    }

    public bool NeedsService => kind == DataKind.Arco;

    public GridSpec Spec { get; }

    /// <summary>Null unless data.aloft gives some of the variables.</summary>
    public GridAloft? Aloft => Spec.Data.Wanted.Aloft.Length > 0 ? new GridAloft(Spec) : null;

    /// <summary>A tile costs one read of the data, whatever its width; and one that is made up costs none.</summary>
    public int TileWidth => kind == DataKind.Synthetic ? 4 : 8;

    public static GridData Of(Site site) => site.Once(_ => new GridData(GridSpec.Of(site), SourceFile.Of(site)));

    /// <summary>The target's whole grid.</summary>
    public static Patch GridOf(Site site) => site.Once(Of(site).Survey);

    public ArcoGrid Service(DownloadCache downloads, Action<string> report) =>
        new(downloads.Connect(report), request, eventEnd.ToDateTime());

    public GridCell[] Read(Patch patch, ReadAhead ahead, StageContext context)
    {
        GridCell[] ground = ReadGround(patch, ahead, context);
        return Aloft?.AddTo(ground, context) ?? ground;
    }

    private GridCell[] ReadGround(Patch patch, ReadAhead ahead, StageContext context)
    {
        if (kind == DataKind.Synthetic)
            return madeUp.Read(patch);
        if (NeedsService)
        {
            ArcoGrid service = Service(context.Downloads, context.Job.Report);
            (GridCell[] fetched, DateTime? expires) = service.Read(patch, context.Threads.CancellationToken);
            context.Job.Expires ??= expires;
            return fetched;
        }
        Neighbourhood neighbours = ahead.NeighboursOf(patch, context.Threads.MaxDegreeOfParallelism);
        return ahead.Read(patch, places =>
            FileGrid.Read(SourceFile.Named(files), request, places, context.Threads.CancellationToken, neighbours)
        );
    }

    private Patch Survey(Site site) =>
        kind switch
        {
            DataKind.Synthetic => Patch.Regular(site.Get(RegionSettings.Spacing)),
            DataKind.Arco => ArcoGrid.GridOf(request.Target),
            _ => FileGrid.Survey(SourceFile.Named(files), request, CancellationToken.None),
        };
}
