namespace Exceed.Reanalysis.Services;

/// <summary>One of ECMWF's analysis-ready Zarr stores.</summary>
/// <param name="Licence">The dataset on whose page its licence is accepted.</param>
internal sealed record ArcoStore(string Name, string Path, string Licence, bool HasLevels, string[] Variables)
{
    public static readonly ArcoStore[] All =
    [
        new(
            "land-temperature",
            "cadl-arco-geo-007/arco/reanalysis_era5_land/sfc-2m-temperature/geoChunked.zarr",
            "reanalysis-era5-land",
            HasLevels: false,
            ["t2m", "d2m"]
        ),
        new(
            "land-soil-water",
            "cadl-arco-geo-005/arco/reanalysis_era5_land/sfc-soil-water/geoChunked.zarr",
            "reanalysis-era5-land",
            HasLevels: false,
            ["swvl1", "swvl2", "swvl3", "swvl4"]
        ),
        new(
            "land-pressure-precipitation",
            "cadl-arco-geo-009/arco/reanalysis_era5_land/sfc-pressure-precipitation/geoChunked.zarr",
            "reanalysis-era5-land",
            HasLevels: false,
            ["sp", "tp"]
        ),
        new(
            "pressure-levels",
            "cadl-arco-geo-048/arco/reanalysis_era5_pressure_levels/pl/geoChunked.zarr",
            "reanalysis-era5-pressure-levels",
            HasLevels: true,
            ["q", "t", "u", "v", "w", "z"]
        ),
    ];

    /// <summary>
    /// As ECMWF publishes it. It lays out a region's tiles and foretells a download; no value is read by it.
    /// </summary>
    public PublishedLayout Layout => HasLevels ? PublishedLayout.PressureLevels : PublishedLayout.Land;

    public static ArcoStore? Of(VariableName variable) =>
        Array.Find(All, store =>
            store.Variables.Contains(variable.ShortName) && store.HasLevels == variable.Level is not null
        );
}

/// <param name="Times">With <paramref name="Rows"/> and <paramref name="Columns"/>, the shape of a chunk.</param>
internal sealed record PublishedLayout(
    DateTime First,
    int StepHours,
    double Spacing,
    double West,
    int Times,
    int Rows,
    int Columns
)
{
    public static readonly PublishedLayout Land = new(
        new DateTime(1950, 1, 2),
        StepHours: 1,
        Spacing: 0.1,
        West: -179.9,
        Times: 33792,
        Rows: 4,
        Columns: 8
    );

    public static readonly PublishedLayout PressureLevels = new(
        new DateTime(1940, 1, 1),
        StepHours: 6,
        Spacing: 0.25,
        West: -180,
        Times: 16896,
        Rows: 8,
        Columns: 8
    );

    public long ChunkBytes => (long)sizeof(float) * Times * Rows * Columns;

    /// <summary>How many chunks of one variable hold some places over some periods.</summary>
    public int Chunks(IEnumerable<Place> places, IEnumerable<Period> periods) =>
        periods.SelectMany(TimeChunksOf).Distinct().Count() * places.Select(SpaceChunkOf).Distinct().Count();

    private IEnumerable<int> TimeChunksOf(Period period)
    {
        int ChunkOf(CalendarTime time) => (int)(Math.Max(0, (time - First).TotalHours) / StepHours / Times);
        int first = ChunkOf(period.From);
        return Enumerable.Range(first, ChunkOf(period.To) - first + 1);
    }

    private (int, int) SpaceChunkOf(Place place)
    {
        int CellsIn(double degrees) => (int)Math.Floor(degrees / Spacing + 0.5);
        int row = CellsIn(place.Latitude + 90);
        int column = CellsIn(place.Longitude - West + 360) % CellsIn(360);
        return (row / Rows, column / Columns);
    }
}
