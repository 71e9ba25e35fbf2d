using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The sentences of the <see cref="Methods"/> on the two worlds, and on how they were compared.</summary>
internal sealed class MethodsOfAttribution(PublishedRun run)
{
    private readonly QuestionDescription question = run.Question;

    public string Replay =>
        $"The {question.ShiftName} in the event that happened was found by replaying it: the noise that the observed "
        + "target implies under the fitted model was run through the counterfactual, along the observed source, "
        + "and the result was subtracted from what was observed.";

    public string MeanShift =>
        $"The mean {question.ShiftName} is the difference between the two worlds' means over those paths"
        + $"{(question.Event.IsJoint ? ", without the condition on the source" : "")}.";

    public string Event(string threshold) =>
        $"The event was defined by {question.Target}, as {question.Passing(threshold)}.";

    /// <summary>None unless the end was chosen after the fact.</summary>
    public IEnumerable<string> ChosenEnd()
    {
        bool endsAtPeak = question is { Event.Kind: EventKind.Terminal, IsOutlook: false, Period.EndsVary: false };
        if (endsAtPeak && run.Setting("event.peak_by") != "")
            yield return $"That time was chosen as the observed {(question.IsAbove ? "peak" : "trough")}.";
    }

    /// <param name="mediators">Those of the model. They respond only to the source.</param>
    public IEnumerable<string> Counterfactual(IEnumerable<string> mediators)
    {
        yield return $"In the counterfactual, the target felt {question.Counterfactual}.";
        string[] moved = question.DriverIsSource ? [.. mediators] : [];
        string[] held = [.. run.Controls.Except([.. moved, question.DriverRole])];
        if (moved.Length > 0)
        {
            string role =
                moved.Length == 1 ? "was a mediator, and there lost its" : "were mediators, and there lost their";
            yield return $"{Named(moved)} {role} fitted response to that departure of the source.";
        }
        if (held.Length > 0)
            yield return $"{Named(held)} {(held.Length == 1 ? "was" : "were")} held, and so the same in both worlds.";
        else
            yield return "No control was held.";
    }

    public string Probabilities(double paths, string start)
    {
        string how = question.Event.IsCounted ? "counted on" : "averaged over";
        string controls = question switch
        {
            { HasControls: false } => "",
            { IsOutlook: true } => ", each under the controls of one baseline season over the same dates",
            _ => ", given the observed controls",
        };
        return $"Probabilities were {how} {paths:N0} simulated paths from {start}{controls}, "
            + "and the risk ratio is the factual one over the counterfactual.";
    }

    /// <summary>"200 bootstrap replicates, each …".</summary>
    public string Replicates(double count, bool withRivals)
    {
        string weights =
            run.Setting("bootstrap.weights") == "dirichlet"
                ? $"given Dirichlet weights ({run.Cite(Citation.BayesianBootstrap)})"
                : $"{(run.IsExtended ? "given balanced Poisson weights, as in drawing" : "drawn")} with replacement ({run.Cite(Citation.Bootstrap)})";
        string form = withRivals
            ? ", moved by any alternative specification that predicted those seasons better when they were held out, and given random errors for any mediated part and for the replay's noise"
            : "";
        return $"{count:N0} bootstrap replicates, each refitted in the same form to whole seasons {weights}{form}";
    }

    // "The control H (air temperature at 850 hPa)".
    private string Named(string[] controls)
    {
        string InWords(string name) => $"{name} ({question.Data.First(use => use.Role == name).Meaning})";
        return $"The {(controls.Length == 1 ? "control" : "controls")} {Listed(controls.Select(InWords))}";
    }
}
