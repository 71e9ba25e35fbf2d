using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using ScottPlot;
using SkiaSharp;
using EventKind = Exceed.Attribution.Records.EventKind;

namespace Exceed.Reporting.Figures;

/// <summary>The five panels of the paper's Fig. 7, for one site.</summary>
internal sealed class AttributionFigure
{
    private const int Height = 740;
    private const int TitleHeight = 58;
    private const int UpperHeight = 300;
    private readonly Findings findings;
    private readonly bool lettered;
    private readonly int[] order;
    private readonly double[] thresholds;

    /// <param name="lettered">Not where the panels stand apart, as in the report.</param>
    public AttributionFigure(Findings findings, bool lettered = true)
    {
        this.findings = findings;
        this.lettered = lettered;
        order = findings.Ascending;
        thresholds = Direct(row => row.Threshold);
    }

    private string ThresholdLabel => Labelled("Threshold", findings.TargetUnits);

    public static Dictionary<string, byte[]> Render(Findings findings, ParallelOptions threads) =>
        Page.Render(
            findings.Title + (findings.Synthetic ? " (made-up data)" : ""),
            Height,
            new AttributionFigure(findings).Draw,
            threads
        );

    private void Draw(SKCanvas canvas)
    {
        const float Half = Page.Width / 2f;
        const float Third = Page.Width / 3f;
        const float Stamp = 250;
        const float Lower = TitleHeight + UpperHeight;
        Page.Heading(canvas, findings.Title, Subtitle(), findings.Synthetic ? Stamp : 0);
        if (findings.Synthetic)
        {
            Page.Text(
                canvas,
                "Synthetic: the data is made up",
                Page.Width - Stamp,
                24,
                16,
                Palette.Vermilion,
                Stamp - 8
            );
        }

        void Place(Panel panel, float left, float top, float width, float height)
        {
            using (panel)
                panel.Draw(canvas, SKRect.Create(left, top, width, height));
        }
        Place(TargetSeries(), 0, TitleHeight, Half, UpperHeight);
        Place(SourceSeries(), Half, TitleHeight, Half, UpperHeight);
        Place(Probabilities(), 0, Lower, Third, Height - Lower);
        Place(RiskRatios(), Third, Lower, Third, Height - Lower);
        Place(Shortfalls(), 2 * Third, Lower, Third, Height - Lower);
    }

    private string Subtitle() =>
        Wording.Shift(findings.Terminal.Warming, findings.WarmingRange, findings.Terminal.Spread, findings.TargetUnits)
        + $" {QuestionWording.When(findings)}"
        + (findings.Definition.Kind == EventKind.Terminal ? $", from the state on {findings.Event.Start:d MMMM}" : "")
        + (
            findings.Intervention == Intervention.Paper
                ? ""
                : $"; {QuestionWording.Driver(findings)} against "
                    + $"{QuestionWording.Reference(findings)}{(findings.Intervention.Strength == 1 ? "" : $", ε = {findings.Intervention.Strength}")}"
        );

    private string Heading(char letter, string text) => lettered ? $"({letter}) {text}" : text;

    public Panel TargetSeries()
    {
        bool isTemperature = findings.TargetUnits == "°C";
        double threshold = findings.Exceedances[findings.Headline].Threshold;
        var observed = Extent.Of(findings.Surroundings.Target);
        bool showsThreshold =
            Math.Abs(threshold - (findings.Definition.Sign > 0 ? observed.High : observed.Low)) < observed.Span;
        Extent y = (showsThreshold ? Extent.Of([observed.Low, observed.High, threshold]) : observed).Padded(
            above: 0.28
        );
        return Series(
            new Panel(
                Heading('a', isTemperature ? "Temperature" : "Target"),
                DateLabel(),
                Labelled(isTemperature ? "Temperature" : "Target", findings.TargetUnits)
            ),
            y,
            (panel, days) =>
            {
                panel.Line(days, findings.Surroundings.Target, Palette.Vermilion, width: 1.3f);
                if (findings.Definition.Kind == EventKind.Terminal)
                {
                    panel.Points(
                        [Days(findings.Event.End)],
                        [findings.Event.Observed + 0.035 * y.Span],
                        Palette.Ink,
                        MarkerShape.FilledTriangleDown,
                        "End of the window"
                    );
                }
                if (showsThreshold)
                    panel.Level(threshold, Extent.Of(days), findings.Threshold(findings.Headline));
            }
        );
    }

    public Panel SourceSeries()
    {
        Surroundings around = findings.Surroundings;
        var panel = new Panel(
            Heading('b', findings.SourceIsSoil ? "Soil moisture" : "Source"),
            DateLabel(),
            Labelled(findings.SourceIsSoil ? "Soil moisture" : "Source", findings.SourceUnits)
        );
        return Series(panel, Extent.Of(around.Source, around.Climatology).Padded(above: 0.22), (_, days) =>
        {
            panel.Line(days, around.Source, Palette.Blue, "Event");

            // It has one value a day, so it is drawn through the middle of each day.
            int[] firsts =
            [
                .. Enumerable
                    .Range(0, days.Length)
                    .Where(i => i == 0 || around.Times[i].Date != around.Times[i - 1].Date),
            ];
            double toMiddle = firsts.Length < days.Length ? 0.5 : 0;
            panel.Line(
                Array.ConvertAll(firsts, i => days[i] + toMiddle),
                Array.ConvertAll(firsts, i => around.Climatology[i]),
                Palette.Blue,
                "Climatology",
                LinePattern.DenselyDashed,
                width: 1.4f
            );
        });
    }

    private Panel Series(Panel panel, Extent y, Action<Panel, double[]> draw)
    {
        double[] days = Array.ConvertAll(findings.Surroundings.Times, Days);
        var x = Extent.Of(days);
        panel.Shade(Days(findings.Event.Start), Days(findings.Event.End), y);
        draw(panel, days);
        return panel.Frame(
            x,
            Ticks.Dates(findings.Event.Start.Date, x.Low, x.High),
            y,
            Ticks.Linear(y.Low, y.High, most: 7),
            Alignment.UpperLeft,
            Orientation.Horizontal
        );
    }

    public Panel Probabilities()
    {
        var panel = new Panel(
            Heading('c', findings.Definition.Sign > 0 ? "Exceedance probability" : "Probability of falling below"),
            ThresholdLabel,
            "Probability"
        );
        double[] factual = Logs(Direct(row => row.PFactual));
        double[] counterfactual = Logs(Direct(row => row.PCounterfactual));
        panel.Line(thresholds, factual, Palette.Vermilion, "Factual", marker: MarkerShape.FilledCircle);
        panel.Line(
            thresholds,
            counterfactual,
            Palette.Blue,
            "Counterfactual",
            LinePattern.DenselyDashed,
            MarkerShape.OpenCircle
        );
        return AgainstThresholds(
            panel,
            Extent.Of(factual, counterfactual).Padded(below: findings.Definition.IsCounted ? 0.25 : 0.1),
            findings.Definition.Sign > 0 ? Alignment.LowerLeft : Alignment.LowerRight
        );
    }

    public Panel RiskRatios()
    {
        var panel = new Panel(Heading('d', "Risk ratio"), ThresholdLabel, "Factual / counterfactual");
        double[] direct = Logs(Direct(row => row.RiskRatio));
        double[] otherTail = Logs(Direct(row => row.RiskRatioOtherTail));
        double[] adjoint = Logs(FirstOrder(row => row.RiskRatio));
        double[] least = Logs(Direct(row => row.Counting.AtLeast));
        double[] low = Logs(Array.ConvertAll(order, i => findings.RiskRatioRange(i).Low));
        double[] high = Logs(Array.ConvertAll(order, i => findings.RiskRatioRange(i).High));

        // A wild range may run off the axis rather than flatten the curves.
        var curves = Extent.Of(direct, otherTail, adjoint, least, [0]);
        double reach = Math.Max(1, curves.Span);
        double[] Near(double[] values) =>
            Array.ConvertAll(values, value => Math.Clamp(value, curves.Low - reach, curves.High + reach));
        bool rises = curves.High >= -curves.Low;
        double forKey = Array.Exists(least, double.IsFinite) ? 0.6 : 0.25;
        Extent y = Extent
            .Of([curves.Low, curves.High], Near(low), Near(high))
            .Padded(rises ? 0.05 : forKey, rises ? forKey : 0.05);

        int[] ranged = [.. Enumerable.Range(0, low.Length).Where(i => !double.IsNaN(low[i]))];
        double[] Ranged(double[] values) => Array.ConvertAll(ranged, i => values[i]);
        panel.Band(Ranged(thresholds), Ranged(low), Ranged(high), y, Palette.Blush, "90% bootstrap range");
        panel.Level(0, Extent.Of(thresholds).Padded());
        panel.Line(thresholds, direct, Palette.Vermilion, "Direct", marker: MarkerShape.FilledCircle);
        panel.Points(thresholds, least, Palette.Vermilion, MarkerShape.OpenTriangleUp, "At least");
        panel.Line(
            thresholds,
            adjoint,
            Palette.Ink,
            "Adjoint",
            LinePattern.DenselyDashed,
            MarkerShape.OpenSquare,
            width: 1.4f
        );
        panel.Line(
            thresholds,
            otherTail,
            Palette.Green,
            $"Direct, {Wording.Name(findings.OtherTail)} tails",
            LinePattern.Dotted,
            width: 2.2f
        );
        return AgainstThresholds(
            panel,
            y,
            (rises, findings.Definition.Sign > 0) switch
            {
                (true, true) => Alignment.UpperLeft,
                (true, false) => Alignment.UpperRight,
                (false, true) => Alignment.LowerLeft,
                _ => Alignment.LowerRight,
            }
        );
    }

    public Panel Shortfalls()
    {
        int curvePoints = findings.HasMeanShift ? 80 : 0;
        var panel = new Panel(Heading('e', "First-order shortfall"), "Factual probability", "Shortfall (%)");
        double[] baseRates = Logs(Direct(row => row.PFactual));
        double[] shortfalls = FirstOrder(row => 100 * row.Shortfall);
        double[] curveRates = new double[curvePoints];
        double[] curve = new double[curvePoints];
        TerminalSummary terminal = findings.Terminal;
        Extent across = Extent.Of(thresholds);
        for (int i = 0; i < curvePoints; i++)
        {
            double z = (across.Low + across.Span * i / (curvePoints - 1) - terminal.Mean) / terminal.Spread;
            curveRates[i] = Math.Log10(Attribution.Numerics.Gaussian.Survival(z));
            curve[i] = 100 * Adjoint.MeanShiftShortfall(z, terminal.Warming / terminal.Spread);
        }
        panel.Line(curveRates, curve, Palette.Grey, "Mean-shift formula", width: 1.4f);
        panel.Points(baseRates, shortfalls, Palette.Vermilion, MarkerShape.FilledCircle, "Adjoint against direct");
        bool rises = findings.Definition.Sign * terminal.Warming >= 0;
        Extent x = Extent.Of(baseRates, curveRates).Padded();
        Extent y = Extent.Of(shortfalls, curve, [0]).Padded(rises ? 0 : 0.25, rises ? 0.25 : 0.05);
        return panel.Frame(
            x,
            Ticks.Logarithmic(x.Low, x.High, most: 5),
            y,
            Ticks.Linear(y.Low, y.High, most: 7),
            rises ? Alignment.UpperLeft : Alignment.LowerLeft
        );
    }

    private Panel AgainstThresholds(Panel panel, Extent logarithms, Alignment legend)
    {
        Extent x = Extent.Of(thresholds).Padded();
        return panel.Frame(
            x,
            Ticks.Linear(x.Low, x.High),
            logarithms,
            Ticks.Logarithmic(logarithms.Low, logarithms.High, most: 7),
            legend
        );
    }

    private double[] Direct(Func<Exceedance, double> value) =>
        Array.ConvertAll(order, i => value(findings.Exceedances[i]));

    private double[] FirstOrder(Func<AdjointResponse, double> value) =>
        Array.ConvertAll(order, i => findings.Adjoint is { } rows ? value(rows[i]) : double.NaN);

    private double Days(DateTime time) => (time - findings.Event.Start.Date).TotalDays;

    private string DateLabel() => $"{findings.Event.Start:yyyy} (UTC; the window is shaded)";

    private static double[] Logs(double[] values) => Array.ConvertAll(values, Math.Log10);

    private static string Labelled(string quantity, string units) =>
        units.Length == 0 ? quantity : $"{quantity} ({units})";
}
