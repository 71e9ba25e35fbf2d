using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>The chance of passing each level, with the cause and without it.</summary>
internal static class ChanceChart
{
    public const string With = "With the anomaly";
    public const string Without = "Without it";

    public static Tier Of(Findings findings)
    {
        Outcome[] rows = Array.ConvertAll(findings.Ascending, i => findings.Exceedances[i]);
        Curve Percent(Func<Outcome, double> chance) =>
            new(
                Array.ConvertAll(rows, row => row[Quantity.Threshold]),
                Array.ConvertAll(rows, row => 100 * chance(row))
            );
        bool isAbove = findings.Question.IsAbove;
        var chart = new Chart("", new AxisNames(findings.Question).Threshold, "Chance (%)")
        {
            LegendCorner = isAbove ? Alignment.UpperRight : Alignment.UpperLeft,
            LegendRoom = 0.18,
        };
        return chart
            .Level(0)
            .Line(Percent(row => row[Quantity.PFactual]), Palette.Vermilion, With, marker: MarkerShape.FilledCircle)
            .Line(
                Percent(row => row[Quantity.PCounterfactual]),
                Palette.Blue,
                Without,
                LinePattern.DenselyDashed,
                MarkerShape.FilledSquare
            )
            .Across(Extent.Of(Percent(row => row[Quantity.PFactual]).X).Padded(), height: 300);
    }
}
