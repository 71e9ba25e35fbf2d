using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>What counts as the event.</summary>
internal static class EventSettings
{
    public static readonly Setting<EventKind> Kind = new(
        "event.kind",
        Shapes.Choice<EventKind>("terminal", "mean", "maximum", "duration"),
        EventKind.Terminal,
        "What must pass the threshold: the target at the end, its mean, its extreme anywhere in the window, "
            + "or its daily extreme on event.days days in a row."
    );

    public static readonly Setting<Direction> Direction = new(
        "event.direction",
        Shapes.Choice<Direction>("above", "below"),
        Attribution.Records.Direction.Above,
        "below is for cold events."
    );

    public static readonly Setting<int?> Days = new(
        "event.days",
        Shapes.Integer(1, 366).OrNone(),
        null,
        "For a duration: how many days in a row."
    );

    public static readonly Setting<double?> SourceBelow = new(
        "event.source_below",
        Shapes.Number().OrNone(),
        null,
        "The target counts only while the source is at or below this: hot and dry."
    );

    public static readonly Setting<double?> SourceAbove = new(
        "event.source_above",
        Shapes.Number().OrNone(),
        null,
        "The target counts only while the source is at or above this."
    );

    public static readonly Setting[] All = [Kind, Direction, Days, SourceBelow, SourceAbove];

    public static readonly Derived<EventDefinition> Whole = new(
        "event",
        site => new EventDefinition(
            site.Get(Kind),
            site.Get(Direction),
            site.Get(Days) ?? 1,
            site.Get(SourceAbove) ?? double.NegativeInfinity,
            site.Get(SourceBelow) ?? double.PositiveInfinity
        ),
        ToJson
    );

    /// <summary>Without the joint condition.</summary>
    public static readonly Derived<EventDefinition> Statistic = new(
        "event",
        site => site.Get(Whole).WithoutCondition,
        ToJson
    );

    public static readonly Derived<EventDefinition> Predicted = new(
        "event",
        site => PredictedOf(site.Get(Whole)),
        ToJson
    );

    /// <summary>A prediction of the target's value or mean has no direction.</summary>
    public static EventDefinition PredictedOf(EventDefinition whole) =>
        whole.WithoutCondition is { IsCounted: true } counted ? counted : new EventDefinition(whole.Kind);

    private static string ToJson(EventDefinition definition) =>
        JsonText.Of(
            string.Join(
                ' ',
                (
                    (string[])
                        [
                            $"{definition.Kind} {definition.Direction}".ToLowerInvariant(),
                            definition.Kind == EventKind.Duration ? $"for {definition.Days} days" : "",
                            definition.IsJoint
                                ? $"with the source from {JsonText.Of(definition.SourceLow)} to "
                                    + $"{JsonText.Of(definition.SourceHigh)}"
                                : "",
                        ]
                ).Where(part => part.Length > 0)
            )
        );
}
