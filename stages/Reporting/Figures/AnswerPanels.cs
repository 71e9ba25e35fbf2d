using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using ScottPlot;
using Alignment = ScottPlot.Alignment;

namespace Exceed.Reporting.Figures;

/// <summary>The figure that opens a report: the target and its chances, with the cause and without it.</summary>
internal sealed class AnswerPanels(Findings findings)
{
    public const string With = "With the anomaly";
    public const string Without = "Without it";

    private const double DaysAround = 2;

    public Panel Course()
    {
        if (findings.IsOutlook)
            return FanChart.Of(findings, "What may come").ToPanel();

        EventFacts facts = findings.Event;
        double DayOf(CalendarTime time) => (time - facts.Start.Date).TotalDays;
        bool IsShown(CalendarTime time) =>
            time >= facts.Start.AddDays(-DaysAround) && time <= facts.End.AddDays(DaysAround);
        var observed = Curve.OfTarget(findings.Surroundings, facts.Start.Date, IsShown);

        // The statistic of a terminal event belongs to its end, and any other to the whole window.
        bool isTerminal = findings.Definition.Kind == EventKind.Terminal;
        double[] when = isTerminal ? [DayOf(facts.End)] : [DayOf(facts.Start), DayOf(facts.End)];
        double[] middle = [when.Average(), when.Average()];
        Curve Level(double value) => new(when, Array.ConvertAll(when, _ => value));
        (double warming, Interval range, _) = findings.HeadlineWarming;

        var chart = new Chart(
            "What happened",
            $"{facts.Start:yyyy} (UTC)",
            Wording.Labelled(findings.Question.Quantity, findings.TargetUnits)
        )
        {
            Origin = facts.Start.Date,
            LegendRoom = 0.4,
        };
        return chart
            .Line(observed, Palette.Grey, "Observed", width: 1.3f)
            .Line(
                Level(facts.Observed),
                Palette.Vermilion,
                With,
                marker: MarkerShape.FilledCircle,
                width: isTerminal ? 0 : 2
            )
            .Line(
                new Curve(middle, [facts.Observed - range.High, facts.Observed - range.Low]),
                Palette.Blue,
                width: 2.5f
            )
            .Line(
                Level(facts.Observed - warming),
                Palette.Blue,
                Without,
                marker: MarkerShape.FilledSquare,
                width: isTerminal ? 0 : 2
            )
            .ToPanel();
    }

    public Panel Chances()
    {
        Exceedance[] rows = Array.ConvertAll(findings.Ascending, i => findings.Exceedances[i]);
        Curve Percent(Func<Exceedance, double> chance) =>
            new(Array.ConvertAll(rows, row => row.Threshold), Array.ConvertAll(rows, row => 100 * chance(row)));
        bool isAbove = findings.Question.IsAbove;
        var chart = new Chart(
            isAbove ? "The chance of passing each level" : "The chance of falling below each level",
            Wording.Labelled(findings.Question.Quantity, findings.TargetUnits),
            "Chance (%)"
        )
        {
            LegendCorner = isAbove ? Alignment.UpperRight : Alignment.UpperLeft,
            LegendRoom = 0.18,
        };
        return chart
            .Level(0)
            .Line(Percent(row => row.PFactual), Palette.Vermilion, With, marker: MarkerShape.FilledCircle)
            .Line(
                Percent(row => row.PCounterfactual),
                Palette.Blue,
                Without,
                LinePattern.DenselyDashed,
                MarkerShape.FilledSquare
            )
            .ToPanel();
    }
}
