namespace Exceed.Reanalysis;

/// <summary>UTC times from one to another, both included.</summary>
public sealed record Period(CalendarTime From, CalendarTime To)
{
    /// <summary>A period that holds this one's dates in another calendar.</summary>
    internal Period In(CfCalendar calendar)
    {
        // A period's margins are so many days, which may cross the end of a month that is shorter there.
        const int Slack = 3;
        return calendar == From.Calendar
            ? this
            : new Period(From.Stamp.NearestIn(calendar).AddDays(-Slack), To.Stamp.NearestIn(calendar).AddDays(Slack));
    }

    /// <param name="periods">With ascending starts and ends.</param>
    internal static bool AnyHolds(IReadOnlyList<Period> periods, CalendarTime time)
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
