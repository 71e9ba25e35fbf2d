namespace Exceed.Attribution.Records;

/// <summary>
/// One run of months, named by the year in which it starts, so that December to February is one season.
/// </summary>
internal sealed record Season(int FirstMonth, int Months)
{
    /// <summary>The season that holds a time; null between seasons.</summary>
    public int? YearOf(DateTime time) =>
        (time.Month - FirstMonth + 12) % 12 < Months ? time.Year - (time.Month < FirstMonth ? 1 : 0) : null;

    public DateTime Opening(int year) => new(year, FirstMonth, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>The first moment after the season.</summary>
    public DateTime Closing(int year) => Opening(year).AddMonths(Months);
}
