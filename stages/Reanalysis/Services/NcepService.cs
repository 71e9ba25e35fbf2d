using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Services;

/// <summary>
/// Heights and temperatures aloft from the NCEP/NCAR reanalysis (Kalnay et al. 1996), which NOAA's Physical Sciences
/// Laboratory serves with no key.
/// </summary>
public static class NcepService
{
    /// <summary>It is reported to end in the month that starts here. Later days are still asked for.</summary>
    public static readonly DateOnly ReportedEnd = new(2026, 3, 1);

    internal const string Name = "NOAA PSL";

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
        using var client = new ServiceClient(Name, connection, Root);
        var store = new PieceStore(connection, "ncep");

        List<Piece> pieces = [];
        foreach (VariableName variable in download.Request.Variables)
        {
            var cell = new NcepCell(client, download.CellOf(NcepCell.Spacing), variable, connection.Now);
            var seasons = new SeasonalDownload(cell, connection, store, download);
            foreach ((int done, List<Piece> season) in seasons.EachSeason(cancellation).Index())
            {
                if (done == 0 && season.TrueForAll(piece => piece.IsEmpty))
                    throw NotForEvent(variable);
                pieces.AddRange(season);
            }
        }
        return new DownloadResult(SeriesAssembly.Of(pieces, download.Request, NotForEvent), store.Expires);
    }

    private static ReadException NotForEvent(VariableName variable) =>
        new(
            $"{Name} has no {variable} for the event's season. "
                + $"The NCEP/NCAR reanalysis starts in {NcepCell.FirstYear}, "
                + $"and is reported to end in {ReportedEnd:MMMM yyyy}. "
                + "Remove data.aloft, and use data.kind: arco or cds."
        );
}
