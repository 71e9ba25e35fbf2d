using System.Runtime.InteropServices;

namespace Exceed.Attribution.Records;

/// <summary>One variable as it was sampled: ascending UTC times, and no missing values.</summary>
internal sealed record Samples(string Name, CalendarTime[] Times, double[] Values)
{
    /// <summary>The samples whose values are present, moved earlier by <paramref name="lead"/>.</summary>
    public static Samples Present(string name, CalendarTime[] times, double[] values, TimeSpan lead = default)
    {
        int kept = 0;
        foreach (double value in values)
            kept += double.IsFinite(value) ? 1 : 0;
        if (kept < 2)
        {
            throw new AttributionException(
                $"The data holds {(kept == 0 ? "no value" : "only one value")} of {name}. "
                    + "Check that its variables cover the same times."
            );
        }
        if (kept == times.Length && lead == default)
            return new Samples(name, times, values);

        var keptTimes = new CalendarTime[kept];
        var keptValues = new double[kept];
        for (int i = 0, next = 0; i < times.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                continue;
            keptTimes[next] = times[i] - lead;
            keptValues[next] = values[i];
            next++;
        }
        return new Samples(name, keptTimes, keptValues);
    }

    /// <summary>The commonest spacing.</summary>
    public TimeSpan Step() => new(Commonest(Times.Length - 1, i => Times[i + 1].Ticks - Times[i].Ticks));

    /// <summary>Where most samples fall within a step: 30 minutes for hourly values at half past.</summary>
    public TimeSpan Offset(TimeSpan step) => new(Commonest(Times.Length, i => Times[i].TimeOfDay.Ticks % step.Ticks));

    // The smallest, where several are equally common. Counted in runs, since nearly all are the same.
    private static long Commonest(int count, Func<int, long> value)
    {
        var counts = new Dictionary<long, int>();
        for (int i = 0; i < count; )
        {
            int first = i;
            long current = value(i);
            while (++i < count && value(i) == current) { }
            CollectionsMarshal.GetValueRefOrAddDefault(counts, current, out _) += i - first;
        }
        long commonest = 0;
        int most = 0;
        foreach ((long candidate, int times) in counts)
        {
            if (times > most || (times == most && candidate < commonest))
            {
                commonest = candidate;
                most = times;
            }
        }
        return commonest;
    }
}
