using Exceed.Reanalysis.Synthetic;
using static Exceed.Evidence.Interventions.MadeUpSystem;

namespace Exceed.Evidence.Interventions;

/// <summary>The physical model under global warming, with its true normals and return levels from long runs.</summary>
internal static class MadeUpClimate
{
    /// <summary>Of its air, in °C for each °C of the globe.</summary>
    public const double Amplification = 1.5;

    /// <summary>The climate in which a return level is known.</summary>
    public const double Today = 1.2;

    private const int SummersOfNormals = 400;
    private const int SummersOfLevels = 3000;

    // No record that is tested has these.
    private const long SeedOfTruth = 1_000_000;

    private static readonly Lazy<Normals[]> Both = new(() => [NormalsIn(0), NormalsIn(Today)]);

    private static readonly Lazy<double> Level = new(() =>
        LongRun(Today, SummersOfLevels).Select(HottestThreeDays).OrderDescending().ElementAt(SummersOfLevels / 100)
    );

    /// <summary>The TX3x that one summer in a hundred passes <see cref="Today"/>.</summary>
    public static double HundredYearLevel => Level.Value;

    public static SyntheticSeason SummerOf(long seed, int year, double climate) =>
        new(seed, SyntheticRecord.DefaultPlace, Summer.Opening(year), Summer.Closing(year), Amplification * climate);

    /// <summary>TX3x.</summary>
    public static double HottestThreeDays(SyntheticSeason summer)
    {
        double[] maxima = [.. Hours(summer).Select(summer.Temperature).Chunk(24).Select(day => day.Max())];
        return Enumerable.Range(0, maxima.Length - 2).Max(first => maxima[first..(first + 3)].Average());
    }

    public static double NormalSoil(CalendarTime time, double climate) =>
        Between(normals => normals.Soil, time, climate);

    public static double NormalTemperature(CalendarTime time, double climate) =>
        Between(normals => normals.Temperature, time, climate);

    private static double Between(Func<Normals, double[]> of, CalendarTime time, double climate)
    {
        int hour = (int)(time - Summer.Opening(time.Year)).TotalHours;
        return double.Lerp(of(Both.Value[0])[hour], of(Both.Value[1])[hour], climate / Today);
    }

    // Every climate has the same weather, so their difference has next to no noise.
    private static IEnumerable<SyntheticSeason> LongRun(double climate, int summers) =>
        Enumerable.Range(0, summers).Select(number => SummerOf(SeedOfTruth + number, FirstYear, climate));

    private static Normals NormalsIn(double climate)
    {
        int hours = (int)(Summer.Closing(FirstYear) - Summer.Opening(FirstYear)).TotalHours;
        var normals = new Normals(new double[hours], new double[hours]);
        foreach (SyntheticSeason summer in LongRun(climate, SummersOfNormals))
        {
            foreach ((int hour, CalendarTime time) in Hours(summer).Index())
            {
                normals.Temperature[hour] += summer.Temperature(time) / SummersOfNormals;
                normals.Soil[hour] += summer.Soil(time) / SummersOfNormals;
            }
        }
        return normals;
    }

    private static IEnumerable<CalendarTime> Hours(SyntheticSeason summer) =>
        Enumerable
            .Range(0, (int)(summer.Closing - summer.Opening).TotalHours)
            .Select(hour => summer.Opening.AddHours(hour));

    private sealed record Normals(double[] Temperature, double[] Soil);
}
