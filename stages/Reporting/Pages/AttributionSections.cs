using Exceed.Attribution.Analysis;
using Exceed.Reporting.Figures;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The parts of the report that give ratios. Each has its threshold in its row, and the warming and spread beside it.</summary>
internal sealed class AttributionSections(Findings findings, AttributionFigure panels)
{
    private static readonly string[] Headings = ["Threshold", "Factual probability", "Counterfactual probability", "Risk ratio", "90% range", "Fraction of attributable risk", "Its 90% range"];

    private readonly string shift = Shift(findings.Terminal.Warming, findings.WarmingRange, findings.Terminal.Spread, findings.TargetUnits) + ".";

    public Html Render() => $"""
        <h2>The attribution</h2>
        <p>The risk ratio is the factual probability over the counterfactual one. It depends on the threshold, so quote the two together.
        The fraction of attributable risk is 1 − 1/ratio.</p>
        {Slider()}
        <div id="by-threshold">{Table(Headings, Direct)}</div>
        <script>{Document.Resource("slider.js")}</script>
        {Document.Figure(shift, panels.Probabilities(), panels.RiskRatios())}
        <h2>Adjoint against direct</h2>
        {Adjoints()}
        <h2>Sensitivities</h2>
        {Sensitivities()}
        """;

    private Html Slider()
    {
        string[] quoted = [Threshold(findings.Headline), .. Direct(findings.Headline)];
        return $"""
            <div class="slider">
            <label for="threshold">The chance of exceeding <strong data-column="0">{quoted[0]}</strong> at {Moment(findings.Event.End)}</label>
            <input id="threshold" type="range" min="0" max="{findings.Exceedances.Length - 1}" value="{Array.IndexOf(findings.Ascending, findings.Headline)}">
            <dl aria-live="polite">{Html.Each([1, 2, 3, 4], column => $"<div><dt>{Headings[column]}</dt><dd data-column=\"{column}\">{quoted[column]}</dd></div>")}</dl>
            <p>{shift}</p>
            </div>
            """;
    }

    private string[] Direct(int index)
    {
        (Exceedance row, Interval range) = (findings.Exceedances[index], findings.RiskRatioRange(index));
        static string Share(double ratio) => Fraction(ThresholdTable.AttributableFraction(ratio));
        return [Round(row.PFactual, 3), Round(row.PCounterfactual, 3), Ratio(row.RiskRatio), Range(range, Ratio), Share(row.RiskRatio), Range(range, Share)];
    }

    private Html Adjoints() => findings.Adjoint is not { } adjoints ? Html.Of($"<p>The pipeline has no adjoint stage.</p>") : $"""
        <p>The adjoint needs only the factual paths, but it is a first-order reading, and falls short of the direct ratio when the shift is large.
        The shortfall is the share of the log ratio that it misses. Where a pure shift of the mean predicts the same, the two methods agree.</p>
        {Table(["Threshold", "Direct ratio", "Adjoint ratio", "Shortfall", "Shortfall of a pure shift"], i =>
            [Ratio(findings.Exceedances[i].RiskRatio), Ratio(adjoints[i].RiskRatio), Percent(adjoints[i].Shortfall), Percent(adjoints[i].MeanShiftShortfall)])}
        {Document.Figure("The shortfall at each threshold, against that of a pure shift.", panels.Shortfalls())}
        """;

    private Html Sensitivities()
    {
        string Warming(double value) => double.IsFinite(value) ? WithUnits(Round(value), findings.TargetUnits) : "unknown";
        return $"""
            <p>With {Name(findings.OtherTail)} tails beyond the knots in place of {Name(findings.Tail)} ones, the warming is {Warming(findings.Terminal.WarmingOtherTail)}.
            Along the observed source in place of the simulated, it is {Warming(findings.Terminal.WarmingObservedSource)}.
            To try other settings than these {findings.Knots} knots, use <code>exceed sweep</code>.</p>
            {Table(["Threshold", "Risk ratio", $"With {Name(findings.OtherTail)} tails", "Along the observed source"], i =>
                [Ratio(findings.Exceedances[i].RiskRatio), Ratio(findings.Exceedances[i].RiskRatioOtherTail), Ratio(findings.Exceedances[i].RiskRatioObservedSource)])}
            """;
    }

    private Html Table(string[] headings, Func<int, string[]> cells) => Document.Table(shift, headings, findings.Ascending.Select(i => (string[])[Threshold(i), .. cells(i)]), numbers: true);

    private string Threshold(int index) => WithUnits($"{findings.Exceedances[index].Threshold:G6}", findings.TargetUnits);
}
