using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Evidence.Interventions;

/// <summary>What one model, fitted from the record alone, says of an event's warming.</summary>
/// <param name="Range">
/// The one that a run reports: of the mean for the paper's model, and of one event for the extended.
/// </param>
internal sealed record WarmingEstimate(double Warming, Interval Range, Interval MeanRange, double Replayed)
{
    // The warming's Monte Carlo error is then under 1% of it.
    private const int Paths = 20_000;
    private const int ReplicatePaths = 2000;

    public static WarmingEstimate Of(
        Episode episode,
        ModelForm form,
        Bounds bounds,
        WarmingRange range,
        ParallelOptions threads
    )
    {
        var plan = new StudyPlan(form, Question.Paper(bounds), new ThresholdRule(Values: []), Seed: 0)
        {
            Paths = Paths,
            Bootstrap = new BootstrapPlan(Defaults.Replicates, ReplicatePaths, Weighting.Resample, Seed: 0, range)
            {
                FormDoubt = !form.Parts.IsPaper,
            },
        };
        var study = Study.Run(episode, plan, threads);
        TerminalSummary terminal = study.Counterfactual.Terminal;
        BootstrapRanges ranges = study.Ranges()!;
        return new WarmingEstimate(
            terminal.Warming,
            ranges.EventWarming ?? ranges.Warming,
            ranges.Warming,
            terminal.WarmingReplayed
        );
    }
}

/// <summary>
/// One dry event of a physical model: the true warming from holding its soil at the climatology, and the estimates of
/// it.
/// </summary>
/// <param name="Selection">How the event was picked.</param>
/// <param name="EnsembleTruth">The mean over the weather that the controls leave open.</param>
/// <param name="RunTruth">Under the weather that the record had.</param>
internal sealed record InterventionResult(
    int Record,
    string Selection,
    DateTime Start,
    DateTime End,
    double EnsembleTruth,
    double RunTruth,
    WarmingEstimate Paper,
    WarmingEstimate Extended
);
