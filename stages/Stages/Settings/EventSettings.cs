using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>What counts as the event.</summary>
internal static class EventSettings
{
    public static readonly Setting<EventKind> Kind = new(
        "event.kind",
        Shapes.Choice<EventKind>("terminal", "mean", "maximum", "duration", "running_mean"),
        EventKind.Terminal,
        "What must pass the threshold: the target at the end, its mean, its extreme anywhere in the window, "
            + "its daily extreme on event.days days in a row, or the highest mean of that many daily extremes (TX3x)."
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
        "For a duration or a running mean: how many days in a row."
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

    public static readonly Setting<Circulation> Circulation = new(
        "event.circulation",
        Shapes.Choice<Circulation>("observed", "resampled"),
        Attribution.Records.Circulation.Observed,
        "resampled makes an outlook: each path takes the controls of a baseline season, and the end may lie beyond the record."
    );

    public static readonly Setting[] All = [Kind, Direction, Days, SourceBelow, SourceAbove, Circulation];

    public static EventDefinition DefinitionOf(Site site) =>
        new(
            site.Get(Kind),
            site.Get(Direction),
            Days: site.Get(Days) ?? 1,
            SourceLow: site.Get(SourceAbove) ?? double.NegativeInfinity,
            SourceHigh: site.Get(SourceBelow) ?? double.PositiveInfinity
        );
}
