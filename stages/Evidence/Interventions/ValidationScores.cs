using Exceed.Attribution.Questions;

namespace Exceed.Evidence.Interventions;

/// <summary>One measure of error or coverage for each of the two models, as a share and not in per cent.</summary>
internal sealed record Score(string Key, string What, double Paper, double Extended);

/// <summary>How near each model comes to the simulations' truths.</summary>
internal static class ValidationScores
{
    private static readonly Measure EnsembleError = new(
        "ensemble_error",
        "mean absolute error of the warming",
        (truth, estimate) => Math.Abs(estimate[Quantity.Warming] / truth.Ensemble - 1)
    );

    private static readonly Measure EnsembleBias = new(
        "ensemble_bias",
        "mean error of the warming",
        (truth, estimate) => estimate[Quantity.Warming] / truth.Ensemble - 1
    );

    private static readonly Measure MeanCoverage = new(
        "ensemble_mean_coverage",
        "inside the 90% range of the mean",
        (truth, estimate) => Inside(estimate.RangeOf(Quantity.MeanWarming), truth.Ensemble)
    );

    private static readonly Measure RatioCoverage = new(
        "ratio_coverage",
        "the risk ratio inside its 90% range",
        (truth, estimate) => Inside(estimate.RangeOf(Quantity.RiskRatio), truth.RiskRatio)
    );

    private static readonly Measure ReplayedError = new(
        "run_replayed_error",
        "mean absolute error of the replayed warming",
        (truth, estimate) => Math.Abs(estimate[Quantity.Replayed] / truth.Run - 1)
    );

    private static readonly Measure MeanHalfWidth = new(
        "mean_half_width",
        "half the range of the mean, over the truth",
        (truth, estimate) => HalfWidth(estimate.RangeOf(Quantity.MeanWarming)) / truth.Ensemble
    );

    private static readonly Measure[] OfEnsemble =
    [
        EnsembleError,
        EnsembleBias,
        new("ensemble_coverage", "inside the reported 90% range", (truth, estimate) =>
            Inside(estimate.RangeOf(Quantity.Warming), truth.Ensemble)
        ),
        MeanCoverage,
        MeanHalfWidth,
        new("range_half_width", "half the reported range, over the truth", (truth, estimate) =>
            HalfWidth(estimate.RangeOf(Quantity.Warming)) / truth.Ensemble
        ),
        new("ratio_error", "mean absolute error of the risk ratio's logarithm", (truth, estimate) =>
            Math.Abs(Math.Log(estimate[Quantity.RiskRatio]) / Math.Log(truth.RiskRatio) - 1)
        ),
        RatioCoverage,
    ];

    private static readonly Measure[] OfRun =
    [
        new("run_error", "mean absolute error of the warming", (truth, estimate) =>
            Math.Abs(estimate[Quantity.Warming] / truth.Run - 1)
        ),
        new("run_floor", "the same, of the ensemble truth itself", (truth, _) =>
            Math.Abs(truth.Ensemble / truth.Run - 1)
        ),
        ReplayedError,
        new("run_coverage", "inside the reported 90% range", (truth, estimate) =>
            Inside(estimate.RangeOf(Quantity.Warming), truth.Run)
        ),
        new("run_replayed_coverage", "inside the 90% range of the replayed warming", (truth, estimate) =>
            Inside(estimate.RangeOf(Quantity.Replayed), truth.Run)
        ),
        new("run_replayed_half_width", "half that range, over the truth", (truth, estimate) =>
            HalfWidth(estimate.RangeOf(Quantity.Replayed)) / truth.Run
        ),
    ];

    private static readonly Measure[] OfOtherSystems =
    [
        EnsembleError,
        EnsembleBias,
        MeanCoverage,
        MeanHalfWidth,
        RatioCoverage,
        ReplayedError,
    ];

    // A finding is a range of the mean or of the replayed warming that leaves out zero.
    private static readonly Measure FalseFindings = new("false_findings", "false findings", (_, estimate) =>
        Array.Exists([estimate.RangeOf(Quantity.MeanWarming), estimate.RangeOf(Quantity.Replayed)], range =>
            range.Excludes(0)
        )
            ? 1
            : 0
    );

    public static Score[] Of(InterventionResult[] events, WorldResult[] worlds, OutlookResult[] outlooks) =>
        [
            .. MadeUpSystem
                .All.Where(system => system.Flaw == Flaw.None)
                .SelectMany(system => OfSystem(system, Array.FindAll(events, one => one.System == system.Key))),
            .. VerdictScores.Of(events),
            .. worlds.GroupBy(row => row.World).SelectMany(rows => OfWorld(rows.Key, rows)),
            .. OfOutlooks(outlooks, "warming", numbers => numbers.Warming),
            .. OfOutlooks(outlooks, "spread", numbers => numbers.Spread),
        ];

    private static Score[] OfOutlooks(OutlookResult[] outlooks, string quantity, Func<OutlookNumbers, double> value)
    {
        double[] Errors(Func<OutlookResult, OutlookNumbers> model) =>
            Array.ConvertAll(outlooks, one => value(model(one)) / value(one.Truth) - 1);
        double[] paper = Errors(one => one.Paper);
        double[] extended = Errors(one => one.Extended);
        return
        [
            new(
                $"outlook_{quantity}_error",
                $"Outlook: mean absolute error of the {quantity}",
                paper.Average(Math.Abs),
                extended.Average(Math.Abs)
            ),
            new(
                $"outlook_{quantity}_bias",
                $"Outlook: mean error of the {quantity}",
                paper.Average(),
                extended.Average()
            ),
            new(
                $"outlook_{quantity}_largest",
                $"Outlook: the largest error of the {quantity}",
                paper.Max(Math.Abs),
                extended.Max(Math.Abs)
            ),
        ];
    }

    private static IEnumerable<Score> OfSystem(MadeUpSystem system, InterventionResult[] events)
    {
        IEnumerable<Score> Scores(string prefix, string heading, Measure[] measures) =>
            measures.Select(measure => new Score(
                prefix + measure.Key,
                $"{heading}: {measure.What}",
                Paper: MeanOfKnown(events.Select(one => measure.Of(one.Truth, one.Paper.Numbers))),
                Extended: MeanOfKnown(events.Select(one => measure.Of(one.Truth, one.Extended.Numbers)))
            ));

        if (system == MadeUpSystem.Plain)
            return [.. Scores("", "Ensemble truth", OfEnsemble), .. Scores("", "Single run", OfRun)];
        return Scores($"{system.Key}_", system.Name, system.IsPlacebo ? [FalseFindings] : OfOtherSystems);
    }

    private static Score[] OfWorld(string world, IEnumerable<WorldResult> rows)
    {
        string key = string.Join('_', world.Split([' ', ',', '-'], StringSplitOptions.RemoveEmptyEntries));
        string name = char.ToUpperInvariant(world[0]) + world[1..];
        double[] paper = [.. rows.Select(row => Math.Abs(row.Paper / row.Truth - 1))];
        double[] extended = [.. rows.Select(row => Math.Abs(row.Extended / row.Truth - 1))];
        return
        [
            new(
                $"{key}_error",
                $"{name}: mean absolute error of the change in ln P",
                paper.Average(),
                extended.Average()
            ),
            new($"{key}_worst", $"{name}: the largest, at any fit and threshold", paper.Max(), extended.Max()),
        ];
    }

    private static double Inside(Interval range, double truth) => range.Holds(truth) ? 1 : 0;

    private static double HalfWidth(Interval range) => (range.High - range.Low) / 2;

    private static double MeanOfKnown(IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>What one event adds to a score. A range that was withheld holds nothing, and has no width.</summary>
    private sealed record Measure(string Key, string What, Func<Truth, Outcome, double> Of);
}
