namespace Exceed.Reanalysis;

/// <summary>UTC times from one to another, both included.</summary>
public sealed record Period(DateTime From, DateTime To)
{
    /// <param name="periods">With ascending starts and ends.</param>
    internal static bool AnyHolds(IReadOnlyList<Period> periods, DateTime time)
    {
        int low = 0;
        int high = periods.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (periods[middle].To < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low < periods.Count && periods[low].From <= time;
    }

    internal static IEnumerable<int> YearsOf(IEnumerable<Period> periods) =>
        periods
            .SelectMany(period => Enumerable.Range(period.From.Year, period.To.Year - period.From.Year + 1))
            .Distinct()
            .Order();
}
