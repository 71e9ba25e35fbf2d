using Exceed.Attribution.Analysis;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>
/// Panels (c) to (e) of the paper's Fig. 7: the results at each threshold. Probabilities and ratios are drawn as their
/// logarithms to base 10.
/// </summary>
/// <param name="lettered">False in the report, where each has a heading in place of a letter.</param>
internal sealed class ThresholdPanels(Findings findings, bool lettered)
{
    private static readonly LinePattern Dashed = LinePattern.DenselyDashed;

    private readonly int[] ascending = findings.Ascending;

    private double[] Thresholds => Rising(Quantity.Threshold);

    private string ThresholdLabel => new AxisNames(findings.Question).Threshold;

    private bool IsEventAbove => findings.Definition.Sign > 0;

    public Panel Probabilities()
    {
        double[] factual = Logs(Rising(Quantity.PFactual));
        double[] counterfactual = Logs(Rising(Quantity.PCounterfactual));
        Extent y = Extent.Of(factual, counterfactual).Padded(below: findings.Definition.IsCounted ? 0.25 : 0.1);

        var panel = new Panel(
            Heading('c', findings.Question.ProbabilityName),
            ThresholdLabel,
            findings.Question.ProbabilityName
        );
        panel.Line(Thresholds, factual, Palette.Vermilion, "Factual", marker: MarkerShape.FilledCircle);
        panel.Line(Thresholds, counterfactual, Palette.Blue, "Counterfactual", Dashed, MarkerShape.OpenCircle);
        return AgainstThresholds(panel, y, IsEventAbove ? Alignment.LowerLeft : Alignment.LowerRight);
    }

    public Panel RiskRatios()
    {
        double[] direct = Logs(Rising(Quantity.RiskRatio));
        double[] otherTail = Logs(Rising(Quantity.RiskRatioOtherTail));
        double[] adjoint = Logs(Rising(Quantity.AdjointRiskRatio));
        double[] atLeast = Logs(Rising(Quantity.AtLeast));
        double[] atMost = Logs(Rising(Quantity.AtMost));
        double[] low = Logs(Rising(Quantity.RiskRatio.Low));
        double[] high = Logs(Rising(Quantity.RiskRatio.High));

        var curves = Extent.Of(direct, otherTail, adjoint, atLeast, atMost, [0]);
        bool rises = curves.High >= -curves.Low;
        double roomForKey = atLeast.Concat(atMost).Any(double.IsFinite) ? 0.6 : 0.25;
        Extent shown = curves.WidenedFor(low, high);
        Extent y = rises ? shown.Padded(above: roomForKey) : shown.Padded(below: roomForKey);

        var panel = new Panel(Heading('d', "Risk ratio"), ThresholdLabel, "Risk ratio");
        string otherTailName = $"Direct, {Wording.Name(findings.OtherTail)} tails";
        AddBootstrapRange(panel, low, high, y);
        panel.Level(0, Extent.Of(Thresholds).Padded());
        panel.Line(Thresholds, direct, Palette.Vermilion, "Direct", marker: MarkerShape.FilledCircle);
        panel.Points(Thresholds, atLeast, Palette.Vermilion, MarkerShape.OpenTriangleUp, "At least");
        panel.Points(Thresholds, atMost, Palette.Vermilion, MarkerShape.OpenTriangleDown, "At most");
        panel.Line(Thresholds, adjoint, Palette.Ink, "Adjoint", Dashed, MarkerShape.OpenSquare, width: 1.4f);
        panel.Line(Thresholds, otherTail, Palette.Green, otherTailName, LinePattern.Dotted, width: 2.2f);
        return AgainstThresholds(panel, y, CornerFreeOfRatios(rises));
    }

    public Panel Shortfalls()
    {
        double[] factual = Logs(Rising(Quantity.PFactual));
        double[] shortfalls = Array.ConvertAll(Rising(Quantity.Shortfall), share => 100 * share);
        Curve formula = findings.HasMeanShift ? MeanShiftShortfalls() : new Curve([], []);

        bool rises = findings.Definition.Sign * findings[Quantity.Warming] >= 0;
        Extent x = Extent.Of(factual, formula.X).Padded();
        var shown = Extent.Of(shortfalls, formula.Y, [0]);
        Extent y = rises ? shown.Padded(below: 0, above: 0.25) : shown.Padded(below: 0.25);

        var panel = new Panel(
            Heading('e', "First-order shortfall"),
            "Factual probability",
            "First-order shortfall (%)"
        );
        panel.Line(formula.X, formula.Y, Palette.Grey, "Mean-shift formula", width: 1.4f);
        panel.Points(factual, shortfalls, Palette.Vermilion, MarkerShape.FilledCircle, "Adjoint against direct");
        ITickGenerator xTicks = Ticks.Logarithmic(x.Low, x.High, most: 5);
        ITickGenerator yTicks = Ticks.Linear(y.Low, y.High, most: 7);
        return panel.Frame(x, xTicks, y, yTicks, rises ? Alignment.UpperLeft : Alignment.LowerLeft);
    }

    /// <summary>The shortfall in percent for a shifted Gaussian, against the logarithm of its probability.</summary>
    private Curve MeanShiftShortfalls()
    {
        const int Points = 80;
        Outcome terminal = findings.Numbers;
        var thresholds = Extent.Of(Thresholds);
        var curve = new Curve(new double[Points], new double[Points]);
        for (int i = 0; i < Points; i++)
        {
            double threshold = thresholds.Low + thresholds.Span * i / (Points - 1);
            double z = (threshold - terminal[Quantity.Mean]) / terminal[Quantity.Spread];
            curve.X[i] = Math.Log10(findings.Resolution.Probability(Gaussian.Survival(z)));
            double shortfall = Adjoint.MeanShiftShortfall(z, terminal[Quantity.Warming] / terminal[Quantity.Spread]);
            curve.Y[i] = double.IsNaN(curve.X[i]) ? double.NaN : 100 * shortfall;
        }
        return curve;
    }

    private void AddBootstrapRange(Panel panel, double[] low, double[] high, Extent y)
    {
        int[] withRange = [.. Enumerable.Range(0, low.Length).Where(i => !double.IsNaN(low[i]))];
        double[] Kept(double[] values) => Array.ConvertAll(withRange, i => values[i]);
        panel.Band(Kept(Thresholds), Kept(low), Kept(high), y, Palette.Blush, "90% bootstrap range");
    }

    private Alignment CornerFreeOfRatios(bool rises)
    {
        if (rises)
            return IsEventAbove ? Alignment.UpperLeft : Alignment.UpperRight;
        return IsEventAbove ? Alignment.LowerLeft : Alignment.LowerRight;
    }

    private Panel AgainstThresholds(Panel panel, Extent logarithms, Alignment legend)
    {
        Extent x = Extent.Of(Thresholds).Padded();
        ITickGenerator yTicks = Ticks.Logarithmic(logarithms.Low, logarithms.High, most: 7);
        return panel.Frame(x, Ticks.Linear(x.Low, x.High), logarithms, yTicks, legend);
    }

    private string Heading(char letter, string text) => lettered ? $"({letter})" : text;

    /// <summary>Its values by rising threshold.</summary>
    private double[] Rising(Quantity quantity) => Array.ConvertAll(ascending, i => findings.Numbers[quantity, i]);

    // A range's open lower end stays infinite.
    private static double[] Logs(double[] values) => Array.ConvertAll(values, value => Math.Log10(Math.Max(0, value)));
}
