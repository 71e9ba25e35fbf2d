using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Services;

/// <summary>
/// Heights and temperatures aloft from the NCEP/NCAR reanalysis (Kalnay et al. 1996), which NOAA's Physical Sciences
/// Laboratory serves with no key.
/// </summary>
public static class NcepService
{
    /// <summary>Its last day, by PSL's notice at psl.noaa.gov/news/2026/r1datanotice.html.</summary>
    public static readonly DateOnly ReportedEnd = new(2026, 3, 17);

    /// <summary>What a site can do without it.</summary>
    public const string Instead =
        "Remove data.aloft. Then take pressure and wind from data.kind: open-meteo, with "
        + OpenMeteoService.PressureAndWind
        + ", or ERA5's upper air from data.kind: arco or cds, which need a free key.";

    internal const string Name = "NOAA PSL";
    internal const string Otherwise = "Or do without it. " + Instead;

    internal static readonly DayRange Record = new(new DateOnly(1948, 1, 1), ReportedEnd);

    // PSL refuses bursts, and publishes no limit. Other clients are reported to get through with 4 to 5 s.
    public static readonly TimeSpan UsualPause = TimeSpan.FromSeconds(4);

    private static readonly double[] Levels =
    [
        1000,
        925,
        850,
        700,
        600,
        500,
        400,
        300,
        250,
        200,
        150,
        100,
        70,
        50,
        30,
        20,
        10,
    ];

    /// <summary>Its span, as the first clause of a sentence.</summary>
    public static string Years =>
        $"The NCEP/NCAR reanalysis starts in {Record.From.Year} and ended on {ReportedEnd:d MMMM yyyy}";

    /// <summary>Whether a time lies between its first analysis and its last, which is at 18:00.</summary>
    public static bool Has(CalendarTime time) =>
        time >= Record.From.ToDateTime(default) && time <= Record.To.ToDateTime(new TimeOnly(18, 0));

    /// <summary>The cell that serves a place.</summary>
    public static Place CellOf(Place place) => DownloadRequest.CellOf(place, NcepCell.Spacing);

    /// <summary>Whether a variable is z or t at some level.</summary>
    public static bool Gives(VariableName variable) => variable is { Level: not null, ShortName: "z" or "t" };

    /// <summary>Null if the level of a variable that it gives is one of its own.</summary>
    public static string? ProblemWith(VariableName variable) =>
        Levels.Contains(variable.Level!.Value)
            ? null
            : $"ncep has no \"{variable}\". Its levels are {string.Join(", ", Levels)} hPa.";

    public static DownloadResult Fetch(Connection connection, DownloadRequest download, CancellationToken cancellation)
    {
        Uri Root() => connection.AddressFrom("EXCEED_PSL_URL", "https://psl.noaa.gov");
        RetryPolicy patient = connection.RetryPolicy with { Silence = connection.RetryPolicy.LongSilence };
        using var client = new ServiceClient(Name, connection with { RetryPolicy = patient }, Root)
        {
            Pause = connection.SecondsFrom("EXCEED_PSL_PAUSE") ?? UsualPause,
            Otherwise = Otherwise,
        };
        var store = new PieceStore(connection, "ncep");
        Dictionary<VariableName, SeasonalDownload> downloads = download.Request.Variables.ToDictionary(
            variable => variable,
            variable => new SeasonalDownload(new NcepCell(client, download, variable), connection, store, download)
        );
        TimeSpan PausesLeft() => downloads.Values.Sum(seasons => seasons.RequestsLeft()) * client.Pause;

        List<Piece> pieces = [];
        foreach ((VariableName variable, SeasonalDownload seasons) in downloads)
        {
            void Report(string season) => connection.Report($"{variable} from {Name}, {season}{Left(PausesLeft())}");
            foreach ((int done, List<Piece> season) in seasons.EachSeason(Report, cancellation).Index())
            {
                if (done == 0 && season.TrueForAll(piece => piece.IsEmpty))
                    throw NotForEvent(variable);
                pieces.AddRange(season);
            }
        }
        return new DownloadResult(SeriesAssembly.Of(pieces, download.Request, NotForEvent), store.Expires);
    }

    private static string Left(TimeSpan pauses) =>
        pauses.TotalMinutes < 1 ? "" : $", at least {(int)pauses.TotalMinutes} min to go";

    private static ReadException NotForEvent(VariableName variable) =>
        new($"{Name} has no {variable} for the event's season. {Years}. {Instead}");
}
