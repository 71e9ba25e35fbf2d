using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Reporting.Figures;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// The parts of the report that give ratios. Each has its threshold in its row, and the warming and spread beside it.
/// </summary>
internal sealed class AttributionSections(Findings findings, AttributionFigure panels)
{
    private static readonly string[] Headings =
    [
        "Threshold",
        "Factual probability",
        "Counterfactual probability",
        "Risk ratio",
        "90% range",
        "Fraction of attributable risk",
        "Its 90% range",
    ];

    private readonly string shift =
        Shift(findings.Terminal.Warming, findings.WarmingRange, findings.Terminal.Spread, findings.TargetUnits) + ".";

    public Html Render() =>
        $"""
            <h2>The attribution</h2>
            <p>The risk ratio is the factual probability over the counterfactual one. It depends on the threshold, so quote the two together.
            The fraction of attributable risk is 1 − 1/ratio.</p>
            {Slider()}
            <div id="by-threshold">{Table(Headings, Direct)}</div>
            <script>{Document.Resource("slider.js")}</script>
            {Document.Figure(shift, panels.Probabilities(), panels.RiskRatios())}
            {Counting()}
            {Pathways()}
            <h2>Each driver's share</h2>
            {Shares()}
            <h2>Adjoint against direct</h2>
            {Adjoints()}
            <h2>Sensitivities</h2>
            {Sensitivities()}
            """;

    private Html Slider()
    {
        string[] quoted = [findings.Threshold(findings.Headline), .. Direct(findings.Headline)];
        (string before, string after) = QuestionWording.Event(findings, $"at {Moment(findings.Event.End)}");
        return $"""
            <div class="slider">
            <label for="threshold">The chance of {before} <strong data-column="0">{quoted[0]}</strong>{after}</label>
            <input id="threshold" type="range" min="0" max="{findings.Exceedances.Length - 1}" value="{Array.IndexOf(
                findings.Ascending,
                findings.Headline
            )}">
            <dl aria-live="polite">{Html.Each([1, 2, 3, 4], column =>
                $"<div><dt>{Headings[column]}</dt><dd data-column=\"{column}\">{quoted[column]}</dd></div>"
            )}</dl>
            <p>{shift}</p>
            </div>
            """;
    }

    private string[] Direct(int index)
    {
        Exceedance row = findings.Exceedances[index];
        Interval range = findings.RiskRatioRange(index);
        static string Share(double ratio) => Fraction(ThresholdTable.AttributableFraction(ratio));
        return
        [
            Round(row.PFactual, 3),
            Round(row.PCounterfactual, 3),
            QuestionWording.RatioOrBound(row),
            Range(range, Ratio),
            Share(row.RiskRatio),
            Range(range, Share),
        ];
    }

    private Html Counting() =>
        !findings.Definition.IsCounted
            ? Html.Empty
            : $"""
        <h2>The error of counting</h2>
        <p>This event has no formula, so it is counted on {findings.Terminal.Paths:N0} paths that share their noise between the two worlds. These are the standard errors of that.
        Where one world has no path in the event, the ratio is a bound with 95% confidence.</p>
        {Table(["Threshold", "Of the factual probability", "Of the counterfactual one", "Of the ratio"], i =>
            [Round(findings.Exceedances[i].Counting.PFactual), Round(findings.Exceedances[i].Counting.PCounterfactual), Round(findings.Exceedances[i].Counting.RiskRatio)])}
        """;

    private Html Pathways() =>
        !findings.HasVariancePathway
            ? Html.Empty
            : $"""
        <h2>Through the mean, and through the variance</h2>
        <p>The source also sets the size of the target's noise: the counterfactual's spread is {WithUnits(Round(findings.Terminal.ConditionalSpread), findings.TargetUnits)}.
        The first ratio freezes the drift alone, and the second is what freezing the noise's amplitude adds. They multiply to the risk ratio.</p>
        {Table(["Threshold", "Through the mean", "Through the variance", "The variance's share of the log ratio"], i =>
            [Ratio(findings.Exceedances[i].RiskRatioOfMean), Round(findings.Exceedances[i].RiskRatioOfVariance, 3), Percent(findings.Exceedances[i].VarianceShare)])}
        """;

    private Html Shares() =>
        $"""
            <p>The target was {InUnits(Math.Abs(findings.Event.Anomaly))} {(
                findings.Event.Anomaly < 0 ? "below" : "above"
            )} its climatology {QuestionWording.When(findings)}.
            A driver's effect is how far the predicted mean moves with that driver alone at its climatology. The rest is the starting state, the noise, and any overlap.</p>
            {Document.Table(
                null,
                ["Driver", "Effect", "Share of the anomaly"],
                findings.Shares.Select(share =>
                    new[] { share.Driver, InUnits(share.Effect), Percent(share.Effect / findings.Event.Anomaly) }
                ),
                numbers: true
            )}
            """;

    private Html Adjoints() =>
        findings.Adjoint is not { } adjoints
            ? Html.Of($"<p>The pipeline has no adjoint stage.</p>")
            : $"""
        <p>The adjoint needs only the factual paths, but it is a first-order reading, and falls short of the direct ratio when the shift is large.
        The shortfall is the share of the log ratio that it misses. {(findings.HasMeanShift ? "Where a pure shift of the mean predicts the same, the two methods agree." : "")}</p>
        {Table(["Threshold", "Direct ratio", "Adjoint ratio", "Shortfall", findings.HasMeanShift ? "Shortfall of a pure shift" : "Standard error of the adjoint's log ratio"], i =>
            [QuestionWording.RatioOrBound(findings.Exceedances[i]), Ratio(adjoints[i].RiskRatio), Percent(adjoints[i].Shortfall),
                findings.HasMeanShift ? Percent(adjoints[i].MeanShiftShortfall) : Round(findings.Intervention.Strength * adjoints[i].StandardError)])}
        {Document.Figure($"The shortfall at each threshold{(findings.HasMeanShift ? ", against that of a pure shift" : "")}.", panels.Shortfalls())}
        """;

    private Html Sensitivities() =>
        $"""
        <p>With {Name(findings.OtherTail)} tails beyond the knots in place of {Name(findings.Tail)} ones, the warming is {InUnits(findings.Terminal.WarmingOtherTail)}.
        Along the observed source in place of the simulated, it is {InUnits(findings.Terminal.WarmingObservedSource)}{(findings.Parts.IsAdditive ? "" : $"; replayed on the observed noise too, {InUnits(findings.Terminal.WarmingReplayed)}")}.
        To try other settings than these {findings.Knots} knots, use <code>exceed sweep</code>.</p>
        {Table(["Threshold", "Risk ratio", $"With {Name(findings.OtherTail)} tails", "Along the observed source"], i =>
            [QuestionWording.RatioOrBound(findings.Exceedances[i]), Ratio(findings.Exceedances[i].RiskRatioOtherTail), Ratio(findings.Exceedances[i].RiskRatioObservedSource)])}
        """;

    private string InUnits(double value) =>
        double.IsFinite(value) ? WithUnits(Round(value), findings.TargetUnits) : Unknown;

    private Html Table(string[] headings, Func<int, string[]> cells) =>
        Document.Table(
            shift,
            headings,
            findings.Ascending.Select(i => (string[])[findings.Threshold(i), .. cells(i)]),
            numbers: true
        );
}
