namespace Exceed.Reanalysis;

/// <summary>UTC times from one to another, both included.</summary>
public sealed record Period(DateTime From, DateTime To)
{
    internal static bool AnyHolds(IReadOnlyList<Period> periods, DateTime time)
    {
        for (int i = 0; i < periods.Count; i++)
        {
            if (time >= periods[i].From && time <= periods[i].To)
                return true;
        }
        return false;
    }

    internal static IEnumerable<int> YearsOf(IEnumerable<Period> periods) => periods.SelectMany(period => Enumerable.Range(period.From.Year, period.To.Year - period.From.Year + 1)).Distinct().Order();
}
