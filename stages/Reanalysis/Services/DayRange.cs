namespace Exceed.Reanalysis.Services;

/// <summary>Days from one to another, both included.</summary>
internal sealed record DayRange(DateOnly From, DateOnly To)
{
    public IEnumerable<DateOnly> Each =>
        Enumerable.Range(From.DayNumber, Math.Max(0, To.DayNumber - From.DayNumber + 1)).Select(DateOnly.FromDayNumber);

    /// <summary>As it stands in the name of a piece.</summary>
    public string Name => $"{From:yyyy-MM-dd}_{To:yyyy-MM-dd}";

    public static DayRange OfYear(int year) => new(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31));

    /// <summary>The days that a period touches.</summary>
    public static DayRange Of(Period period) =>
        new(DateOnly.FromDayNumber(period.From.DayNumber), DateOnly.FromDayNumber(period.To.DayNumber));

    /// <summary>The unbroken runs among some days.</summary>
    public static IEnumerable<DayRange> RunsOf(IEnumerable<DateOnly> ascending)
    {
        // Within a run, a day's number and its index rise together.
        var runs = ascending.Index().GroupBy(day => day.Item.DayNumber - day.Index);
        return runs.Select(run => new DayRange(run.First().Item, run.Last().Item));
    }

    /// <summary>
    /// Reads a <see cref="Name"/>, or a year, by which Exceed 0.1.0 named its pieces from Open-Meteo.
    /// </summary>
    public static DayRange? Parse(string name)
    {
        if (int.TryParse(name, out int year) && year is >= 1 and <= 9999)
            return OfYear(year);
        return
            name.Split('_') is [string first, string last]
            && DateOnly.TryParse(first, out DateOnly from)
            && DateOnly.TryParse(last, out DateOnly to)
            ? new DayRange(from, to)
            : null;
    }

    public bool Holds(DateOnly day) => From <= day && day <= To;

    /// <summary>The days that both have, which may be none.</summary>
    public DayRange Within(DayRange other) => new(From > other.From ? From : other.From, To < other.To ? To : other.To);

    /// <summary>Cut at a new year, if it spans one.</summary>
    public (DayRange Earlier, DayRange Later) Halves()
    {
        DateOnly middle =
            To.Year > From.Year
                ? new DateOnly((From.Year + To.Year + 1) / 2, 1, 1)
                : DateOnly.FromDayNumber((From.DayNumber + To.DayNumber) / 2);
        return (new DayRange(From, middle.AddDays(-1)), new DayRange(middle, To));
    }
}
