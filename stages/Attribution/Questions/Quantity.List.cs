namespace Exceed.Attribution.Questions;

// The list, in the order of the result files' columns.
internal sealed partial class Quantity
{
    // First, since each declaration below adds itself.
    private static readonly List<Quantity> Declared = [];

    public static readonly Quantity Observed = new(Part.Event, "observed", Unit.Target)
    {
        Meaning = "the observed value of {statistic}",
    };

    public static readonly Quantity Anomaly = new(Part.Event, "anomaly", Unit.Difference)
    {
        Meaning = "the observed value of {statistic}, less its normal",
    };

    public static readonly Quantity SourceAnomaly = new(Part.Event, "source_anomaly", Unit.Source)
    {
        Meaning = "the anomaly of {source} at the start",
    };

    public static readonly Quantity SourceAnomalySd = new(Part.Event, "source_anomaly_sd")
    {
        Meaning = "the anomaly of {source} at the start, in standard deviations",
    };

    public static readonly Quantity TauTarget = new(Part.Fit, "tau_target", Unit.Days)
    {
        Meaning = "the target's relaxation time",
        Draw = worlds => [worlds.Model.Target.Timescale],
        Scale = Scale.Sampling,
    };

    public static readonly Quantity TauSource = new(Part.Fit, "tau_source", Unit.Days)
    {
        Meaning = "the source's relaxation time",
        Draw = worlds => [worlds.Model.Source.Timescale],
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Mean = new(Part.Terminal, "mean", Unit.Target)
    {
        Meaning = "the factual mean of {statistic}",
        Draw = worlds => [worlds.Laws.Factual.Mean],
        IsFactual = true,
    };

    public static readonly Quantity Spread = new(Part.Terminal, "spread", Unit.Difference)
    {
        Meaning = "the factual standard deviation of {statistic}",
        Draw = worlds => [worlds.Laws.Factual.Spread],
        IsFactual = true,
    };

    /// <summary>For the range of one event, a replicate gives the warming on one of its paths.</summary>
    public static readonly Quantity Warming = new(Part.Terminal, "warming", Unit.Difference)
    {
        Meaning = "the mean shift of {statistic}, against {counterfactual}",
        Draw = worlds => [worlds.Laws.Warming],
        Scale = Scale.Linear,
    };

    public static readonly Quantity MeanWarming = new(Part.Terminal, "mean_warming", Unit.Difference)
    {
        Meaning = "the mean {warming}, with a range that is never that of one event",
        Draw = worlds => [worlds.Laws.Warming],
        Scale = Scale.Linear,
    };

    public static readonly Quantity Replayed = new(Part.Terminal, "warming_replayed", Unit.Difference)
    {
        Meaning = "the {warming} in the event that happened",
        Draw = worlds => [worlds.Replayed],
        Scale = Scale.Linear,
    };

    public static readonly Quantity Headline = new(Part.Terminal, "warming_headline", Unit.Difference)
    {
        Meaning = "the {warming} that a finding quotes",
        Scale = Scale.Linear,
        IsOfEveryStudy = true,
    };

    public static readonly Quantity CounterfactualMean = new(Part.Terminal, "counterfactual_mean", Unit.Target)
    {
        Meaning = "the mean of {statistic}, given {counterfactual}",
        Draw = worlds => [worlds.Laws.Counterfactual.Mean],
    };

    public static readonly Quantity CounterfactualSpread = new(Part.Terminal, "counterfactual_spread", Unit.Difference)
    {
        Meaning = "the standard deviation of {statistic}, given {counterfactual}",
        Draw = worlds => [worlds.Laws.Counterfactual.Spread],
    };

    public static readonly Quantity WarmingOtherTail = new(Part.Terminal, "warming_other_tail", Unit.Difference)
    {
        Meaning = "the mean {warming} under the other tail rule",
        IsOfEveryStudy = true,
    };

    public static readonly Quantity WarmingObservedSource = new(
        Part.Terminal,
        "warming_observed_source",
        Unit.Difference
    )
    {
        Meaning = "the mean {warming} along the observed source, in place of the simulated",
    };

    public static readonly Quantity WarmingMediated = new(Part.Terminal, "warming_mediated", Unit.Difference)
    {
        Meaning = "the part of the mean {warming} that is lost if the mediators are held",
    };

    public static readonly Quantity LargestSourceDifference = new(
        Part.Terminal,
        "largest_source_difference",
        Unit.Source
    )
    {
        Meaning = "the largest difference between a factual path of the source and its counterfactual twin",
    };

    public static readonly Quantity Paths = new(Part.Terminal, "paths")
    {
        Meaning = "the number of simulated paths",
        IsFactual = true,
    };

    public static readonly Quantity WarmingError = new(Part.Terminal, "warming_standard_error", Unit.Difference)
    {
        Meaning = "the Monte Carlo error of the mean {warming}, from the scatter between blocks of paths",
    };

    public static readonly Quantity Threshold = new(Part.Thresholds, "threshold", Unit.Target)
    {
        Meaning = "the threshold for {statistic}",
        Draw = worlds => worlds.Scenario.Thresholds,
        IsFactual = true,
    };

    public static readonly Quantity PFactual = new(Part.Thresholds, "p_factual")
    {
        Meaning = "the factual probability of {event}",
        Draw = worlds => worlds.ByThreshold(chances => Math.Exp(chances.LogFactual)),
    };

    public static readonly Quantity PCounterfactual = new(Part.Thresholds, "p_counterfactual")
    {
        Meaning = "the probability of {event}, given {counterfactual}",
        Draw = worlds => worlds.ByThreshold(chances => Math.Exp(chances.LogCounterfactual)),
    };

    public static readonly Quantity RiskRatio = new(Part.Thresholds, "risk_ratio")
    {
        Meaning = "the factual probability of {event}, over that given {counterfactual}",
        Draw = worlds => worlds.ByThreshold(chances => chances.RiskRatio),
        Scale = Scale.Scores,
    };

    public static readonly Quantity AdjointRiskRatio = new(Part.Thresholds, "risk_ratio_adjoint")
    {
        Meaning = "the adjoint's risk ratio, exp(−ε A/P)",
    };

    public static readonly Quantity AdjointResponse = new(Part.Thresholds, "adjoint_response")
    {
        Meaning = "A/P, the derivative of ln P by the intervention's strength ε",
    };

    public static readonly Quantity AdjointError = new(Part.Thresholds, "adjoint_standard_error")
    {
        Meaning = "the Monte Carlo error of A/P",
    };

    public static readonly Quantity Shortfall = new(Part.Thresholds, "shortfall")
    {
        Meaning = "the share of the log ratio that the adjoint misses",
    };

    public static readonly Quantity MeanShiftShortfall = new(Part.Thresholds, "shortfall_mean_shift")
    {
        Meaning = "the shortfall of a Gaussian with the same mean, spread and shift",
    };

    public static readonly Quantity RiskRatioOtherTail = new(Part.Thresholds, "risk_ratio_other_tail", Unit.Ratio)
    {
        Meaning = "the risk ratio under the other tail rule",
        IsOfEveryStudy = true,
    };

    public static readonly Quantity RiskRatioObservedSource = new(
        Part.Thresholds,
        "risk_ratio_observed_source",
        Unit.Ratio
    )
    {
        Meaning = "the risk ratio along the observed source",
    };

    public static readonly Quantity PFactualCounted = new(Part.Thresholds, "p_factual_counted")
    {
        Meaning = "the share of coupled factual paths that are in the event: the brute-force check",
    };

    public static readonly Quantity PCounterfactualCounted = new(Part.Thresholds, "p_counterfactual_counted")
    {
        Meaning = "the share of coupled counterfactual paths that are in the event",
    };

    public static readonly Quantity AttributableFraction = new(Part.Thresholds, "attributable_fraction")
    {
        Meaning = "the fraction of attributable risk (FAR), 1 − 1/ratio",
        Derive = (outcome, at) => FractionOf(outcome[RiskRatio, at]),
    };

    public static readonly Quantity AttributableFractionLow = new(Part.Thresholds, "attributable_fraction_low")
    {
        Meaning = "the lower end of the 90% range of the FAR",
        Derive = (outcome, at) => FractionOf(outcome.Finite(RiskRatio.Low, at)),
    };

    public static readonly Quantity AttributableFractionHigh = new(Part.Thresholds, "attributable_fraction_high")
    {
        Meaning = "the upper end of the 90% range of the FAR",
        Derive = (outcome, at) => FractionOf(outcome.Finite(RiskRatio.High, at)),
    };

    public static readonly Quantity PFactualError = new(Part.Thresholds, "p_factual_standard_error")
    {
        Meaning = "the Monte Carlo error of the factual probability, where that is a count",
    };

    public static readonly Quantity PCounterfactualError = new(Part.Thresholds, "p_counterfactual_standard_error")
    {
        Meaning = "the Monte Carlo error of the counterfactual probability, where that is a count",
    };

    public static readonly Quantity RiskRatioError = new(Part.Thresholds, "risk_ratio_standard_error")
    {
        Meaning = "the Monte Carlo error of the risk ratio of a counted event",
    };

    public static readonly Quantity AtLeast = new(Part.Thresholds, "risk_ratio_at_least")
    {
        Meaning = "the ratio's lower bound, where the counterfactual probability is too small to resolve",
        IsOfEveryStudy = true,
    };

    public static readonly Quantity AtMost = new(Part.Thresholds, "risk_ratio_at_most")
    {
        Meaning = "the ratio's upper bound, where the factual probability is too small to resolve",
        IsOfEveryStudy = true,
    };

    public static readonly Quantity RiskRatioOfMean = new(Part.Thresholds, "risk_ratio_mean_pathway", Unit.Ratio)
    {
        Meaning = "the risk ratio with the drift frozen and the noise's size left alone",
    };

    public static readonly Quantity RiskRatioOfVariance = new(Part.Thresholds, "risk_ratio_variance_pathway")
    {
        Meaning = "the factor that freezing the noise's size adds to the risk ratio",
        Derive = (outcome, at) => outcome[RiskRatio, at] / outcome[RiskRatioOfMean, at],
    };

    public static readonly Quantity VarianceShare = new(Part.Thresholds, "variance_share")
    {
        Meaning = "the share of the log ratio that comes through the noise's size",
        Derive = (outcome, at) => Math.Log(outcome[RiskRatioOfVariance, at]) / Math.Log(outcome[RiskRatio, at]),
    };

    public static readonly Quantity AdjointDiffusion = new(Part.Thresholds, "adjoint_response_diffusion")
    {
        Meaning = "the part of A/P that comes through the noise's size",
    };

    public static readonly Quantity FactualScore = new(Part.Thresholds, "factual_score")
    {
        Meaning = "the normal score of the factual probability",
        Draw = worlds => worlds.ByThreshold(chances => chances.Scores.Factual),
        Scale = Scale.Linear,
        IsInternal = true,
    };

    public static readonly Quantity CounterfactualScore = new(Part.Thresholds, "counterfactual_score")
    {
        Meaning = "the normal score of the counterfactual probability",
        Draw = worlds => worlds.ByThreshold(chances => chances.Scores.Counterfactual),
        Scale = Scale.Linear,
        IsInternal = true,
    };

    public static readonly Quantity CountCorrection = new(Part.Thresholds, "count_correction")
    {
        Meaning = "what the formula's ratio was multiplied by, where counts have refuted it",
        IsInternal = true,
    };

    public static readonly Quantity Replay = new(Part.Replay, "warming_by_step", Unit.Difference)
    {
        Meaning = "the observed target, less its replay in the counterfactual",
        Draw = worlds => worlds.Replay,
        Scale = Scale.Linear,
    };

    public static readonly Quantity Response = new(Part.Response, "effect", Unit.Difference)
    {
        Meaning = "the driver's effect at each of its levels",
        Scale = Scale.Linear,
    };

    public static readonly Quantity Surprise = new(Part.Checks, "surprise")
    {
        Meaning = "by how many spreads the observed value of {statistic} lies above the factual mean",
        Derive = (outcome, _) => (outcome[Observed] - outcome[Mean]) / outcome[Spread],
    };

    public static readonly Quantity WindowSurprise = new(Part.Checks, "window_surprise")
    {
        Meaning = "the noise that the observed target implies, summed over the window, in its standard deviations",
    };

    public static readonly Quantity SurpriseLimit = new(Part.Checks, "surprise_limit")
    {
        Meaning = "the size that either surprise reaches by chance, in any window, in one such record in twenty",
    };

    public static readonly Quantity ControlSkill = new(Part.Checks, "control_skill")
    {
        Meaning = "the share of the squared error in held-out seasons that the held controls remove",
    };

    public static readonly Quantity ControlSkillError = new(Part.Checks, "control_skill_standard_error")
    {
        Meaning = "the standard error of the controls' skill",
    };

    public static readonly Quantity EarlierShare = new(Part.Checks, "earlier_source_share")
    {
        Meaning = "the share of the quoted {warming} that a fit to the source of three days before finds",
    };

    public static readonly Quantity SourcePersistence = new(Part.Checks, "source_persistence")
    {
        Meaning = "the correlation of the source's anomalies three days apart, which is the share to expect",
    };

    public static readonly Quantity ShuffledShare = new(Part.Checks, "shuffled_share")
    {
        Meaning = "the share of the quoted {warming} that all but one of the fits to the source of other seasons find",
    };

    public static readonly Quantity Replicates = new(Part.Bootstrap, "replicates")
    {
        Meaning = "the number of replicates",
        IsFactual = true,
    };

    public static readonly Quantity Thin = new(Part.Bootstrap, "thin")
    {
        Meaning = "the replicates that nearly lost a part of the source's range that the event needs",
        IsFactual = true,
    };

    public static readonly Quantity Failed = new(Part.Bootstrap, "failed")
    {
        Meaning = "the replicates with no result",
        IsFactual = true,
    };

    public static readonly Quantity RanAway = new(Part.Bootstrap, "ran_away")
    {
        Meaning = "the replicates that diverged",
        IsFactual = true,
    };

    public static readonly Quantity FalseWarming = new(Part.Bootstrap, "warming_shuffled", Unit.Difference)
    {
        Meaning = "the size of the {warming} that the permutation test finds",
    };

    public static readonly Quantity RangeIsOfEvent = new(Part.Bootstrap, "range_is_of_event")
    {
        Meaning = "1 where the range of the mean shift is that of one event",
        IsFactual = true,
        IsInternal = true,
    };

    public static readonly Quantity BudgetAnomaly = new(Part.Budget, "budget_anomaly", Unit.Difference)
    {
        Meaning = "the observed value of {statistic}, less its normal in the reference climate",
        Scale = Scale.Linear,
    };

    public static readonly Quantity ClimateDirect = new(Part.Budget, "budget_climate_direct", Unit.Difference)
    {
        Meaning = "the part of that anomaly that global warming gave directly",
        Scale = Scale.Linear,
    };

    public static readonly Quantity ClimateThroughSoil = new(
        Part.Budget,
        "budget_climate_through_soil",
        Unit.Difference
    )
    {
        Meaning = "the part that it gave by moving the normal of {source}",
        Scale = Scale.Linear,
    };

    public static readonly Quantity BudgetClimate = new(Part.Budget, "budget_climate", Unit.Difference)
    {
        Meaning = "those two parts together",
        Scale = Scale.Linear,
    };

    public static readonly Quantity BudgetCirculation = new(Part.Budget, "budget_circulation", Unit.Difference)
    {
        Meaning = "the part that the anomalies of the controls gave",
        Scale = Scale.Linear,
    };

    public static readonly Quantity BudgetSoil = new(Part.Budget, "budget_soil", Unit.Difference)
    {
        Meaning = "the part that the anomaly of {source} in this season gave",
        Scale = Scale.Linear,
    };

    public static readonly Quantity Unexplained = new(Part.Budget, "budget_unexplained", Unit.Difference)
    {
        Meaning = "what the other parts leave of the anomaly",
        Scale = Scale.Linear,
    };

    public static readonly Quantity Climate = new(Part.Rarity, "global_temperature")
    {
        Meaning = "the climate that is asked about, in °C above 1850–1900",
    };

    public static readonly Quantity ReturnPeriod = new(Part.Rarity, "return_period")
    {
        Meaning = "the seasons that pass, on average, between those that reach the event's level in that climate",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity ProbabilityRatio = new(Part.Rarity, "probability_ratio")
    {
        Meaning = "a season's chance of reaching that level, over its chance in the reference climate",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity IntensityChange = new(Part.Rarity, "intensity_change", Unit.Difference)
    {
        Meaning = "by how much an equally rare level has moved since the reference climate",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Impossible = new(Part.Parameters, "impossible_in_reference")
    {
        Meaning = "the share of the plausible laws in which the reference climate cannot reach that level",
    };

    public static readonly Quantity Mu0 = new(Part.Parameters, "mu0", Unit.Target)
    {
        Meaning = "the location of the seasons' extremes at a global temperature of 0",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Sigma = new(Part.Parameters, "sigma", Unit.Difference)
    {
        Meaning = "their scale",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Xi = new(Part.Parameters, "xi")
    {
        Meaning = "their shape, which bounds the tail where it is negative",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Alpha = new(Part.Parameters, "alpha")
    {
        Meaning = "the move of their location for each °C of global temperature",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Period = new(Part.ReturnLevels, "period")
    {
        Meaning = "a return period, in seasons",
    };

    public static readonly Quantity ReturnLevel = new(Part.ReturnLevels, "return_level", Unit.Target)
    {
        Meaning = "the level with that period in the event's climate",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity ReferenceLevel = new(Part.ReturnLevels, "reference_return_level", Unit.Target)
    {
        Meaning = "the level with that period in the reference climate",
        Scale = Scale.Sampling,
    };

    public static readonly Quantity Extrapolated = new(Part.Judgement, "extrapolated")
    {
        Meaning = "1 where the model is used beyond its knots, and 0 elsewhere",
    };

    public static readonly Quantity Withheld = new(Part.Judgement, "withheld")
    {
        Meaning = "1 where the study is unreliable and its effect is withheld, and 0 elsewhere",
    };

    public static readonly Quantity LeastProbability = new(Part.Judgement, "least_probability")
    {
        Meaning = "the least probability that the record and the paths can resolve",
    };

    public static readonly Quantity Verdict = new(Part.Judgement, "verdict")
    {
        Meaning = "the study's verdict, by a site's rule: 0 supported, 1 inconclusive, 2 unreliable",
    };

    public static readonly Quantity Detected = new(Part.Judgement, "detected")
    {
        Meaning = "1 where zero lies outside the range of the quoted {warming}, and 0 where it lies inside",
        Derive = (outcome, _) =>
            outcome.RangeOf(Headline) switch
            {
                { IsKnown: false } => double.NaN,
                var range => range.Holds(0) ? 0 : 1,
            },
    };

    public static readonly Quantity AgainstFixedNormal = new(Part.Catalogue, "warming_fixed_normal", Unit.Difference)
    {
        Meaning = "the mean {warming} against the whole baseline's normal, which does not follow the climate",
    };

    public static readonly Quantity WindowHours = new(Part.Cell, "window_hours", Unit.Hours)
    {
        Meaning = "the time from the start of the event to its end in this cell",
    };

    public static readonly Quantity HindcastCover90 = new(Part.Cell, "hindcast_cover90")
    {
        Meaning = "the share of hindcasts whose 90% interval held the event's statistic",
    };

    public static readonly Quantity Reached = new(Part.CellThresholds, "reached")
    {
        Meaning = "1 where {statistic} was observed {side} the threshold{unconditional}, and 0 elsewhere",
    };

    public static readonly Quantity Inconclusive = new(Part.CellThresholds, "inconclusive")
    {
        Meaning =
            "1 where a 90% range holds no effect or is lacking, or the estimates differ in sign; 0 elsewhere if the cell has ranges",
    };

    public static readonly Quantity SummedFactual = new(Part.CellThresholds, "summed_factual")
    {
        Meaning = "the factual probability however small it is, for a sum over the area",
        IsInternal = true,
    };

    public static readonly Quantity SummedCounterfactual = new(Part.CellThresholds, "summed_counterfactual")
    {
        Meaning = "the counterfactual probability however small it is",
        IsInternal = true,
    };

    /// <summary>It is negative where the source made the event less likely.</summary>
    public static double FractionOf(double riskRatio) => 1 - 1 / riskRatio;
}
