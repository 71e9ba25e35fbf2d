namespace Exceed.Attribution.Fitting;

/// <summary>Increments of one season that follow each other without a gap.</summary>
/// <param name="First">The place of the first in <see cref="Increments.Chronological"/>.</param>
/// <param name="Start">Its time.</param>
/// <param name="Slot">Its time of day.</param>
internal readonly record struct Stretch(int First, int Count, int Season, CalendarTime Start, int Slot)
{
    /// <summary>Each day that it touches, and that day's places within it.</summary>
    public IEnumerable<(CalendarTime Day, Range Steps)> Days(int stepsPerDay)
    {
        CalendarTime day = Start.Date;
        for (int midnight = -Slot; midnight < Count; midnight += stepsPerDay, day = day.AddDays(1))
            yield return (day, Math.Max(0, midnight)..Math.Min(Count, midnight + stepsPerDay));
    }

    /// <summary>How many steps its first increment starts after the last of an earlier stretch.</summary>
    public long StepsAfter(Stretch earlier, TimeSpan step) =>
        (Start - earlier.Start).Ticks / step.Ticks - (earlier.Count - 1);
}
