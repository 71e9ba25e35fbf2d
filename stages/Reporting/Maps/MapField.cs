namespace Exceed.Reporting.Maps;

internal enum FieldUnits
{
    None,
    Target,

    /// <summary>Of two values of the target.</summary>
    Difference,
    Hours,
}

/// <summary>One number that a map gives for each cell, under the same name in every file.</summary>
/// <param name="Of">Takes a cell's findings and the index of a threshold.</param>
internal sealed record MapField(
    string Name,
    string Meaning,
    FieldUnits Units,
    bool ByThreshold,
    Func<Findings, int, double> Of
)
{
    public static readonly MapField Threshold = new(
        "threshold",
        "threshold of the event",
        FieldUnits.Target,
        ByThreshold: true,
        (cell, i) => cell.Exceedances[i].Threshold
    );

    public static readonly MapField Warming = new(
        "warming",
        "shift of the mean that is due to the driver",
        FieldUnits.Difference,
        ByThreshold: false,
        (cell, _) => cell.Terminal.Warming
    );

    public static readonly MapField Spread = new(
        "spread",
        "standard deviation in the factual world",
        FieldUnits.Difference,
        ByThreshold: false,
        (cell, _) => cell.Terminal.Spread
    );

    public static readonly MapField PFactual = new(
        "p_factual",
        "probability of the event in the factual world",
        FieldUnits.None,
        ByThreshold: true,
        (cell, i) => cell.Exceedances[i].PFactual
    );

    public static readonly MapField PCounterfactual = new(
        "p_counterfactual",
        "probability of the event with the driver at its reference",
        FieldUnits.None,
        ByThreshold: true,
        (cell, i) => cell.Exceedances[i].PCounterfactual
    );

    public static readonly MapField RiskRatio = new(
        "risk_ratio",
        "factual over counterfactual probability",
        FieldUnits.None,
        ByThreshold: true,
        (cell, i) => cell.Exceedances[i].RiskRatio
    );

    public static readonly MapField Extrapolated = new(
        "extrapolated",
        "1 where the model is used beyond its knots, and 0 elsewhere",
        FieldUnits.None,
        ByThreshold: false,
        (cell, _) => FitChecks.IsExtrapolated(cell) ? 1 : 0
    );

    public static readonly MapField Reached = new(
        "reached",
        "1 where the observed statistic reached the threshold, and 0 elsewhere",
        FieldUnits.None,
        ByThreshold: true,
        (cell, i) => HasReached(cell, i) ? 1 : 0
    );

    public static readonly MapField[] All =
    [
        Threshold,
        Warming,
        Spread,
        PFactual,
        PCounterfactual,
        RiskRatio,
        Extrapolated,
        Reached,
        new("observed", "observed statistic of the event", FieldUnits.Target, ByThreshold: false, (cell, _) =>
            cell.Event.Observed
        ),
        new(
            "window_hours",
            "time from the start of the event to its end in this cell",
            FieldUnits.Hours,
            ByThreshold: false,
            (cell, _) => (cell.Event.End - cell.Event.Start).TotalHours
        ),
        new(
            "source_anomaly_sd",
            "anomaly of the source at the start, in standard deviations",
            FieldUnits.None,
            ByThreshold: false,
            (cell, _) => cell.Event.SourceAnomalySd
        ),
        new(
            "warming_other_tail",
            "warming under the other tail rule",
            FieldUnits.Difference,
            ByThreshold: false,
            (cell, _) => cell.Terminal.WarmingOtherTail
        ),
        new(
            "risk_ratio_other_tail",
            "risk ratio under the other tail rule",
            FieldUnits.None,
            ByThreshold: true,
            (cell, i) => cell.Exceedances[i].RiskRatioOtherTail
        ),
        new(
            "risk_ratio_at_least",
            "95% lower bound where no counterfactual path is in the event",
            FieldUnits.None,
            ByThreshold: true,
            (cell, i) => cell.Exceedances[i].Counting.AtLeast
        ),
        new(
            "risk_ratio_at_most",
            "95% upper bound where no factual path is in the event",
            FieldUnits.None,
            ByThreshold: true,
            (cell, i) => cell.Exceedances[i].Counting.AtMost
        ),
        new(
            "warming_low",
            "lower end of the 90% bootstrap range of the warming",
            FieldUnits.Difference,
            ByThreshold: false,
            (cell, _) => cell.WarmingRange.Low
        ),
        new(
            "warming_high",
            "upper end of the 90% bootstrap range of the warming",
            FieldUnits.Difference,
            ByThreshold: false,
            (cell, _) => cell.WarmingRange.High
        ),
        new(
            "risk_ratio_low",
            "lower end of the 90% bootstrap range of the risk ratio",
            FieldUnits.None,
            ByThreshold: true,
            (cell, i) => cell.RiskRatioRange(i).Low
        ),
        new(
            "risk_ratio_high",
            "upper end of the 90% bootstrap range of the risk ratio",
            FieldUnits.None,
            ByThreshold: true,
            (cell, i) => cell.RiskRatioRange(i).High
        ),
        new(
            "hindcast_cover90",
            "share of hindcasts whose 90% interval held the target",
            FieldUnits.None,
            ByThreshold: false,
            (cell, _) => cell.Hindcast?.Cover90 ?? double.NaN
        ),
    ];

    private static readonly Dictionary<string, int> IndexByName = All.Index()
        .ToDictionary(field => field.Item.Name, field => field.Index);

    public int Index => IndexByName[Name];

    private static bool HasReached(Findings cell, int threshold)
    {
        double observed = double.IsNaN(cell.Event.Observed) ? cell.Event.Reached : cell.Event.Observed;
        return cell.Definition.Sign * (observed - cell.Exceedances[threshold].Threshold) >= 0;
    }
}
