using Exceed.Attribution.Extremes;
using Exceed.Attribution.Records;
using Exceed.Reanalysis.Tables;

namespace Exceed.Stages.Settings;

/// <summary>The settings that belong to a site as a whole. A stage's own are in its file.</summary>
internal static class SiteSettings
{
    public const int Format = 1;

    private static readonly Shape<long> SeedShape = Shapes.Long(0, long.MaxValue);
    private static readonly Shape<int> Year = Shapes.Integer(0, 9000);
    public static readonly Shape<double> Latitude = Shapes.Number(-90, 90);
    public static readonly Shape<double> Longitude = Shapes.Number(-180, 360);

    public static readonly Setting<int> Version = new(
        "version",
        Shapes
            .Integer(1, 1000)
            .Where(version => version == Format ? null : $"{Format}; a later one needs a later Exceed"),
        Format,
        "The version of this file's format."
    );

    public static readonly Setting<long> Seed = new("seed", SeedShape, 0, "Where every random stream starts.");

    public static readonly Setting<string?> Title = new(
        "title",
        Shapes.Text.OrNull(),
        null,
        "Heads the figure and the summary."
    );

    public static readonly Setting<Location?> Location = new(
        "location",
        Settings.Location.ShapeOf(Latitude, Longitude).OrNull(),
        null,
        "The place, whose nearest cell is read; or an area, whose cells are averaged."
    );

    public static readonly Setting<DataKind> Kind = new(
        "data.kind",
        Shapes.Choice<DataKind>("arco", "cds", "open-meteo", "synthetic", "files"),
        "Where the data comes from: arco, cds, open-meteo, synthetic or files."
    );

    public static readonly Setting<EvidenceKind> Role = new(
        "data.role",
        Shapes.Choice<EvidenceKind>("observations", "model"),
        EvidenceKind.Observations,
        "What the data is to exceed compare: observations or model."
    );

    public static readonly Setting<string[]> Paths = new(
        "data.paths",
        Shapes.Texts("[era5/*.nc]"),
        [],
        "For files: paths or globs, relative to the site file."
    );

    public static readonly Setting<Named<string>[]> Units = new(
        "data.units",
        Shapes.Map(Shapes.Text),
        [],
        "For files: the unit of a variable whose file gives none, or a wrong one."
    );

    public static readonly Setting<string?> TimeZone = new(
        "data.time_zone",
        Shapes.Text.Where(zone => Zones.IsKnown(zone) ? null : Zones.Expected).OrNull(),
        null,
        "For tables: the zone of times that carry no offset. UTC if left out."
    );

    public static readonly Setting<string?> DateFormat = new(
        "data.date_format",
        Shapes.Text.Where(TimeSpelling.ProblemWith).OrNull(),
        null,
        "For tables: day-first, month-first, unix, unix-ms, excel, or a strftime pattern."
    );

    public static readonly Setting<string[]> Missing = new(
        "data.missing",
        Shapes.Texts("[9999, M]"),
        [],
        "For files: further markers of a missing value."
    );

    public static readonly Setting<string[]> Columns = new(
        "data.columns",
        Shapes.Texts("[time, t2m]"),
        [],
        "For a table with no header: the names of its columns, in order, as far as the last that is needed."
    );

    public static readonly Setting<long> DataSeed = new(
        "data.seed",
        SeedShape,
        0,
        "For synthetic data: which made-up record."
    );

    public static readonly Setting<double> DataWarming = new(
        "data.warming",
        Shapes.Number(-10, 10),
        0,
        "For synthetic data: the °C by which its air warms for each °C of the observed global temperature."
    );

    public static readonly Setting<int> FirstYear = new(
        "baseline.from",
        Year,
        "The first season of the baseline, by the year in which it starts."
    );

    public static readonly Setting<int> LastYear = new("baseline.to", Year, "The last season of the baseline.");

    public static readonly Setting<Season> Season = new(
        "season.months",
        Shapes.List(Shapes.Integer(1, 12), "[6, 7, 8]", most: 12).Where(ProblemWithMonths).Select(SeasonOf, MonthsOf),
        new Season(6, 3),
        "One run of months, which may cross the new year."
    );

    public static readonly Setting<EventStart?> Start = new(
        "event.start",
        EventStart.Shape.OrNull(),
        null,
        "When the paths start, in UTC, like 2003-08-01T00:00. For an outlook, latest is the newest complete state."
    );

    public static readonly Setting<Stamp?> End = new(
        "event.end",
        Shapes.Time.OrNone(),
        null,
        "A fixed terminal time, in place of peak_by."
    );

    public static readonly Setting<Stamp?> PeakBy = new(
        "event.peak_by",
        Shapes.Time.OrNone(),
        null,
        "A terminal event ends at the target's first extreme up to this time; any other, at this time."
    );

    public static readonly Setting<double?> Length = new(
        "event.length_days",
        Shapes.Number(0.001, 366).OrNone(),
        null,
        "The window's length, in place of end or peak_by. Without a start, that of a catalogue's episodes."
    );

    public static readonly Setting<double[]?> Thresholds = new(
        "event.thresholds",
        Distinct(Shapes.List(Shapes.Number(), "[34, 35, 36]", most: 1000)),
        null,
        "In the target's units. Whole numbers around the observed peak if left out."
    );

    public static readonly Setting<double[]?> Quantiles = new(
        "event.quantiles",
        Distinct(Shapes.List(Shapes.Number(0, 1), "[0.95, 0.99]", most: 100)),
        null,
        "In place of thresholds: quantiles of all the target's values in the baseline, night and day."
    );

    public static readonly Setting<double[]?> StatisticQuantiles = new(
        "event.statistic_quantiles",
        Distinct(Shapes.List(Shapes.Number(0, 1), "[0.9, 0.99]", most: 100)),
        null,
        "In place of thresholds: quantiles of the event's own statistic in the baseline, at that time of year."
    );

    public static readonly Setting[] All =
    [
        Version,
        Seed,
        Title,
        Location,
        Kind,
        Role,
        Paths,
        Units,
        TimeZone,
        DateFormat,
        Missing,
        Columns,
        DataSeed,
        DataWarming,
        .. DailySettings.All,
        FirstYear,
        LastYear,
        Season,
        Start,
        End,
        PeakBy,
        Length,
        Thresholds,
        Quantiles,
        StatisticQuantiles,
        .. EventSettings.All,
        Variables.Target,
        Variables.Source,
        Variables.Controls,
    ];

    /// <summary>The title of what the stages of pipeline.yaml find, which for a region or an area is its mean.</summary>
    public static string? HeadingOf(Site site) =>
        (site.ReadsGrid, site.Get(Title)) switch
        {
            (false, var title) => title,
            (true, null) when site.IsArea => "The area mean",
            (true, var title) => $"{title ?? "The region"}: the area mean",
        };

    /// <summary>
    /// The event's season, by the year in which it starts. That of the latest state is the one that is now under way, or
    /// else the last. A site with no event needs no season beyond its baseline's.
    /// </summary>
    public static int EventYearOf(Site site)
    {
        Season season = site.Get(Season);
        if (!site.HasEvent)
            return site.Get(LastYear);

        // An outlook's end may lie after its season, so it is the last to have opened by then.
        Stamp time = site.Get(Start)!.Time
            ?? site.Get(End)
            ?? site.Get(PeakBy)
            ?? ((CalendarTime)DateTime.UtcNow).Stamp;
        return time.Month >= season.FirstMonth ? time.Year : time.Year - 1;
    }

    public static int[] MonthsOf(Season season)
    {
        var months = new int[season.Months];
        for (int i = 0; i < months.Length; i++)
            months[i] = (season.FirstMonth + i - 1) % 12 + 1;
        return months;
    }

    private static Shape<double[]?> Distinct(Shape<double[]> list) =>
        list.Where(values =>
                new HashSet<double>(values).Count == values.Length
                    ? null
                    : "a list without repeats (decimals take a point)"
            )
            .OrNull();

    private static string? ProblemWithMonths(int[] months)
    {
        bool isOneRun = months.Length == 12 || FirstMonths(months).Length == 1;
        bool hasRepeats = months.Distinct().Count() < months.Length;
        return isOneRun && !hasRepeats ? null : "one unbroken run of months, like [6, 7, 8] or [12, 1, 2]";
    }

    // A whole year starts where its list does.
    private static Season SeasonOf(int[] months) =>
        new(months.Length == 12 ? months[0] : FirstMonths(months)[0], months.Length);

    // Those whose month before is not among them.
    private static int[] FirstMonths(int[] months) =>
        Array.FindAll(months, month => Array.IndexOf(months, (month + 10) % 12 + 1) < 0);
}
