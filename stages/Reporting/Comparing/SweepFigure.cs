using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using Color = ScottPlot.Color;
using MarkerShape = ScottPlot.MarkerShape;

namespace Exceed.Reporting.Comparing;

/// <summary>
/// sweep.png. The first setting runs along the axis, and each combination of the others has a colour.
/// </summary>
internal sealed class SweepFigure(IReadOnlyList<string> settings, SweepRow[] rows)
{
    private const int LettersAlongAxis = 32;

    private readonly string[] axisValues = [.. rows.Select(row => row.Values[0]).Distinct()];
    private readonly IGrouping<string, SweepRow>[] groups =
    [
        .. rows.GroupBy(row => string.Join(", ", row.Values.Skip(1))),
    ];

    /// <summary>Values too long for the axis are numbered there, and spelled out below it.</summary>
    private bool IsNumbered => axisValues.Length * (axisValues.Max(value => value.Length) + 1) > LettersAlongAxis;

    /// <param name="reference">It gives the units, and the threshold at which all are compared.</param>
    public Dictionary<string, byte[]> Render(string title, SiteSummary reference, ParallelOptions threads)
    {
        var questions = new SweepQuestions(settings, rows);
        var names = new AxisNames(reference.Question);
        double quoted = reference.QuotedThreshold;

        Chart warming = EmptyChart(names.OfTarget("Effect on"));
        AddPoints(warming, site => site.Headline.Warming, site => site.Headline.Range);

        Chart spread = EmptyChart(names.OfTarget("Spread of"));
        AddPoints(spread, site => site.Spread, _ => Interval.Unknown);

        Chart ratio = EmptyChart($"Risk ratio at {Wording.Unrounded(quoted, reference.Units)}", logarithmic: true);
        AddPoints(
            ratio,
            site => site.At(quoted)[Quantity.RiskRatio],
            site => site.At(quoted).RangeOf(Quantity.RiskRatio)
        );
        AddPoints(ratio, site => site.At(quoted)[Quantity.AtLeast], _ => Interval.Unknown, MarkerShape.OpenTriangleUp);
        AddPoints(ratio, site => site.At(quoted)[Quantity.AtMost], _ => Interval.Unknown, MarkerShape.OpenTriangleDown);

        // No page goes with a sweep, and its combinations may ask different questions, so the foot names them.
        bool synthetic = Array.Exists(rows, row => row.Site is { Synthetic: true });
        var text = new FigureText(title, Caption: [], synthetic)
        {
            Notes = [questions.WhichShift, Key(quoted), .. questions.Lines],
        };
        return Chart.Figure(text, threads, warming.Level(0), spread.Level(0), ratio.Level(1));
    }

    private string Key(double quoted)
    {
        bool hasRanges = Array.Exists(rows, row => row.Site is { Headline.Range.IsKnown: true });
        string key = hasRanges ? "Bars are 90% bootstrap ranges." : "There are no bootstrap ranges.";
        if (Array.Exists(rows, row => row.Site is { IsWithheld: true }))
            key += " An effect that is withheld has no point.";
        bool IsUnresolved(SiteSummary? site) =>
            site is { IsWithheld: false } && double.IsNaN(site.At(quoted)[Quantity.RiskRatio]);
        if (Array.Exists(rows, row => IsUnresolved(row.Site)))
            key += " A triangle is a bound on a ratio that cannot be resolved.";
        if (groups.Length > 1)
            key += $" Colours are {string.Join(", ", settings.Skip(1))}.";
        if (IsNumbered)
            key += string.Concat(axisValues.Select((value, i) => $"  ({i + 1}) {value}"));
        return key;
    }

    private Chart EmptyChart(string yLabel, bool logarithmic = false) =>
        new("", IsNumbered ? $"{settings[0]} (numbered)" : settings[0], yLabel)
        {
            Categories = IsNumbered ? AxisNumbers() : axisValues,
            LogY = logarithmic,
            LegendRoom = groups.Length > 1 ? 0.1 + 0.08 * groups.Length : 0.05,
        };

    /// <summary>1, 2, …, with blanks between them where all would not fit.</summary>
    private string[] AxisNumbers()
    {
        int every = 1 + axisValues.Length / 11;
        return [.. axisValues.Select((_, i) => i % every == 0 ? $"{i + 1}" : "")];
    }

    private void AddPoints(
        Chart chart,
        Func<SiteSummary, double> valueOf,
        Func<SiteSummary, Interval> rangeOf,
        MarkerShape marker = MarkerShape.FilledCircle
    )
    {
        foreach ((int index, IGrouping<string, SweepRow> group) in groups.Index())
        {
            Color colour = Palette.Series[index % Palette.Series.Length];

            // The groups stand a little apart, so that their bars do not hide each other.
            double offset = 0.3 * (index - (groups.Length - 1) / 2.0) / groups.Length;
            double X(SweepRow row) => Array.IndexOf(axisValues, row.Values[0]) + offset;
            double Y(SweepRow row) => row.Site is null ? double.NaN : valueOf(row.Site);
            foreach (SweepRow row in group)
            {
                if (row.Site is null)
                    continue;
                Interval range = rangeOf(row.Site);
                chart.Bar(X(row), range.Low, range.High, colour);
            }
            var points = new Curve([.. group.Select(X)], [.. group.Select(Y)]);
            chart.Points(points, colour, groups.Length > 1 ? group.Key : null, marker);
        }
    }
}
