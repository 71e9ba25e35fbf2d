using Exceed.Reanalysis.Synthetic;

namespace Exceed.Reanalysis.Tests;

public class SyntheticTests
{
    private static readonly DateTime June = new(2003, 6, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly DateTime Start = June.AddDays(61);
    private static readonly DateTime End = Start.AddHours(5 * 24 + 15);

    [Fact]
    public void A_seed_and_a_year_fix_a_season()
    {
        Assert.Equal(Summer(1).Temperature(End), Summer(1).Temperature(End));
        Assert.NotEqual(Summer(1).Temperature(End), Summer(2).Temperature(End));
    }

    [Fact]
    public void Holding_the_soil_on_its_own_path_changes_nothing_and_wetting_it_cools_the_afternoon() =>
        Assert.All(Enumerable.Range(0, 10).Select(Summer), season =>
        {
            Assert.Equal(season.Temperature(End), season.TemperatureWithSoilHeld(Start, End, season.Soil));
            Assert.InRange(
                season.TemperatureWithSoilHeld(Start, End, _ => 0.16)
                    - season.TemperatureWithSoilHeld(Start, End, _ => 0.24),
                1,
                7
            );
        });

    [Fact]
    public void The_record_has_ERA5s_names_steps_and_magnitudes()
    {
        string[] names = ["t2m", "swvl2", "z@500", "t@850"];
        IReadOnlyList<Series> series = SyntheticRecord.Read([Summer(0)], [.. names.Select(VariableName.Parse)]).Series;
        Assert.Equal([2208, 2208, 369, 369], series.Select(one => one.Times.Length));
        foreach (
            (Series one, (double low, double high)) in series.Zip([(12, 28), (0.12, 0.36), (5600, 5900), (4, 16.0)])
        )
        {
            Assert.InRange(one.Values.Average(), low, high);
        }
        Assert.Contains(
            "It has t2m",
            Assert.Throws<ReadException>(() => SyntheticRecord.Read([Summer(0)], [new("sp")])).Message
        );
    }

    private static SyntheticSeason Summer(int seed) => new(seed, SyntheticRecord.DefaultPlace, June, June.AddMonths(3));
}
