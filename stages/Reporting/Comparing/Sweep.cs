using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Comparing;

/// <summary>One combination of a sweep.</summary>
/// <param name="Values">One for each swept setting, as it was typed.</param>
/// <param name="Summary">Null if it failed.</param>
public sealed record SweepPoint(IReadOnlyList<string> Values, byte[]? Summary, string? Error);

/// <summary>A <see cref="SweepPoint"/> with its summary read.</summary>
internal sealed record SweepRow(IReadOnlyList<string> Values, SiteSummary? Site, string? Error);

/// <summary>One site's results under several settings. At least one must have finished.</summary>
public sealed class Sweep
{
    private static readonly Quantity[] FirstColumns =
    [
        Quantity.Warming,
        Quantity.Warming.Low,
        Quantity.Warming.High,
        Quantity.Spread,
    ];

    private static readonly Quantity[] HeadlineColumns =
    [
        Quantity.Headline,
        Quantity.Headline.Low,
        Quantity.Headline.High,
    ];

    /// <summary>They come after the error, so that a new quantity moves no column but the finding's, which stay last.</summary>
    private static readonly Quantity[] LastColumns =
    [
        .. Quantity.Published(Part.Terminal).Except([.. FirstColumns, .. HeadlineColumns]),
        .. HeadlineColumns,
    ];

    private readonly IReadOnlyList<string> settings;
    private readonly SweepRow[] rows;
    private readonly SweepQuestions questions;

    // It gives the title, the units, and the threshold at which all are compared.
    private readonly SiteSummary firstFinished;

    public Sweep(IReadOnlyList<string> settings, IEnumerable<SweepPoint> points)
    {
        this.settings = settings;
        rows = [.. points.Select(Read)];
        questions = new SweepQuestions(settings, rows);
        firstFinished = rows.Select(row => row.Site).OfType<SiteSummary>().First();
    }

    private bool Synthetic => Array.Exists(rows, row => row.Site is { Synthetic: true });

    private string Title => Wording.MarkedTitle(firstFinished.Title, Synthetic);

    /// <summary>For the terminal.</summary>
    public string Describe()
    {
        List<string[]> table =
        [
            [.. settings, .. SiteSummary.Headings(questions.ShiftName)],
        ];
        foreach (SweepRow row in rows)
        {
            string[] results = row.Site?.Cells(firstFinished.QuotedThreshold) ?? ["failed"];
            table.Add([.. row.Values, .. results]);
        }
        return string.Join('\n', [Title, .. questions.Lines, questions.WhichShift, "", TextTable.Align(table)]);
    }

    public IReadOnlyDictionary<string, byte[]> Files(ParallelOptions threads) =>
        new Dictionary<string, byte[]>
        {
            ["sweep.csv"] = Table(),
            ["sweep.png"] = new SweepFigure(settings, rows).Render(firstFinished.Title, firstFinished, threads)["png"],
        };

    private static SweepRow Read(SweepPoint point) =>
        new(point.Values, point.Summary is null ? null : new SiteSummary(point.Summary), point.Error);

    private byte[] Table()
    {
        string[] headings =
        [
            .. settings.Select(Csv.Text),
            .. Csv.Headings(FirstColumns),
            "cover90",
            "source_beyond_knots",
            .. Csv.Headings(ThresholdTable.Columns),
            "warnings",
            "error",
            .. Csv.Headings(LastColumns),
        ];
        return Csv.Of(headings, rows.SelectMany(Lines), Synthetic);
    }

    /// <summary>A line for each threshold, or one line with the error.</summary>
    private static IEnumerable<string[]> Lines(SweepRow row) =>
        from numbers in row.Site?.Numbers.Rows ?? [Outcome.None]
        select Line(row, numbers);

    private static string[] Line(SweepRow row, Outcome numbers) =>
        [
            .. row.Values.Select(Csv.Text),
            .. Csv.Cells(numbers, FirstColumns),
            Csv.Number(row.Site?.Number("hindcast", "cover90") ?? double.NaN),
            Csv.Number(row.Site?.Number("support", "source_beyond_knots") ?? double.NaN),
            .. Csv.Cells(numbers, ThresholdTable.Columns),
            $"{row.Site?.Warnings.Count}",
            row.Site is null ? Csv.Text(row.Error ?? "") : "",
            .. Csv.Cells(numbers, LastColumns),
        ];
}
