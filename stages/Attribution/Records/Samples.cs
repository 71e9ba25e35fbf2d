using System.Runtime.InteropServices;

namespace Exceed.Attribution.Records;

/// <summary>One variable as it was sampled: ascending UTC times, and no missing values.</summary>
internal sealed record Samples(string Name, CalendarTime[] Times, double[] Values)
{
    /// <summary>
    /// From each time to the middle of the interval that its value is of; null if the data does not say.
    /// </summary>
    public TimeSpan? Centre { get; init; }

    /// <summary>The samples whose values are present.</summary>
    public static Samples Present(string name, CalendarTime[] times, double[] values)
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
        if (kept == times.Length)
            return new Samples(name, times, values);

        var keptTimes = new CalendarTime[kept];
        var keptValues = new double[kept];
        for (int i = 0, next = 0; i < times.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                continue;
            keptTimes[next] = times[i];
            keptValues[next] = values[i];
            next++;
        }
        return new Samples(name, keptTimes, keptValues);
    }

    /// <summary>The same values at times that are so much later.</summary>
    public Samples Moved(TimeSpan later) =>
        later == TimeSpan.Zero
            ? this
            : this with
            {
                Times = Array.ConvertAll(Times, time => time + later),
                Centre = Centre - later,
            };

    /// <summary>
    /// How much later its times must be to stand in their intervals as the target's do. A target that does not say is
    /// taken at its word only if it is the finer, since it then cannot be far out.
    /// </summary>
    public TimeSpan LagBehind(Samples target)
    {
        if (Centre is not { } own)
            return TimeSpan.Zero;
        if (target.Centre is { } targets)
            return own - targets;
        return target.Step() < Step() ? own : TimeSpan.Zero;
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
