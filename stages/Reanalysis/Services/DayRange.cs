namespace Exceed.Reanalysis.Services;

/// <summary>Days from one to another, both included.</summary>
internal sealed record DayRange(DateOnly From, DateOnly To)
{
    public IEnumerable<DateOnly> Each =>
        Enumerable.Range(From.DayNumber, Math.Max(0, To.DayNumber - From.DayNumber + 1)).Select(DateOnly.FromDayNumber);

    /// <summary>As it stands in the name of a piece.</summary>
    public string Name => $"{From:yyyy-MM-dd}_{To:yyyy-MM-dd}";

    public static DayRange OfYear(int year) => new(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31));

    public static DayRange? Parse(string name) =>
        name.Split('_') is [string first, string last]
        && DateOnly.TryParse(first, out DateOnly from)
        && DateOnly.TryParse(last, out DateOnly to)
            ? new DayRange(from, to)
            : null;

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
