using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Interventions;

/// <summary>One truth, and each model's estimate of it.</summary>
internal sealed record Comparison(double Truth, double Paper, double Extended);

/// <summary>Both models' estimates against the truth, with the line on which they would be right.</summary>
internal static class TruthChart
{
    public static Chart Of(string heading, string across, string up, IEnumerable<Comparison> comparisons)
    {
        Comparison[] points = [.. comparisons];
        Curve Known(Func<Comparison, double> estimate)
        {
            Comparison[] known = Array.FindAll(points, point => double.IsFinite(estimate(point)));
            return new Curve([.. known.Select(point => point.Truth)], [.. known.Select(estimate)]);
        }
        double[] ends = [Math.Min(0, points.Min(point => point.Truth)), Math.Max(0, points.Max(point => point.Truth))];
        return new Chart(heading, across, up) { LegendRoom = 0.05, LegendCorner = ScottPlot.Alignment.LowerRight }
            .Line(new Curve(ends, ends), Palette.Grey, pattern: ScottPlot.LinePattern.Dotted, width: 1.3f)
            .Points(Known(point => point.Paper), Palette.Blue, "Paper's model", ScottPlot.MarkerShape.OpenCircle)
            .Points(Known(point => point.Extended), Palette.Vermilion, "Extended");
    }
}
