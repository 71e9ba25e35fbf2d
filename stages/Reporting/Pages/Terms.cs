namespace Exceed.Reporting.Pages;

/// <param name="Pattern">A regular expression for its forms.</param>
/// <param name="Meaning">In everyday words.</param>
internal sealed record Term(string Name, string Pattern, string Meaning);

/// <summary>The technical words that the pages use. No meaning names a variable, since a study may be of any.</summary>
internal static class Terms
{
    public static readonly Term[] All =
    [
        new("90% range", "90% ranges?", "The span that should hold the true value nine times in ten."),
        new(
            "Adjoint",
            "adjoint",
            "A shortcut that estimates the effect of a small change from one set of simulations, and not from two."
        ),
        new(
            "Alternative specification",
            "alternative specifications?",
            "The model with one choice made another way, to see how far the answer moves."
        ),
        new("Anomaly", "anomal(y|ies)", "A departure from what is usual for the time of year."),
        new("Autocorrelation", "autocorrelation", "How far a value resembles those that came just before it."),
        new("Baseline", "baseline", "The other years, from which the model learns and which say what is usual."),
        new(
            "Bayesian",
            "bayesian",
            "A fit that weighs every law by how well it explains the record, and by what is known of extremes elsewhere. The standard fit takes only the one that explains it best."
        ),
        new("Bias", "bias", "The average amount by which predictions are too high."),
        new(
            "Bootstrap",
            "bootstrap|replicates?|refits?",
            "The study is repeated many times, with the years drawn or weighted at random. Each repeat is a replicate, or refit, and their scatter shows how sure the answer is."
        ),
        new("Brute force", "brute.force", "A check that counts simulated outcomes one by one, in place of a formula."),
        new(
            "Calibrated",
            "(mis)?calibrated",
            "Said of predictions whose stated chances match how often things then happen."
        ),
        new("Cell", "cells?", "One box of the grid that the data comes on."),
        new(
            "Change of intensity",
            "change of intensity",
            "How much further an equally rare event goes than in the reference climate."
        ),
        new("Circulation", "circulation", "The large-scale pattern of winds and pressure."),
        new("Climatology", "climatology", "What is usual at that time of year, from the other years."),
        new("Component", "components?", "The curve that the model has learnt for the effect of one variable."),
        new(
            "Controls",
            "controls?",
            "Measures of the large-scale weather, such as the pressure aloft. They are taken from the record and not simulated, so that their part is not mistaken for that of something else."
        ),
        new(
            "Counterfactual",
            "counterfactual",
            "The world that did not happen: the same in all else, but without the cause that is being studied."
        ),
        new(
            "CRPS",
            "CRPS",
            "The continuous ranked probability score: a prediction's average miss, which rewards being both close and honest about doubt. Less is better."
        ),
        new("Diverged", "diverged?", "Of a refit: its simulations ran far beyond any value in the record."),
        new("Drift", "drift", "The part of a variable's change that the model can predict."),
        new("Driver", "drivers?", "Any variable that the model lets act on another."),
        new("Ensemble", "ensemble", "A set of simulations that differ only by chance."),
        new(
            "Extrapolated",
            "extrapolat(ed|ion)",
            "Used in conditions that the other years seldom or never had, where the model is less sure."
        ),
        new("Factual", "factual", "The world as it is, with the cause that is being studied."),
        new("Feedback", "feedback", "A loop in which an effect acts back on its cause."),
        new(
            "Fraction of attributable risk",
            "fraction of attributable risk",
            "The share of the event's chance that is due to the cause."
        ),
        new(
            "Hindcast",
            "hindcasts?",
            "A prediction of past days by a model that has not seen that year, made to test it."
        ),
        new(
            "Instrumental variables",
            "instrumental variables",
            "A way of fitting that is not misled by random weather that lingers."
        ),
        new("Interaction", "interactions?", "One variable making the effect of another stronger or weaker."),
        new(
            "Knots",
            "knots?",
            "The points at which the model's curves can bend. They span the values that the other years had."
        ),
        new("Mediator", "mediators?", "A variable that responds to the cause, and so passes part of its effect on."),
        new(
            "Noise",
            "noise",
            "The random part of the weather, such as passing cloud, which the model does not try to predict."
        ),
        new(
            "The paper",
            "the paper",
            "D. F. T. Hagan's manuscript, which set out this method. Its model is simpler than the default one here."
        ),
        new("Path", "paths?", "One simulated course of the days in question."),
        new(
            "Permutation test",
            "permutation test",
            "A check in which each year is given another year's values of the cause, so that no effect should be found."
        ),
        new(
            "Probability ratio",
            "probability ratios?",
            "How many times as likely a season is to reach the event's level as in the reference climate, whatever its soil and weather."
        ),
        new(
            "Quantile",
            "quantiles?",
            "The level that a given share of the values stay below: 99 in 100, for the 0.99 quantile."
        ),
        new(
            "Relaxation",
            "relax(es|ation|ing)?|timescales?",
            "The return of a variable to normal after a push, and the time that this takes."
        ),
        new("Residual", "residuals?", "What is left of an observed change once the model's prediction is taken off."),
        new("Return level", "return levels?", "The level that is reached once in a given number of years, on average."),
        new("Return period", "return periods?", "How many years pass, on average, between such events."),
        new(
            "Risk ratio",
            "risk ratios?",
            "How many times as likely the event is with the cause as without it. A ratio of 1 means no difference."
        ),
        new("Smoothing", "smoothing", "How strongly the model's curves are kept from wiggling."),
        new("Source", "source", "The slowly changing variable whose influence is modelled."),
        new(
            "Spread",
            "spread",
            "How far the outcome typically varies by chance, with everything that is given held the same."
        ),
        new(
            "Standard deviation",
            "standard deviations?",
            "The typical size of a departure from the average. About one value in forty is over two of them below it."
        ),
        new("Standard error", "standard errors?", "The typical size of an estimate's error."),
        new("Statistic", "statistic", "The one number that sums up the event, such as its last or its highest value."),
        new(
            "Structural uncertainty",
            "structural uncertainty",
            "The doubt that comes from choices in building the model, which could reasonably have gone another way."
        ),
        new(
            "Tails",
            "tail rules?|tails",
            "How the model's curves go on beyond their last points: straight on (linear), or level (flat)."
        ),
        new("Target", "target", "The variable whose extreme is studied."),
        new("Threshold", "thresholds?", "The level that must be passed for the event to count."),
        new("Variance", "variance", "The square of how widely values scatter."),
        new("Window", "window", "The days that are simulated, from the start of the event to its end."),
    ];
}
