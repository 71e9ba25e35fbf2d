using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Pages;

/// <summary>The part of the report that says what is taken as given, and what does not follow from the result.</summary>
internal static class LimitsSection
{
    public static Html Render(Findings findings) => $"{Conditions(findings)}\n{Limits(findings)}";

    private static Html Conditions(Findings findings)
    {
        string controls = string.Join(", ", findings.Support[Record.FirstControlIndex..].Select(one => one.Driver));
        string circulation = controls switch
        {
            "" => "and nothing holds the circulation fixed",
            _ when findings.IsOutlook => $"and take the controls ({controls}) from each baseline season in turn",
            _ => $"and take the controls ({controls}) as they were observed",
        };
        string factual = findings.Intervention.Driver == Record.SourceIndex ? "simulated" : "given";
        string joint = findings.Definition.IsJoint
            ? "The condition on the source is judged on the simulated source in both."
            : "";
        string mediated = findings.IsMediated
            ? $"In the counterfactual, {string.Join(", ", findings.MediatorNames)} loses the part that this departure caused."
            : "";
        return $"""
            <p>Both probabilities start from the state observed {findings.Question.Period.At(findings.Event.Start)},
            {circulation}.
            They differ only in whether the target feels {findings.Question.Driver} as {factual}, or
            {findings.Question.FrozenAt}.
            {mediated} {joint}</p>
            """;
    }

    private static Html Limits(Findings findings)
    {
        QuestionDescription question = findings.Question;
        string driver = question.Driver;
        string otherDrivers = question.DriverIsSource ? "the controls that are held" : "the source or another control";
        string period = findings.Definition.Kind == EventKind.Terminal ? "one moment" : "this window";
        string weather = findings.Bootstrap?.EventWarming is null
            ? ""
            : $" and, for the {question.ShiftName}, the weather that the controls leave open";
        string form = findings.Bootstrap is { Rivals.Length: > 0 }
            ? ", and the forms of the model that were tried: not errors in the data, in what no form has,"
            : ": not errors in the data, in the model's form,";
        string picking = findings.IsOutlook
            ? "or from a climate that has changed since the baseline"
            : "or from choosing an event because it was extreme";
        return $"""
            <ul>
            <li>They are chances for {period}, from this start. They are not return periods, nor chances for a season.</li>
            <li>They belong to a fitted model. A driver that it lacks, and that goes with {driver}, is credited to {driver}.</li>
            <li>They say nothing of how {driver} came to be so, and so nothing of climate change.</li>
            <li>They leave out whatever {driver} did before the start, or did through {otherDrivers}.</li>
            <li>The ranges show only the sampling of seasons{weather}{form} {picking}.</li>
            </ul>
            """;
    }
}
