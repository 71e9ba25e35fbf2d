using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>The <see cref="Checks"/> of the data and the settings that the user gave.</summary>
internal static class InputChecks
{
    public static string? TargetGaps(Findings findings)
    {
        int missing = findings.Event.MissingTargets;
        if (missing == 0)
            return null;
        string replay = findings.Parts.IsPaper
            ? ""
            : $" The event cannot be replayed, so the {findings.Question.ShiftName} is a mean over the weather left open.";
        return $"The target has a gap in the event: it is missing at {missing} of its times. "
            + $"The paths need only its first value, but what was observed of the event may be understated.{replay}";
    }

    public static string? NoControls(Findings findings)
    {
        int controls = findings.Support.Length - Record.FirstControlIndex;
        if (controls > findings.ControlsOfSourceAlone)
            return null;
        QuestionDescription question = findings.Question;
        string lack = controls == 0 ? "There are no controls" : $"There are no controls of {question.Target}";
        string cause =
            $"{lack}, so nothing holds the circulation fixed, "
            + $"and weather that moves both {question.Source} and {question.Target} is credited to the first.";
        if (findings.IsWithheld)
            return $"{cause} So the result is withheld. {ControlsToAdd(findings.Settings)}";
        return $"{cause} The result may be about twice too large, and may find an effect where {question.Source} has none: "
            + $"both were seen on made-up records. {ControlsToAdd(findings.Settings)}";
    }

    public static string ControlsToAdd(SettingsInForce? settings)
    {
        string ncep = settings is { CouldAddNcep: true } ? " With data.aloft: ncep they need no key." : "";
        return "Add controls of the weather under variables.controls: at best the geopotential height at 500 hPa "
            + $"(z@500) together with t@850, or else the pressure at the surface.{ncep}";
    }

    public static string? FarThresholds(Findings findings)
    {
        const int MostSpreads = 8;
        double mean = findings[Quantity.Mean];
        double spread = findings[Quantity.Spread];
        if (Array.Exists(findings.Exceedances, row => Math.Abs(row[Quantity.Threshold] - mean) < MostSpreads * spread))
            return null;
        bool areQuantiles = findings.ThresholdRule is { Quantiles: not null } or { StatisticQuantiles: not null };
        string remedy = areQuantiles
            ? "Choose other quantiles, or give event.thresholds."
            : "Check that event.thresholds are in the target's units.";
        return $"Every threshold is over {MostSpreads} spreads from the predicted "
            + $"{Rounded(mean, findings.TargetUnits, 3)}, where no hindcast can vouch for a probability. "
            + remedy;
    }
}
