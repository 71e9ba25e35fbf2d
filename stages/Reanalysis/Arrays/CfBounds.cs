using System.Text.RegularExpressions;

namespace Exceed.Reanalysis.Arrays;

/// <summary>
/// Where a value's time stands in the interval that it was taken over. CMIP stamps a day's mean at noon, NCEP at the
/// day's start and CESM at its end, and only the bounds tell them apart.
/// </summary>
internal static partial class CfBounds
{
    /// <summary>From a time to the middle of its interval.</summary>
    /// <returns>Null if the file does not say, or if its intervals are uneven or longer than a day.</returns>
    public static TimeSpan? CentreOf(ArrayVariable time, IReadOnlyList<ArrayVariable> all, CalendarTime[] times)
    {
        ArrayVariable? bounds = all.FirstOrDefault(other => other.Name == time.Text("bounds"));
        if (bounds is not { IsNumeric: true, Shape: [long rows, 2] } || rows != times.Length || rows == 0)
            return null;

        // The bounds are in their times' units. A run's first interval is often cut short, so the last one is taken.
        double[] edges = bounds.ReadUnpacked(new Box([rows - 1, 0], [1, 2]));
        CalendarTime[] ends = Decode(time, edges);
        if (ends.Length == 0 || ends.Append(times[^1]).Contains(CfTime.Missing))
            return null;
        TimeSpan before = new(times[^1].Ticks - ends[0].Ticks);
        TimeSpan after = new(ends[1].Ticks - times[^1].Ticks);
        bool isSound = before >= TimeSpan.Zero && after >= TimeSpan.Zero && before + after <= TimeSpan.FromDays(1);
        return isSound ? (after - before) / 2 : null;
    }

    /// <summary>Such a variable is of its times themselves, whatever bounds they have.</summary>
    public static bool IsInstantaneous(ArrayVariable variable) =>
        AtAPoint().IsMatch(variable.Text("cell_methods") ?? "");

    // Tools that change a time's units often leave its bounds behind, which must not make the file unreadable.
    private static CalendarTime[] Decode(ArrayVariable time, double[] edges)
    {
        try
        {
            return CfTime.Decode(time, edges);
        }
        catch (ReadException)
        {
            return [];
        }
    }

    [GeneratedRegex(@"\btime:\s*point\b")]
    private static partial Regex AtAPoint();
}
