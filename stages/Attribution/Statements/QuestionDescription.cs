using System.Text;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>
/// What was asked: which variables, which event over which times, and against what. Every sentence, label and legend
/// takes its words for these from here.
/// </summary>
internal sealed record QuestionDescription
{
    public required DataUse[] Data { get; init; }

    public required EventDefinition Event { get; init; }

    public required EventPeriod Period { get; init; }

    public Circulation Circulation { get; init; }

    public bool IsOutlook => Circulation == Circulation.Resampled;

    /// <summary>What is intervened on: "source", or a control's name.</summary>
    public required string DriverRole { get; init; }

    public required ReferenceKind ReferenceKind { get; init; }

    /// <summary>Of a fixed reference.</summary>
    public required double ReferenceValue { get; init; }

    /// <summary>ε.</summary>
    public required double Strength { get; init; }

    public string TargetUnits => UnitsOf("target");

    public string SourceUnits => UnitsOf("source");

    public bool IsAbove => Event.Direction == Direction.Above;

    public bool DriverIsSource => DriverRole == "source";

    public bool HasControls => Array.Exists(Data, use => use.Role is not ("target" or "source"));

    public bool TargetIsTemperature => Uses("target").All(use => use.IsTemperature);

    public bool SourceIsSoil => Uses("source").All(use => use.IsSoilMoisture);

    /// <summary>"the temperature", "the daily maximum temperature", or "the target".</summary>
    public string Target => $"the {DailyWords}{(TargetIsTemperature ? "temperature" : "target")}";

    /// <summary>"the soil moisture", or "the source (stl1)".</summary>
    public string Source =>
        string.Join(", ", Uses("source").Select(use => use.Variable)) switch
        {
            _ when SourceIsSoil => "the soil moisture",
            "source" => "the source",
            var names => $"the source ({names})",
        };

    /// <summary>The source, or a control's name.</summary>
    public string Driver => DriverIsSource ? Source : DriverRole;

    /// <summary>"its climatology", "its ensemble mean", or a value.</summary>
    public string Reference =>
        ReferenceKind switch
        {
            ReferenceKind.Climatology => "its climatology",
            ReferenceKind.EnsembleMean => "its ensemble mean",
            _ => Unrounded(ReferenceValue, UnitsOf(DriverRole)),
        };

    /// <summary>"at its climatology", or "50% of the way to its climatology".</summary>
    public string FrozenAt => Strength == 1 ? $"at {Reference}" : $"{100 * Strength:G6}% of the way to {Reference}";

    /// <summary>"the state of the soil moisture", or "50% of the effect of" that.</summary>
    public string PlainCause =>
        $"{(Strength == 1 ? "" : $"{100 * Strength:G6}% of the effect of ")}the state of {Driver}";

    /// <summary>"the soil moisture at its climatology".</summary>
    public string Counterfactual => $"{Driver} {FrozenAt}";

    /// <summary>The name of the driver's effect on the mean, which keeps its sign.</summary>
    public string ShiftName => TargetIsTemperature && IsAbove ? "warming" : "shift";

    /// <summary>The heading of a panel of the event's probabilities.</summary>
    public string ProbabilityName =>
        this switch
        {
            { Event.IsJoint: true } => "Joint probability",
            { IsAbove: true } => "Exceedance probability",
            _ => "Probability of falling below",
        };

    /// <summary>Where in the window the statistic is taken: "on average from 2 August to 6 August 2019".</summary>
    public string When =>
        Event.Kind switch
        {
            EventKind.Terminal => AtTheEnd,
            EventKind.Mean => $"on average {Period.Counted}",
            EventKind.Maximum => $"at its {(IsAbove ? "highest" : "lowest")} {Period.Counted}",
            EventKind.RunningMean => $"in its {(IsAbove ? "highest" : "lowest")} {RunningMean} {Period.Counted}",
            _ => $"at the level that it {Reached} {InARow} {Period.Counted}",
        };

    private string Reached =>
        (IsAbove, IsOutlook) switch
        {
            (true, true) => "reaches",
            (true, false) => "reached",
            (false, true) => "falls to",
            (false, false) => "fell to",
        };

    /// <summary>"the temperature at its highest from 2 August to 6 August 2019".</summary>
    public string Statistic => $"{Target} {When}";

    /// <summary>What a catalogue picks a window by: "highest temperature at its end".</summary>
    public string Extreme
    {
        get
        {
            string extreme = IsAbove ? "highest" : "lowest";
            string name = Target["the ".Length..];
            return Event.Kind switch
            {
                EventKind.Terminal => $"{extreme} {name} at its end",
                EventKind.Mean => $"{extreme} average {name}",
                EventKind.Maximum => $"{extreme} {name}",
                EventKind.RunningMean => $"{extreme} {name} as {ARunningMean}",
                _ => $"{extreme} {name} that was reached {InARow}",
            };
        }
    }

    /// <summary>The event at any threshold, with its times and its condition.</summary>
    public string AnyThreshold => Passing("the threshold");

    public string EventSentence => $"Event: {(DailyWords.Length > 0 ? $"{Target} " : "")}{AnyThreshold}.";

    public string CounterfactualSentence => $"Counterfactual: {Counterfactual}.";

    /// <summary>The whole question, as it stands under a title.</summary>
    public string[] Sentences =>
        [EventSentence, CounterfactualSentence, .. OutlookSentences, .. Period.CalendarSentences];

    /// <summary>One for an outlook, and none otherwise.</summary>
    public string[] OutlookSentences =>
        IsOutlook ? [$"An outlook under the weather of past seasons. {NoForecast}"] : [];

    /// <summary>The event's words before its threshold: "exceeding", or "a mean below".</summary>
    public string BeforeThreshold =>
        (Event.Kind, IsAbove) switch
        {
            (EventKind.Mean, true) => "a mean above",
            (EventKind.Mean, false) => "a mean below",
            (EventKind.RunningMean, true) => $"{ARunningMean} above",
            (EventKind.RunningMean, false) => $"{ARunningMean} below",
            (_, true) => "exceeding",
            (_, false) => "falling below",
        };

    /// <summary>Those after it: " on 3 days in a row from 2 August to 6 August 2019", and any condition.</summary>
    public string AfterThreshold =>
        Event.Kind == EventKind.Terminal ? $" {AtTheEnd}{Condition}" : $"{HowOften} {Period.Counted}{Condition}";

    private string AtTheEnd =>
        Period.EndsVary
            ? $"at each cell's own {(IsAbove ? "peak" : "trough")} (the last {Period.At(Period.End)})"
            : Period.At(Period.End);

    private string DailyWords => Uses("target").First().Daily is { Length: > 0 } statistic ? $"daily {statistic} " : "";

    /// <summary>"3-day mean of daily maxima (TX3x)". A daily record may hold means, whose index has another name.</summary>
    private string RunningMean
    {
        get
        {
            (string extreme, string extremes, string index) = IsAbove
                ? ("maximum", "maxima", $"TX{Event.Days}x")
                : ("minimum", "minima", $"TN{Event.Days}n");
            if (Period.IsDaily && Uses("target").First().Daily != extreme)
                return $"{Event.Days}-day mean";
            bool isOfAir = Uses("target").All(use => use.IsAirTemperature);
            return $"{Event.Days}-day mean of daily {extremes}{(isOfAir ? $" ({index})" : "")}";
        }
    }

    private string ARunningMean => $"{(Event.Days is 8 or 11 or 18 or (>= 80 and < 90) ? "an" : "a")} {RunningMean}";

    private string InARow => Event.Days == 1 ? "on one day" : $"on {Event.Days} days in a row";

    private string HowOften =>
        Event.Kind switch
        {
            EventKind.Terminal => " then",
            EventKind.Mean or EventKind.RunningMean => "",
            EventKind.Maximum => " at some time",
            _ => $" {InARow}",
        };

    /// <summary>What a joint event asks of the source: " with the soil moisture at or below 0.2 m³/m³".</summary>
    private string Condition
    {
        get
        {
            if (!Event.IsJoint)
                return "";
            string subject = Event.Kind == EventKind.Mean ? $" with {Source} on average" : $" with {Source}";
            if (!double.IsFinite(Event.SourceLow))
                return $"{subject} at or below {Unrounded(Event.SourceHigh, SourceUnits)}";
            if (!double.IsFinite(Event.SourceHigh))
                return $"{subject} at or above {Unrounded(Event.SourceLow, SourceUnits)}";
            return $"{subject} from {Event.SourceLow:G6} to {Unrounded(Event.SourceHigh, SourceUnits)}";
        }
    }

    /// <summary>The event at a threshold, with its times and its condition.</summary>
    public string Passing(string threshold) => $"{BeforeThreshold} {threshold}{AfterThreshold}";

    /// <summary>The same without the times, for a sentence that follows <see cref="When"/>.</summary>
    public string PassingThen(string threshold) => $"{BeforeThreshold} {threshold}{HowOften}{Condition}";

    /// <summary>What a shift did, without its size: "warmed the air". In an outlook, "is expected to warm the air".</summary>
    public string Effect(double shift)
    {
        (string did, string does) = (TargetIsTemperature, shift < 0) switch
        {
            (true, true) => ("cooled", "cool"),
            (true, false) => ("warmed", "warm"),
            (false, true) => ("lowered", "lower"),
            (false, false) => ("raised", "raise"),
        };
        string what = Uses("target").All(use => use.IsAirTemperature) ? "the air" : "the target";
        return IsOutlook ? $"is expected to {does} {what}" : $"{did} {what}";
    }

    /// <summary>Against the ensemble's mean, an additive model's shift is zero but for rounding.</summary>
    public bool LeavesMean(double shift, double spread) =>
        ReferenceKind == ReferenceKind.EnsembleMean && Math.Abs(shift) < 1e-4 * spread;

    /// <summary>What stands beside every ratio: "Warming 1.7 °C (90% range 1.2 to 2.2) and spread 2.0 °C".</summary>
    public string ShiftAndSpread(HeadlineWarming shift, double spread)
    {
        string size = Rounded(shift.Warming, TargetUnits) + RangeText(shift.Range, value => Round(value));
        string weather = shift.IsReplayed ? $" {InOwnWeather}," : "";
        return $"{Capitalised(ShiftName)} {size}{weather} and spread {Rounded(spread, TargetUnits)}".Replace('-', '−');
    }

    /// <summary>What a quantity is, in this question's words.</summary>
    public string MeaningOf(Quantity quantity) =>
        new StringBuilder(quantity.Meaning)
            .Replace("{statistic}", Statistic)
            .Replace("{event}", AnyThreshold)
            .Replace("{warming}", ShiftName)
            .Replace("{source}", Source)
            .Replace("{side}", IsAbove ? "at or above" : "at or below")
            .Replace("{unconditional}", Event.IsJoint ? ", whatever the source did" : "")
            .Replace("{counterfactual}", Counterfactual)
            .ToString();

    public string UnitsOf(Quantity quantity) =>
        quantity.Unit switch
        {
            Unit.Target or Unit.Difference => TargetUnits,
            Unit.Source => SourceUnits,
            Unit.Days => "d",
            Unit.Hours => "h",
            _ => "",
        };

    public string UnitsOf(string role) => Uses(role).First().Units;

    private IEnumerable<DataUse> Uses(string role) => Data.Where(use => use.Role == role);
}
