namespace Exceed.Attribution.Tests;

/// <summary>The climatology, the checks of the baseline and the event's analogues, on made-up daily records.</summary>
public class BaselineTests
{
    private static readonly Season Summer = new(6, 3);
    private static readonly Season Winter = new(12, 3);

    [Theory]
    [InlineData(12, "1984-12-26", "1985-01-03")]
    [InlineData(12, "1984-02-24", "1984-02-29")]
    [InlineData(12, "1985-12-01", "1985-12-05")]
    [InlineData(6, "1984-08-27", "1984-08-31")]
    [InlineData(6, "1985-06-01", "1985-06-05")]
    public void Every_season_enters_the_climatology_on_leap_days_and_at_its_edges(
        int firstMonth,
        string start,
        string end
    )
    {
        // Each season has a level of its own, so a mean over only some of them would stand out.
        Season season = firstMonth == 12 ? Winter : Summer;
        double Level(CalendarTime time) => season.YearOf(time) is int year ? year % 4 + 0.01 * (year - 1980) : 0;
        Episode episode = Extract(Data(Level, Level, Level), season, start, end);
        int eventYear = season.YearOf(Utc(start)).Value;
        double mean = Enumerable
            .Range(1980, 12)
            .Where(year => year != eventYear)
            .Average(year => Level(season.Opening(year)));

        Assert.All(episode.Normals.Variables.SelectMany(values => values), normal => Assert.Equal(mean, normal, 1e-12));
    }

    [Fact]
    public void Inside_a_season_the_climatology_is_the_mean_by_day_of_year()
    {
        Episode episode = Extract(Data(source: time => time.DayOfYear), Summer, "1984-07-01", "1984-07-03");
        Assert.Equal([183, 184, 185], episode.Normals.Source);
    }

    [Fact]
    public void A_sound_baseline_draws_no_note()
    {
        Assert.Empty(Notes(Data()));

        // Rain is 0 for days on end in every season.
        Assert.Empty(Notes(Data(control: time => time.DayOfYear % (8 + time.Year % 5) == 0 ? 5 + time.Year % 7 : 0)));
    }

    [Fact]
    public void Seasons_that_are_absent_or_dropped_are_named_with_their_cause()
    {
        Alignment data = Data(
            source: time => time.Year == 1990 && time.Month != 8 ? double.NaN : Soil(time),
            control: time => time.Year is 1981 or 1982 or 1987 ? double.NaN : Air(time)
        );

        string[] notes = Notes(data, firstYear: 1975);

        Assert.StartsWith(
            "The baseline asks for 16 seasons, and only 8 can be fitted: there is no data in 1975 to 1979; "
                + "the control C is missing in 1981 to 1982 and 1987.",
            notes[0]
        );
        Assert.Contains("the source has gaps in 1990", notes[1]);
        Assert.Equal(2, notes.Length);
    }

    [Fact]
    public void A_day_that_many_seasons_lack_is_named()
    {
        Alignment data = Data(source: time =>
            time.Year > 1985 && time.Stamp is { Month: 8, Day: > 1 and < 6 } ? double.NaN : Soil(time)
        );
        Assert.Contains("climatology rests on", Assert.Single(Notes(data)));
    }

    [Theory]
    [InlineData("source", 1988, 0, 0, "stays at 0")]
    [InlineData("source", 1988, 0, 0.3, "or at one value")]
    [InlineData("source", 1988, 100, 0, "same units")]
    [InlineData("source", 1984, 100, 0, "same units")]
    [InlineData("target", 1981, 1.8, 32, "same units")]
    [InlineData("target", 1981, 0, 0, "stays at 0")]
    [InlineData("control C", 1991, 9.81, 0, "same units")]
    public void A_season_of_one_value_or_in_other_units_is_named(
        string variable,
        int year,
        double scale,
        double offset,
        string said
    )
    {
        Func<CalendarTime, double> Spoil(string name, Func<CalendarTime, double> sound) =>
            time => name == variable && time.Year == year ? scale * sound(time) + offset : sound(time);

        string note = Assert.Single(Notes(Data(Spoil("target", Air), Spoil("source", Soil), Spoil("control C", Air))));

        Assert.StartsWith($"In {year}, the {variable} ", note);
        Assert.Contains(said, note);
    }

    [Fact]
    public void Part_of_a_season_that_is_filled_with_zeros_is_named()
    {
        Alignment data = Data(target: time => time.Stamp is { Year: 1989, Month: 7, Day: < 10 } ? 0 : Air(time));
        Assert.StartsWith("In 1989, the target stays at 0", Assert.Single(Notes(data)));
    }

    [Fact]
    public void Values_outside_the_bounds_are_counted_and_their_seasons_named()
    {
        Record baseline = Extract(
            Data(source: time => time.Stamp is { Year: 1982 or 1986, Month: 7, Day: 4 } ? 0.7 : Soil(time))
        ).Baseline;
        Assert.Contains(
            "at 2 of the baseline's times, in 1982 and 1986.",
            BaselineChecks.OutsideBounds(baseline, Summer, new(0.01, 0.6))
        );
        Assert.Null(BaselineChecks.OutsideBounds(baseline, Summer, new(0.01, 0.7)));
    }

    // The target counts the days from 1 August, so each window's statistic can be seen by eye.
    [Theory]
    [InlineData(nameof(EventKind.Terminal), 1, 4)]
    [InlineData(nameof(EventKind.Mean), 1, 2.5)]
    [InlineData(nameof(EventKind.Maximum), 1, 4)]
    [InlineData(nameof(EventKind.Maximum), -1, 1)]
    [InlineData(nameof(EventKind.Duration), 1, 2)]
    public void Quantiles_of_the_statistic_are_over_like_windows_within_a_week_of_the_date(
        string kind,
        int sign,
        double median
    )
    {
        Episode episode = Extract(Data(target: time => (time - new DateTime(time.Year, 8, 1)).TotalDays));
        var definition = new EventDefinition(
            Enum.Parse<EventKind>(kind),
            sign > 0 ? Direction.Above : Direction.Below,
            Days: kind == "Duration" ? 3 : 1
        );

        double[] thresholds = new ThresholdRule(StatisticQuantiles: [0, 0.5, 1]).Apply(
            definition,
            episode.Baseline,
            episode.Window
        );

        Assert.Equal([median - 7, median, median + 7], thresholds);
    }

    [Fact]
    public void Too_few_windows_for_quantiles_of_the_statistic_are_refused()
    {
        Episode episode = Extract(
            Data(target: time => time.Year is 1983 or 1984 || time.Month == 6 ? Air(time) : double.NaN)
        );
        var rule = new ThresholdRule(StatisticQuantiles: [0.9]);
        var refusal = Assert.Throws<AttributionException>(() =>
            rule.Apply(EventDefinition.Paper, episode.Baseline, episode.Window)
        );
        Assert.Contains("it has 15 without a gap", refusal.Message);
    }

    private static double Air(CalendarTime time) => 20 + 4 * Math.Sin(time.DayOfYear) + Math.Cos(time.Year);

    private static double Soil(CalendarTime time) =>
        0.3 + 0.01 * Math.Sin(0.1 * time.DayOfYear) + 0.04 * Math.Sin(time.Year);

    private static CalendarTime Utc(string date) => DateTime.SpecifyKind(DateTime.Parse(date), DateTimeKind.Utc);

    private static Alignment Data(
        Func<CalendarTime, double> target = null,
        Func<CalendarTime, double> source = null,
        Func<CalendarTime, double> control = null
    )
    {
        CalendarTime[] days = [.. Enumerable.Range(0, 4500).Select(day => Utc("1980-01-01").AddDays(day))];
        Samples Sample(string name, Func<CalendarTime, double> value) =>
            Samples.Present(name, days, [.. days.Select(value)]);
        return new Alignment(
            Sample("target", target ?? Air),
            Sample("source", source ?? Soil),
            [Sample("C", control ?? Air)]
        );
    }

    private static Episode Extract(
        Alignment data,
        Season season = null,
        string start = "1984-08-01",
        string end = "1984-08-05",
        int firstYear = 1980
    ) =>
        Episode.Extract(
            data,
            season ?? Summer,
            firstYear,
            1991,
            new EventTimes(Utc(start), Utc(end), EndsAtPeak: false)
        );

    private static string[] Notes(Alignment data, int firstYear = 1980) =>
        [.. BaselineChecks.Notes(Extract(data, firstYear: firstYear), data, firstYear, 1991)];
}
