using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting;

/// <summary>Extreme spells as lines of YAML, any one of which can stand in a site file.</summary>
/// <param name="endsAtPeak">Whether a spell is to be given by its peak, and not by a fixed end.</param>
internal sealed class EventList(EventDefinition definition, bool endsAtPeak, string targetUnits, string sourceUnits)
{
    public string Of(HotSpell[] spells, bool synthetic)
    {
        string extremes = (definition.Kind, definition.Sign) switch
        {
            (EventKind.Terminal, > 0) => "highest peaks",
            (EventKind.Terminal, _) => "lowest troughs",
            (_, > 0) => "highest spells",
            _ => "lowest spells",
        };
        return (synthetic ? $"# {MadeUp}\n" : "")
            + $"# The record's {extremes}, and the source's anomaly at each start. Paste one line over a site's event.\n"
            + string.Concat(spells.Select(Line));
    }

    private string Line(HotSpell spell)
    {
        string times =
            $"start: {spell.Start.Stamp.Brief}, {(endsAtPeak ? "peak_by" : "end")}: {spell.Peak.Stamp.Brief}";
        string remark =
            spell.Problem.Length > 0
                ? $"not usable as it is: {spell.Problem}"
                : $"source {Rounded(spell.SourceAnomaly, sourceUnits)} ({Round(spell.SourceAnomalySd)} sd)";
        return $"event: {{{string.Join(", ", [times, .. Question()])}}}  # {Rounded(spell.Highest, targetUnits, 3)}; {remark}\n";
    }

    // A line replaces the whole of a site's event, so it repeats what is asked.
    private IEnumerable<string> Question()
    {
        if (definition.Kind != EventKind.Terminal)
            yield return $"kind: {QuestionJson.NameOf(definition.Kind)}";
        if (definition.HasDays)
            yield return $"days: {definition.Days}";
        if (definition.Direction == Direction.Below)
            yield return "direction: below";
        if (double.IsFinite(definition.SourceLow))
            yield return $"source_above: {definition.SourceLow}";
        if (double.IsFinite(definition.SourceHigh))
            yield return $"source_below: {definition.SourceHigh}";
    }
}
