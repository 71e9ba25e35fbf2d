using Exceed.Attribution.Analysis;
using Exceed.Reporting.Figures;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Comparing;

/// <summary>A referee's supplement: a site's study under other choices, and the attempts to refute it.</summary>
/// <param name="others">The rows under other choices.</param>
internal sealed class Robustness(SiteSummary site, RobustnessRow[] others, Planting[] plantings)
{
    public const string Name = "robustness";

    private readonly RobustnessRow[] rows =
    [
        RobustnessRow.Of("study", "as it stands", site),
        .. others,
        .. RobustnessRow.Refutations(site),
        .. plantings.Select(RobustnessRow.Of),
    ];

    private string Title => MarkedTitle(site.Title, site.Synthetic);

    private string WhichShift =>
        site.Headline.IsReplayed
            ? $"Each {site.Question.ShiftName} is {InOwnWeather}, but the paper's model's is {MeanOverWeather}."
            : $"Each {site.Question.ShiftName} is the one that its study would quote.";

    /// <summary>For the terminal.</summary>
    public string Describe()
    {
        string[] Cells(RobustnessRow row) =>
            [
                row.Choice,
                row.Value,
                OrDash(Round(row.Warming)),
                row.Range.IsKnown ? Range(row.Range, end => Round(end)) : "-",
                row.IsOfWarming ? OrDash(Round(row.Expected)) : "",
                RemarkOn(row),
            ];

        string[] headings =
        [
            "choice",
            "value",
            Labelled(site.Question.ShiftName, site.Units),
            "90% range",
            "expected",
            "verdict",
        ];
        return $"{Title}\n{WhichShift}\n\n{TextTable.Align([headings, .. rows.Select(Cells)])}";
    }

    public Dictionary<string, byte[]> Files(ParallelOptions threads)
    {
        static ForestLine Line(RobustnessRow row) =>
            new(row.Choice, row.Value, row.Warming, row.Range, RemarkOn(row))
            {
                Expected = row.IsOfWarming ? row.Expected : double.NaN,
                IsInDoubt = row.IsInDoubt,
            };

        const string Key =
            "Bars are 90% ranges, and the shading is the study's own. A black mark is what a sound study would give.";
        var text = new FigureText(site.Title, site.Question.Sentences, site.Synthetic) { Notes = [Key, WhichShift] };
        var plot = new ForestPlot(Array.ConvertAll(rows, Line), new AxisNames(site.Question).OfTarget("Effect on"));
        return new(
            plot.Render(text, threads).Select(format => KeyValuePair.Create($"{Name}.{format.Key}", format.Value))
        )
        {
            [$"{Name}.csv"] = Table(),
        };
    }

    // A study's reasons are too long to stand beside it.
    private static string RemarkOn(RobustnessRow row) =>
        row.Note.Length > 0 && (double.IsFinite(row.Found) || row.IsOfWarming)
            ? $"{row.Verdict}: {row.Note}"
            : row.Verdict;

    private byte[] Table()
    {
        static string[] Cells(RobustnessRow row) =>
            [
                row.Choice,
                Csv.Text(row.Value),
                .. new[] { row.Warming, row.Range.Low, row.Range.High }.Select(Csv.Number),
                row.Verdict,
                Csv.Number(row.Expected),
                Csv.Number(row.Found),
                Csv.Text(row.Note),
            ];

        string[] headings =
        [
            "choice",
            "value",
            "warming",
            "warming_low",
            "warming_high",
            "verdict",
            "expected",
            "found",
            "note",
        ];
        return Csv.Of(headings, rows.Select(Cells), site.Synthetic);
    }
}
