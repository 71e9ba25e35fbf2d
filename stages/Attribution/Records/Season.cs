using System.Globalization;

namespace Exceed.Attribution.Records;

/// <summary>
/// One run of months, named by the year in which it starts, so that December to February is one season.
/// </summary>
internal sealed record Season(int FirstMonth, int Months)
{
    /// <summary>A month and its two neighbours.</summary>
    public static Season Around(int month) => new((month + 10) % 12 + 1, Months: 3);

    /// <summary>"June to August".</summary>
    public string InWords
    {
        get
        {
            string NameOf(int monthsIn) =>
                DateTimeFormatInfo.InvariantInfo.GetMonthName((FirstMonth - 1 + monthsIn) % 12 + 1);
            return Months == 1 ? NameOf(0) : $"{NameOf(0)} to {NameOf(Months - 1)}";
        }
    }

    /// <summary>With the months that a window needs, which starts in it. No season is longer than a year.</summary>
    public Season Reaching(Stamp start, Stamp end) =>
        YearOf(start) is int year
            ? this with
            {
                Months = Math.Clamp(12 * (end.Year - year) + end.Month - FirstMonth + 1, Months, 12),
            }
            : this;

    /// <summary>The season that holds a date; null between seasons.</summary>
    public int? YearOf(Stamp date) =>
        (date.Month - FirstMonth + 12) % 12 < Months ? date.Year - (date.Month < FirstMonth ? 1 : 0) : null;

    public int? YearOf(CalendarTime time) => YearOf(time.Stamp);

    /// <summary>The seasons in which some rows have a value of the target.</summary>
    public int[] YearsIn(Record rows)
    {
        bool HasTarget(int year) =>
            rows
                .Target.AsSpan(rows.RowFrom(Opening(year, rows.Calendar))..rows.RowFrom(Closing(year, rows.Calendar)))
                .ContainsAnyExcept(double.NaN);

        return
        [
            .. Enumerable.Range(rows.Times[0].Year - 1, rows.Times[^1].Year - rows.Times[0].Year + 2).Where(HasTarget),
        ];
    }

    public CalendarTime Opening(int year, CfCalendar calendar = CfCalendar.Gregorian) =>
        new Stamp(year, FirstMonth, Day: 1).NearestIn(calendar);

    /// <summary>The first moment after the season.</summary>
    public CalendarTime Closing(int year, CfCalendar calendar = CfCalendar.Gregorian)
    {
        (int yearsOn, int monthsIn) = Math.DivRem(FirstMonth - 1 + Months, 12);
        return new Stamp(year + yearsOn, monthsIn + 1, Day: 1).NearestIn(calendar);
    }

    public (CalendarTime From, CalendarTime Until) Span(int year, CfCalendar calendar) =>
        (Opening(year, calendar), Closing(year, calendar));
}
