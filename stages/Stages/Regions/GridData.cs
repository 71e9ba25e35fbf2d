using System.Text;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Reanalysis.Synthetic;
using Exceed.Reporting.Maps.Coasts;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>
/// Where a region's cells come from. Nothing in it depends on the region's edges, so that regions share their tiles.
/// </summary>
internal sealed class GridData
{
    public static readonly Derived<GridData> Whole = new("data", site => new GridData(site), data => data.Json);

    /// <summary>The target's whole grid.</summary>
    public static readonly Derived<Patch> Grid = new("grid", site => site.Get(Whole).Survey(site), ToJson);

    // A file's control may be coarser than a service's, and is interpolated from samples beyond the season.
    private const double FileMarginHours = 48;

    private readonly DataKind kind;
    private readonly GridRequest request;
    private readonly SourceFile[] files;
    private readonly CalendarTime eventEnd;
    private readonly SyntheticGrid madeUp;

    private GridData(Site site)
    {
        kind = site.Get(SiteSettings.Kind);
        files = site.Get(RetrieveStage.Files);
        Seasons seasons = Seasons.Of(site);
        var margins = Margins.Of(site);
        double extraHours = kind == DataKind.Files ? FileMarginHours : 0;
        Period[] periods = seasons.Periods(margins.HoursBefore + extraHours, margins.HoursAfter + extraHours);
        VariableName target = site.Get(Variables.Target).Variables.First();
        VariableName source = site.Get(Variables.SourceFrom).Variables.First();
        request = new GridRequest(DataRequest.Of(site, place: null) with { Periods = periods }, target, source);
        eventEnd = margins.EventEnd(seasons.Season);
        madeUp = new SyntheticGrid(site.Get(SiteSettings.DataSeed), seasons.Periods(), request.Request.Variables)
        {
            IsLand = site.Get(RegionSettings.Sea)
                ? place => Outlines.IsLand(place.Latitude, place.Longitude)
                : _ => true,
        };

        // One hash stands for all the files, since every tile's key holds it.
        string filesHash = Sha256.Of(Encoding.UTF8.GetBytes(SourceFile.ToJson(files)));
        Json = JsonText.Map(
            "seasons".Is(seasons.ToJson()),
            "reach".Is(margins.ToJson()),
            "source".Is(JsonText.Of($"{source}")),
            "sea".Is(JsonText.Of(site.Get(RegionSettings.Sea))),
            "files".Is(JsonText.Of(filesHash))
        );
    }

    public bool NeedsService => kind == DataKind.Arco;

    /// <summary>With <see cref="DataRequest.Reads"/>, all that its values depend on.</summary>
    public string Json { get; }

    /// <summary>A tile costs one read of the data, whatever its width; and one that is made up costs none.</summary>
    public int TileWidth => kind == DataKind.Synthetic ? 4 : 8;

    public static string ToJson(Patch patch) =>
        JsonText.Map(
            "latitudes".Is(JsonText.List(patch.Latitudes.Select(JsonText.Of))),
            "longitudes".Is(JsonText.List(patch.Longitudes.Select(JsonText.Of)))
        );

    public ArcoGrid Service(DownloadCache downloads, Action<string> report) =>
        new(downloads.Connect(report), request, eventEnd.ToDateTime());

    public GridCell[] Read(Patch patch, ReadAhead ahead, StageContext context)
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
