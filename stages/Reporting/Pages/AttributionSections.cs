using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// The parts of the report that give ratios. Each has its threshold in its row, and the warming and spread beside it.
/// </summary>
internal sealed class AttributionSections(Findings findings)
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

    private readonly ThresholdPanels panels = new(findings, lettered: false);

    private readonly QuestionDescription question = findings.Question;

    private readonly string warmingAndSpread = findings.ShiftAndSpread + ".";

    private string FigureCaption =>
        "Each step on these upright axes multiplies the value. Look for the gap between the two probabilities, which the risk ratio measures, "
        + $"and for whether the ratio's shaded range stays clear of 1. {string.Join(' ', question.Sentences)} {warmingAndSpread}";

    public Html Render() =>
        $"""
            {Document.Fold("The attribution at each threshold", AtEachThreshold())}
            {Counting()}
            {Pathways()}
            {Shares()}
            {Document.Fold("Adjoint against direct", Adjoints())}
            {Document.Fold("Sensitivities", Sensitivities())}
            """;

    /// <summary>It starts at the quoted threshold. Its script copies in the cells of the table's other rows.</summary>
    public Html Slider()
    {
        int headline = findings.Headline;
        string[] quoted = [findings.Threshold(headline), .. DirectCells(headline)];
        int last = findings.Exceedances.Length - 1;
        int position = Array.IndexOf(findings.Ascending, headline);
        Html Reading(int column) =>
            $"<div><dt>{Headings[column]}</dt><dd data-column=\"{column}\">{quoted[column]}</dd></div>";
        return $"""
            <div class="slider">
            <label for="threshold">The chance of {question.BeforeThreshold} <strong data-column="0">{quoted[
                0
            ]}</strong>{question.AfterThreshold}</label>
            <input id="threshold" type="range" min="0" max="{last}" value="{position}">
            <dl aria-live="polite">{Html.Each([1, 2, 3, 4], Reading)}</dl>
            <p>{warmingAndSpread}</p>
            </div>
            """;
    }

    private Html AtEachThreshold() =>
        $"""
            <p>The risk ratio is the factual probability over the counterfactual one. It depends on the threshold, so quote the two together.
            The fraction of attributable risk is 1 − 1/ratio.
            Where a world has {RatioWording.TooRare(findings.Resolution)}, the ratio is a bound or is unknown.
            {QuantileWording.OfSite(findings.ThresholdRule, question.Period)}</p>
            <div id="by-threshold">{ByThreshold(Headings, DirectCells)}</div>
            {Document.Figure(FigureCaption, panels.Probabilities(), panels.RiskRatios())}
            """;

    private string[] DirectCells(int index)
    {
        Outcome row = findings.Exceedances[index];
        Interval range = findings.RiskRatioRange(index);
        return
        [
            RatioWording.Chance(row[Quantity.PFactual], findings.Resolution),
            RatioWording.Chance(row[Quantity.PCounterfactual], findings.Resolution),
            RatioWording.RatioOrBound(row),
            Range(range, Ratio),
            RatioWording.FractionOrBound(row),
            Range(range, RatioWording.FractionOf),
        ];
    }

    private Html Counting()
    {
        if (!findings.Definition.IsCounted)
            return Html.Empty;
        string[] headings = ["Threshold", "Of the factual probability", "Of the counterfactual one", "Of the ratio"];
        string[] Cells(int index)
        {
            Outcome row = findings.Exceedances[index];
            return
            [
                Round(row[Quantity.PFactualError]),
                Round(row[Quantity.PCounterfactualError]),
                Round(row[Quantity.RiskRatioError]),
            ];
        }
        return Document.Fold(
            "The error of counting",
            $"""
            <p>This event has no formula, so it is counted on {findings[
                Quantity.Paths
            ]:N0} paths that share their noise between the two worlds. These are the standard errors of that.</p>
            {ByThreshold(headings, Cells)}
            """
        );
    }

    private Html Pathways()
    {
        if (!findings.HasVariancePathway)
            return Html.Empty;
        string driver = Capitalised(question.Driver);
        string spread = Rounded(findings[Quantity.CounterfactualSpread], findings.TargetUnits);
        string[] headings =
        [
            "Threshold",
            "Through the mean",
            "Through the variance",
            "The variance's share of the log ratio",
        ];
        string[] Cells(int index)
        {
            Outcome row = findings.Exceedances[index];
            return
            [
                Ratio(row[Quantity.RiskRatioOfMean]),
                Round(row[Quantity.RiskRatioOfVariance], 3),
                Percent(row[Quantity.VarianceShare]),
            ];
        }
        return Document.Fold(
            "Through the mean, and through the variance",
            $"""
            <p>{driver} also sets the size of the target's noise: the counterfactual's spread is {spread}.
            The first ratio freezes the drift alone, and the second is what freezing the noise's amplitude adds. They multiply to the risk ratio.</p>
            {ByThreshold(headings, Cells)}
            """
        );
    }

    private Html Shares()
    {
        if (findings.IsOutlook)
            return Html.Empty;
        double anomaly = findings.Event.Anomaly;
        string side = anomaly < 0 ? "below" : "above";
        string[] headings = ["Driver", "Effect", "Share of the anomaly"];
        string[] Cells(DriverEffect share) => [share.Driver, InUnits(share.Effect), Percent(share.Effect / anomaly)];
        return Document.Fold(
            "Each driver's share",
            $"""
            <p>The target was {InUnits(Math.Abs(anomaly))} {side} its climatology {question.When}.
            A driver's effect is how far the predicted mean moves with that driver alone at its climatology. The rest is the starting state, the noise, and any overlap.</p>
            {Document.Table(null, headings, findings.Shares.Select(Cells), numbers: true)}
            """
        );
    }

    private Html Adjoints()
    {
        if (!findings.HasAdjoint)
            return $"<p>The pipeline has no adjoint stage.</p>";

        // The shortfall is compared with its formula where it has one, and otherwise with the adjoint's own error.
        bool hasFormula = findings.HasMeanShift;
        string agreement = hasFormula ? "Where a pure shift of the mean predicts the same, the two methods agree." : "";
        string comparedWith = hasFormula ? "Shortfall of a pure shift" : "Standard error of the adjoint's log ratio";
        string caption = hasFormula
            ? "The shortfall at each threshold. Points on the line mean that the two methods differ only as they should."
            : "The shortfall at each threshold. The nearer a point is to zero, the better the two methods agree there.";
        string[] Cells(int index)
        {
            Outcome row = findings.Exceedances[index];
            string direct = RatioWording.RatioOrBound(row);
            string comparison = hasFormula
                ? Percent(row[Quantity.MeanShiftShortfall])
                : Round(findings.Intervention.Strength * row[Quantity.AdjointError]);
            return [direct, Ratio(row[Quantity.AdjointRiskRatio]), Percent(row[Quantity.Shortfall]), comparison];
        }
        return $"""
            <p>The adjoint needs only the factual paths, but it is a first-order reading, and falls short of the direct ratio when the shift is large.
            The shortfall is the share of the log ratio that it misses. {agreement}</p>
            {ByThreshold(["Threshold", "Direct ratio", "Adjoint ratio", "Shortfall", comparedWith], Cells)}
            {Document.Figure(caption, panels.Shortfalls())}
            """;
    }

    private Html Sensitivities()
    {
        Outcome terminal = findings.Numbers;
        string tail = Name(findings.Tail);
        string otherTail = Name(findings.OtherTail);
        string withOtherTail = InUnits(terminal[Quantity.WarmingOtherTail]);
        string alongObserved = findings.IsOutlook
            ? ""
            : $"Along the observed source in place of the simulated, it is {InUnits(terminal[Quantity.WarmingObservedSource])}.";
        string[] IfObserved(string cell) => findings.IsOutlook ? [] : [cell];
        string[] Cells(int index)
        {
            Outcome row = findings.Exceedances[index];
            return
            [
                RatioWording.RatioOrBound(row),
                Ratio(row[Quantity.RiskRatioOtherTail]),
                .. IfObserved(Ratio(row[Quantity.RiskRatioObservedSource])),
            ];
        }
        string[] headings =
        [
            "Threshold",
            "Risk ratio",
            $"With {otherTail} tails",
            .. IfObserved("Along the observed source"),
        ];
        return $"""
            <p>With {otherTail} tails beyond the knots in place of {tail} ones, the mean {question.ShiftName} is {withOtherTail}.
            {alongObserved}
            To try other settings than these {findings.Knots} knots, use <code>exceed sweep</code>.</p>
            {ByThreshold(headings, Cells)}
            """;
    }

    private string InUnits(double value) => double.IsFinite(value) ? Rounded(value, findings.TargetUnits) : Unknown;

    /// <summary>A table with a row for each threshold, in rising order.</summary>
    /// <param name="cellsAt">Given a threshold's index, the cells that follow the threshold itself.</param>
    private Html ByThreshold(string[] headings, Func<int, string[]> cellsAt)
    {
        string[] Row(int index) => [findings.Threshold(index), .. cellsAt(index)];
        return Document.Table(warmingAndSpread, headings, findings.Ascending.Select(Row), numbers: true);
    }
}
