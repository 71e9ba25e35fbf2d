using Exceed.Attribution;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;
using Exceed.Attribution.Statements;

namespace Exceed.Evidence.Interventions;

/// <summary>
/// What one model, fitted from the record alone, says of an event. NaN stands for what it cannot say. Nothing
/// is withheld or bounded here, as it would be in a run, so that the scores can show what each verdict is worth.
/// </summary>
/// <param name="Numbers">At the plan's first threshold.</param>
/// <param name="Verdict">The grade's name, or <see cref="Refused"/>.</param>
internal sealed record ModelEstimate(Outcome Numbers, string Verdict)
{
    public const string Refused = "refused";

    /// <summary>
    /// Of a run's paths, one in so many is used. The warming's Monte Carlo error is still under 1% of it.
    /// </summary>
    public const int Thinning = 10;

    /// <summary>What a run would give as its answer to "how much warmer?".</summary>
    public double Headline => Numbers[Quantity.Headline];

    public Interval HeadlineRange => Numbers.RangeOf(Quantity.Headline);

    public bool IsDetected => Numbers[Quantity.Detected] == 1;

    public bool Is(Grade grade) => Verdict == VerdictWording.Name(grade);

    /// <summary>Why it has no headline; empty if it has one.</summary>
    public string Refusal { get; init; } = "";

    /// <param name="extended">The paper's model gets the same knots, question and sizes.</param>
    /// <param name="planOf">Gives a study its sizes.</param>
    public static (ModelEstimate Paper, ModelEstimate Extended) OfBoth(
        Episode episode,
        StudySpec extended,
        Func<StudySpec, StudyPlan> planOf,
        ParallelOptions threads
    ) => (Of(episode.ForPaper, planOf(extended.Paper()), threads), Of(episode, planOf(extended), threads));

    public static ModelEstimate Of(Episode episode, StudyPlan plan, ParallelOptions threads)
    {
        try
        {
            var study = Study.Run(episode, plan with { Shortcuts = Shortcuts.Alone }, threads);
            Verdict verdict = Findings.Of(study, SiteFacts.Bare(episode)).Verdict;
            return new ModelEstimate(study.Numbers().Rows[0], VerdictWording.Name(verdict.Grade));
        }
        catch (AttributionException refusal)
        {
            return new ModelEstimate(Outcome.None, Refused) { Refusal = refusal.Message };
        }
    }
}
