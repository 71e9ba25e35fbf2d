using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Pages;

/// <summary>The part of the report that says what is taken as given, and what does not follow from the result.</summary>
internal static class LimitsSection
{
    public static Html Render(Findings findings)
    {
        string[] cautions = [.. new ClimateWording(findings).Cautions()];
        Html ofClimate = cautions.Length == 0 ? Html.Empty : Document.List(cautions);
        if (findings.IsWithheld)
            return $"{ofClimate}\n<p>It establishes no effect of {findings.Question.Driver}, and no lack of one.</p>";
        return $"{ofClimate}\n{Conditions(findings)}\n{Limits(findings)}";
    }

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
            ? $"The counterfactual also takes from {Wording.Listed(findings.MediatorNames)} any part that this departure caused."
            : "";
        return $"""
            <p>Both probabilities of the finding start from the state observed {findings.Question.Period.At(
                findings.Event.Start
            )},
            {circulation}.
            They differ in whether the target feels {findings.Question.Driver} as {factual}, or
            {findings.Question.FrozenAt}.
            {mediated} {joint}</p>
            """;
    }

    private static Html Limits(Findings findings)
    {
        string driver = findings.Question.Driver;
        string period = findings.Definition.Kind == EventKind.Terminal ? "one moment" : "this window";
        return $"""
            <ul>
            <li>They are chances for {period}, from this start. They are not return periods, nor chances for a season.</li>
            <li>They belong to a fitted model. A driver that it lacks, and that goes with {driver}, is credited to {driver}.</li>
            <li>They say nothing of how {driver} came to be so, and so nothing of climate change.</li>
            <li>They leave out whatever {driver} did before the start{OtherPathways(findings)}.</li>
            <li>{Ranges(findings)}</li>
            </ul>
            """;
    }

    private static string OtherPathways(Findings findings)
    {
        int controls = findings.Support.Length - Record.FirstControlIndex;
        if (!findings.Question.DriverIsSource)
            return controls > 1 ? ", or did through the source or another control" : ", or did through the source";
        return findings.HoldsControl ? ", or did through the controls that are held" : "";
    }

    private static string Ranges(Findings findings)
    {
        if (!ReplicateChecks.HasRanges(findings))
            return "They have no ranges, so how far off they may be is not known.";

        (string shown, string form) =
            findings.Rivals.Length > 0
                ? (
                    "the sampling of seasons and the alternative specifications that were tried",
                    "in what no specification has"
                )
                : ("the sampling of seasons", "in the model's structure");
        string picking = findings.IsOutlook
            ? "from a climate that has changed since the baseline"
            : "from choosing an event because it was extreme";

        // A replayed event has its own weather, so none is left open.
        string weather =
            findings[Quantity.RangeIsOfEvent] == 0 || findings.HeadlineWarming.IsReplayed
                ? ""
                : $" That of the {findings.Question.ShiftName} adds the weather that the controls leave open.";
        return $"The ranges show {shown}: not errors in the data, {form}, or {picking}.{weather}";
    }
}
