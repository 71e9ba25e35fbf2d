namespace Exceed.Attribution.Tests;

public class RunningMeanTests
{
    // The start, and then five days of a night and a day.
    private static readonly double[] Week = [99, 10, 30, 14, 36, 12, 27, 20, 39, 19, 21];

    [Theory]
    [InlineData(1, true, 39)]
    [InlineData(2, true, 33)]
    [InlineData(3, true, 34)]
    [InlineData(5, true, 30.6)]
    [InlineData(3, false, 12)]
    public void It_is_the_most_extreme_mean_of_daily_extremes(int days, bool isAbove, double expected)
    {
        var definition = new EventDefinition(EventKind.RunningMean, isAbove ? Direction.Above : Direction.Below, days);

        Assert.Equal(expected, definition.StatisticOf(Week, stepsPerDay: 2), 1e-12);
    }

    [Fact]
    public void A_part_of_a_day_enters_no_mean()
    {
        var definition = new EventDefinition(EventKind.RunningMean, Days: 2);

        Assert.Equal(33, definition.StatisticOf([0, 10, 30, 14, 36, 50], stepsPerDay: 2));
        Assert.Equal(double.NaN, definition.StatisticOf([0, 10, 30, 50], stepsPerDay: 2));
    }

    [Fact]
    public void A_day_that_lacks_its_afternoon_is_refused()
    {
        Record window = Hours(days: 3);
        var definition = new EventDefinition(EventKind.RunningMean, Days: 3);
        window.Target[38] = double.NaN;
        WholeDays.RequireValues(definition, window);

        Array.Fill(window.Target, double.NaN, 38, 4);

        var refusal = Assert.Throws<AttributionException>(() => WholeDays.RequireValues(definition, window));
        Assert.Contains("the day from 2003-08-02T01:00", refusal.Message);
    }

    [Theory]
    [InlineData(0, true, false)]
    [InlineData(13, true, true)]
    [InlineData(18, true, false)]
    [InlineData(15, false, false)]
    [InlineData(2, false, true)]
    public void Days_that_begin_near_the_usual_extreme_draw_a_warning(int hour, bool isAbove, bool warns)
    {
        Direction direction = isAbove ? Direction.Above : Direction.Below;

        Assert.Equal(warns, WholeDays.SplitExtreme(Hours(days: 3), TimeSpan.FromHours(hour), direction) is not null);
    }

    // Warmest at 15:00, and coldest at 03:00.
    private static Record Hours(int days)
    {
        CalendarTime start = new DateTime(2003, 8, 1, 0, 0, 0, DateTimeKind.Utc);
        int[] hours = [.. Enumerable.Range(0, 24 * days + 1)];
        return new Record(
            Array.ConvertAll(hours, hour => start + TimeSpan.FromHours(hour)),
            TimeSpan.FromHours(1),
            ["target"],
            [Array.ConvertAll(hours, hour => double.CosPi((hour - 15) / 12.0))]
        );
    }
}
