using System.Text;
using System.Text.Json.Serialization;
using Exceed.Attribution;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reporting;
using Exceed.Reporting.Maps;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

/// <param name="RowSpacing">In degrees, as that of the columns.</param>
internal sealed record MapSpec(
    [property: JsonPropertyName("region")] Patch Cells,
    double RowSpacing,
    double ColumnSpacing,
    bool CoversRegion,
    [property: JsonPropertyName("title")] string Title,
    [property: JsonPropertyName("data.credit")] string Credit,
    EventDefinition Event,
    [property: JsonPropertyName("map.thresholds")] MapLevels Levels,
    MapSizes Sizes
);

/// <summary>Gathers the region's cells from the tiles, which reach beyond it, into the map's files.</summary>
internal static class MapStage
{
    public const string Name = "map";
    public const string NetCdfFile = "map.nc";

    /// <summary>These two go into summary.json and onto the terminal, and are not published themselves.</summary>
    public const string SummaryFile = "region.json";
    public const string TableFile = "table.txt";

    public static readonly string[] OwnFiles = [NetCdfFile, "map.parquet", "map.png", "map.svg", "map.pdf"];

    public static readonly Stage Definition = new Stage<MapSpec>(Name, revision: 10, SpecOf, Run);

    private static readonly TableFile<CellResults> Cells = new(
        Name,
        Name,
        cells => CellTables.ToTable(cells, MapCell.Layers),
        CellTables.FromTable
    );

    /// <param name="noun">"region" or "area".</param>
    public static string NoLand(string noun) =>
        $"The {noun} has no land cell: the target or the source has no values in any of its cells in those "
        + $"seasons. Check the {noun}, and the years that the data covers.";

    private static MapSpec SpecOf(Site site)
    {
        Tiling tiling = RegionTiling.Of(site);
        return new MapSpec(
            tiling.Cells,
            tiling.Spacing.Latitude,
            tiling.Spacing.Longitude,
            tiling.CoversRegion,
            site.Get(SiteSettings.Title) ?? $"The region from {site.Get(SiteSettings.Start)?.Time:d MMMM yyyy}",
            Credits.Of(site),
            EventSettings.DefinitionOf(site),
            RegionSettings.LevelsOf(site),
            MapSizes.Of(site, site.Study().UsualPaths)
        );
    }

    private static void Run(MapSpec spec, StageContext context)
    {
        RegionMap map = Gather(spec, context);
        context.SetUnits(map.Asked.TargetUnits, map.Asked.SourceUnits);
        context.Write(Cells, new CellResults(map.Land, map.Levels, map.Asked));
        context.Job.Write(NetCdfFile, MapNetCdf.Write(map, AttributesOf(spec, context)));
        Dictionary<string, byte[]> figure = MapFigure.Render(map, context.Threads);
        context.WriteFigure(Name, figure);
        context.Job.Write(FiguresStage.ReportFile, RegionReport.Render(map, figure["png"]));
        context.Job.Write(SummaryFile, Json.Write(json => RegionSummary.Write(json, map), indented: true));
        string table = TextTable.Align([RegionSummary.Headings, .. RegionSummary.Rows(map)]);
        context.Job.Write(TableFile, Encoding.UTF8.GetBytes(table));
    }

    private static (string, object)[] AttributesOf(MapSpec spec, StageContext context) =>
        [
            ("source", $"Exceed {Release.Version}"),
            ("references", Citation.Hagan.Full),
            ("acknowledgement", spec.Credit),
            ("key", context.Job.Recipe.Key),
        ];

    private static RegionMap Gather(MapSpec spec, StageContext context)
    {
        (double[] latitudes, double[] longitudes) = spec.Cells;
        Dictionary<Place, int> places = spec.Cells.Places().Index().ToDictionary(cell => cell.Item, cell => cell.Index);
        var grid = new MapCell?[places.Count];
        QuestionDescription? asked = null;
        foreach (CellResults tile in context.ReadParts(TileStage.Results))
        {
            asked ??= tile.Question;
            foreach (MapCell cell in tile.Cells)
            {
                if (places.TryGetValue(new Place(cell.Latitude, cell.Longitude), out int place))
                    grid[place] = cell with { Longitude = longitudes[place % longitudes.Length] };
            }
        }
        RequireAnyAttributed(grid);

        var rows = new MapAxis(latitudes, spec.RowSpacing);
        var columns = new MapAxis(longitudes, spec.ColumnSpacing);
        return new RegionMap(rows, columns, grid, spec.Levels, asked!)
        {
            Title = spec.Title,
            Synthetic = context.IsSynthetic,
            CoversRegion = spec.CoversRegion,
            Sign = spec.Event.Sign,
            Paths = spec.Sizes.Paths,
            HasRanges = spec.Sizes.Replicates > 0,
            HasHindcasts = spec.Sizes.HindcastPaths > 0,
        };
    }

    private static void RequireAnyAttributed(MapCell?[] grid)
    {
        MapCell first = Array.Find(grid, cell => cell is not null) ?? throw new ReadException(NoLand("region"));
        if (!Array.Exists(grid, cell => cell is { IsAttributed: true }))
        {
            throw new AttributionException(
                $"No cell of the region could be attributed. At {first.Where}: {first.Failure}"
            );
        }
    }
}
