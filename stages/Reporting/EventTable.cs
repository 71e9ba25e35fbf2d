using System.Text;
using Exceed.Reporting.Figures;

namespace Exceed.Reporting;

/// <summary>event.csv: the weeks around the event.</summary>
internal static class EventTable
{
    public static byte[] Write(Findings findings)
    {
        Surroundings around = findings.Surroundings;
        return Csv.Of(
            ["time", "target", "source", "climatology"],
            around.Times.Select(
                (time, i) =>
                    new[]
                    {
                        $"{time:s}Z",
                        Csv.Number(around.Target[i]),
                        Csv.Number(around.Source[i]),
                        Csv.Number(around.Climatology[i]),
                    }
            ),
            findings.Synthetic
        );
    }

    /// <returns>Against days from <paramref name="end"/>.</returns>
    public static (Curve Target, Curve SourceAnomaly) Read(byte[] file, DateTime end)
    {
        string[][] rows =
        [
            .. Encoding
                .UTF8.GetString(file)
                .Split('\n')
                .Select(line => line.Split(','))
                .Where(cells => cells.Length >= 4 && DateTimeOffset.TryParse(cells[0], out _)),
        ];
        static double Number(string cell) => double.TryParse(cell, out double value) ? value : double.NaN;
        double[] days = Array.ConvertAll(rows, row => (DateTimeOffset.Parse(row[0]).UtcDateTime - end).TotalDays);
        return (
            new Curve(days, Array.ConvertAll(rows, row => Number(row[1]))),
            new Curve(days, Array.ConvertAll(rows, row => Number(row[2]) - Number(row[3])))
        );
    }
}
