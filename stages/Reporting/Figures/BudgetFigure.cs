using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>The parts of the event's anomaly, with their ranges.</summary>
internal sealed class BudgetFigure(Findings findings)
{
    private const int Height = 300;

    private readonly ClimateWording wording = new(findings);

    public string Caption =>
        $"What the event's anomaly against {wording.Reference} was made of. The parts add up to {Wording.WithUnits(wording.Tenths(findings[Quantity.BudgetAnomaly]), findings.TargetUnits)}, and the lines are 90% ranges.";

    public Dictionary<string, byte[]> Render(ParallelOptions threads) =>
        Chart.Figure(FigureText.Of(findings, Caption), threads, Tiers());

    public Tier[] Tiers()
    {
        string soil = findings.Question.SourceIsSoil ? "soil" : "source";
        var chart = new Chart("", "", Wording.Labelled("Part of the anomaly", findings.TargetUnits))
        {
            Categories =
            [
                "Warming, direct",
                $"Warming, via {soil}",
                "Circulation",
                $"This season's {soil}",
                "Unexplained",
            ],
            LegendRoom = 0.05,
        };
        Color[] colours = [Palette.Blush, Palette.Blush, Palette.Sky, Palette.Vermilion, Palette.Silver];
        foreach ((int place, Quantity part) in Budget.Shown.Index())
        {
            (double low, double high) = findings.Numbers.RangeOf(part);
            chart
                .Bars(new Curve([place], [findings[part]]), width: 0.6, colours[place])
                .Bar(place, low, high, Palette.Ink);
        }
        return [new Tier(chart.Level(0), Height)];
    }
}
