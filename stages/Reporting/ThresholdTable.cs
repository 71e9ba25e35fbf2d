using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>thresholds.csv: numbers in full, and an empty cell where there is none. No text of the user's enters it.</summary>
internal static class ThresholdTable
{
    public static readonly Quantity[] Columns = Quantity.Published(Part.Thresholds);

    public static byte[] Write(Findings findings) =>
        Csv.Of(
            Csv.Headings(Columns),
            findings.Tabulated.Rows.Select(row => Csv.Cells(row, Columns)),
            findings.Synthetic
        );
}
