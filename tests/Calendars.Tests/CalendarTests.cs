namespace Exceed.Calendars.Tests;

public class CalendarTests
{
    public static TheoryData<CfCalendar> Calendars => [.. Enum.GetValues<CfCalendar>()];

    // Every day around the reform and a century's end, and every 97th of nine thousand years.
    [Theory, MemberData(nameof(Calendars))]
    public void Days_have_the_dates_that_cftime_gives_them(CfCalendar calendar)
    {
        const string Script = """
            days = [*range(0, 3_200_000, 97), *range(577_000, 578_500), *range(693_000, 694_500)]
            for day, date in zip(days, cftime.num2date(days, "days since 0001-01-01", sys.argv[1])):
                print(day, f"{date.year:04}-{date.month:02}-{date.day:02}")
            """;
        CalendarTime origin = new Stamp(1, 1, 1).In(calendar).Value;
        foreach (string line in Machine.Script("cftime", Script, calendar.Name()).TrimEnd().Split('\n'))
        {
            string[] cells = line.Split(' ');
            CalendarTime time = origin.AddDays(int.Parse(cells[0]));
            Assert.Equal(cells[1], $"{time:yyyy-MM-dd}");
            Assert.Equal(time, Stamp.Parse(cells[1]).Value.In(calendar));
        }
    }

    [Fact]
    public void The_Gregorian_calendar_is_DateTimes()
    {
        for (var day = new DateTime(1, 1, 1, 13, 30, 0); day.Year < 9990; day = day.AddDays(53))
        {
            CalendarTime time = day;
            Assert.Equal((day.Year, day.Month, day.DayOfYear), (time.Year, time.Month, time.DayOfYear));
            Assert.Equal($"{day:s} {day:HH:mm 'UTC on' d MMMM yyyy}", $"{time:s} {time:HH:mm 'UTC on' d MMMM yyyy}");
        }
    }

    [Theory, MemberData(nameof(Calendars))]
    public void The_year_before_the_first_is_zero(CfCalendar calendar)
    {
        CalendarTime time = new Stamp(1, 1, 1).In(calendar).Value.AddHours(-18);
        Assert.Equal(calendar == CfCalendar.Days360 ? "0000-12-30T06:00:00" : "0000-12-31T06:00:00", $"{time}");
        Assert.Equal(TimeSpan.FromHours(6), time.TimeOfDay);
    }

    [Theory]
    [InlineData("2003-02-30", "Days360")]
    [InlineData("2003-02-29T12:00Z", "AllLeap Days360")]
    [InlineData("1900-02-29 00:00:00", "Julian AllLeap Days360")]
    [InlineData("1582-10-10", "Gregorian Julian NoLeap AllLeap Days360")]
    [InlineData("0001-08-31", "Gregorian Mixed Julian NoLeap AllLeap")]
    public void A_date_is_in_some_calendars_only(string text, string calendars)
    {
        Stamp date = Stamp.Parse(text).Value;
        Assert.Equal(calendars, string.Join(' ', Enum.GetValues<CfCalendar>().Where(own => date.In(own) is not null)));
    }

    [Theory]
    [InlineData("2003-02-31"), InlineData("2003-13-01"), InlineData("03-02-01"), InlineData("2003-02-01T24:00")]
    [InlineData("2003-02-01T12:00+02:00"), InlineData("2003-+2-01"), InlineData("")]
    public void What_is_no_plain_date_is_not_parsed(string text) => Assert.Null(Stamp.Parse(text));

    [Fact]
    public void Times_of_two_calendars_cannot_be_compared()
    {
        var date = new Stamp(2003, 8, 1);
        Assert.Throws<InvalidOperationException>(() => date.In(CfCalendar.NoLeap) < date.In(CfCalendar.Gregorian));
    }
}
