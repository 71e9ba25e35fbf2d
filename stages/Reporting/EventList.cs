using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting;

/// <summary>Hot spells as lines of YAML, any one of which can stand in a site file.</summary>
internal static class EventList
{
    public static string Of(HotSpell[] spells, string targetUnits, string sourceUnits, bool synthetic) =>
        (synthetic ? $"# {MadeUp}\n" : "")
        + "# The record's highest peaks, and the source's anomaly at each start. Paste one line over a site's event.\n"
        + string.Concat(spells.Select(spell => Line(spell, targetUnits, sourceUnits)));

    private static string Line(HotSpell spell, string targetUnits, string sourceUnits)
    {
        string yaml = $"event: {{start: {spell.Start.Stamp.Brief}, peak_by: {spell.Peak.Stamp.Brief}}}";
        string remark =
            spell.Problem.Length > 0
                ? $"not usable as it is: {spell.Problem}"
                : $"source {Rounded(spell.SourceAnomaly, sourceUnits)} ({Round(spell.SourceAnomalySd)} sd)";
        return $"{yaml}  # {Rounded(spell.Highest, targetUnits, 3)}; {remark}\n";
    }
}
