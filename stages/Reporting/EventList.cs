using Exceed.Attribution.Records;

namespace Exceed.Reporting;

/// <summary>Hot spells as lines of YAML, any one of which can stand in a site file.</summary>
internal static class EventList
{
    public static string Of(HotSpell[] spells, string targetUnits, string sourceUnits, bool synthetic) =>
        (synthetic ? $"# {Wording.MadeUp}\n" : "")
        + "# The record's highest peaks, and the source's anomaly at each start. Paste one line over a site's event.\n"
        + string.Concat(
            spells.Select(spell =>
                $"event: {{start: {Time(spell.Start)}, peak_by: "
                + $"{Time(spell.Peak)}}}  # {Wording.WithUnits(Wording.Round(spell.Highest, 3), targetUnits)}; "
                + (
                    spell.Problem.Length > 0
                        ? $"not usable as it is: {spell.Problem}\n"
                        : $"source {Wording.WithUnits(Wording.Round(spell.SourceAnomaly), sourceUnits)} "
                            + $"({Wording.Round(spell.SourceAnomalySd)} sd)\n"
                )
            )
        );

    private static string Time(DateTime time) => time.Second == 0 ? $"{time:yyyy-MM-dd'T'HH:mm}" : $"{time:s}";
}
