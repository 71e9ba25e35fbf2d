using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Catalogues;

/// <summary>catalogue.csv: a row for each season that could be attributed.</summary>
internal static class CatalogueTable
{
    // These keep their places, and the other quantities follow.
    private static readonly Quantity[] FirstColumns =
    [
        Quantity.Observed,
        Quantity.SourceAnomaly,
        Quantity.SourceAnomalySd,
        Quantity.Warming,
        Quantity.Replayed,
        Quantity.Mean,
        Quantity.Spread,
        Quantity.Threshold,
        Quantity.PFactual,
        Quantity.PCounterfactual,
        Quantity.RiskRatio,
        Quantity.Extrapolated,
        Quantity.AtLeast,
        Quantity.AtMost,
    ];

    public static byte[] Write(Catalogue catalogue)
    {
        Quantity[] columns = [.. FirstColumns.Union(Quantity.OfEveryStudy()), .. Quantity.Published(Part.Catalogue)];
        string[] Cells(CatalogueRow row) =>
            [
                $"{row.Season}",
                $"{row.Start:s}Z",
                $"{row.End:s}Z",
                .. columns.Select(column =>
                    column == Quantity.Verdict ? VerdictWording.Name(row.Grade) : Csv.Number(row.Numbers[column])
                ),
            ];

        IEnumerable<string> names = columns.Select(column => column == Quantity.Mean ? "predicted" : column.Name);
        return Csv.Of(["season", "start", "end", .. names], catalogue.Rows.Select(Cells), catalogue.Synthetic);
    }
}
