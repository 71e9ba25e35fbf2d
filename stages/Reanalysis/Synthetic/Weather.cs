namespace Exceed.Reanalysis.Synthetic;

/// <summary>One hour of the air above the site.</summary>
/// <param name="Ridge">The height's anomaly, in standard deviations of its forcing.</param>
/// <param name="Height500">Z, in metres.</param>
/// <param name="Temperature850">H, in °C.</param>
/// <param name="Cloud">From 0 to 1.</param>
/// <param name="Rain">In mm.</param>
/// <param name="Wind">Relative to the usual.</param>
/// <param name="Advection">Heat that passing air brings, in W/m².</param>
internal readonly record struct Weather(
    double Ridge,
    double Height500,
    double Temperature850,
    double Cloud = 0,
    double Rain = 0,
    double Wind = 0,
    double Advection = 0
)
{
    // In metres for each °C, as the column of air expands.
    private const double RiseOfHeight = 20;

    /// <summary>What the ridge and the air mass add to H.</summary>
    public double Anomaly850 { get; init; }

    public Weather WarmedBy(double degrees) =>
        this with
        {
            Height500 = Height500 + RiseOfHeight * degrees,
            Temperature850 = Temperature850 + degrees,
        };

    /// <summary>With no ridge and no odd air mass, but the same local weather. Only what heats the surface is changed.</summary>
    public Weather UnderNormalCirculation() =>
        this with
        {
            Temperature850 = Temperature850 - Anomaly850,
            Cloud = 1 / (1 + (1 / Cloud - 1) * Math.Exp(-Ridge)),
        };

    /// <summary>
    /// Made-up weather, hour by hour: ridges that last some days bring warm air aloft and clear, dry skies.
    /// </summary>
    /// <returns>With how showery the season is, against the usual.</returns>
    public static (Weather[] Hours, double Wetness) Make(
        SplitMix64 random,
        CalendarTime start,
        int hours,
        int hemisphere,
        bool isBlocked
    )
    {
        RedNoise ridgeForcing = new(random, hours: isBlocked ? 192 : 96);
        RedNoise airMass = new(random, hours: 60);
        var local = new LocalWeather(random, isBlocked);
        double wetness = Math.Exp(0.35 * random.Normal());
        double ridge = ridgeForcing.Next();
        double warmth = airMass.Next();
        var weather = new Weather[hours];
        for (int hour = 0; hour < hours; hour++)
        {
            // Lagging behind their forcing makes the fields aloft smooth enough to be sampled every six hours.
            ridge += (ridgeForcing.Next() - ridge) / 18;
            warmth += (airMass.Next() - warmth) / 12;
            double summer = hemisphere * double.CosPi(2 * (start.AddHours(hour).DayOfYear - 205) / 365.25);
            double height = 5620 + 130 * summer + 75 * ridge;
            double temperature = 4.5 + 6.5 * summer + 2.8 * ridge + 2 * warmth;
            var aloft = new Weather(ridge, height, temperature) { Anomaly850 = 2.8 * ridge + 2 * warmth };
            weather[hour] = local.Under(aloft, wetness);
        }
        return (weather, wetness);
    }
}

/// <summary>All that is random in a season. It is the same over a whole hemisphere.</summary>
/// <param name="Origin">The time of the first hour, well before the opening.</param>
internal sealed record SeasonWeather(
    CalendarTime Origin,
    CalendarTime Opening,
    CalendarTime Closing,
    Weather[] Hours,
    double Wetness,
    double FirstSoil
)
{
    // The soil has forgotten most of its first value after this long.
    private const int SpinUpDays = 60;

    public SeasonWeather WarmedBy(double degrees) =>
        degrees == 0 ? this : this with { Hours = Array.ConvertAll(Hours, hour => hour.WarmedBy(degrees)) };

    /// <param name="hemisphere">The sign of the latitude.</param>
    public static SeasonWeather Of(
        long seed,
        int hemisphere,
        CalendarTime opening,
        CalendarTime closing,
        bool isBlocked = false
    )
    {
        var random = new SplitMix64(new SplitMix64((ulong)seed).Next() ^ new SplitMix64((ulong)opening.Ticks).Next());
        CalendarTime origin = opening.AddDays(-SpinUpDays);
        double firstSoil = Math.Clamp(0.29 + 0.03 * random.Normal(), 0.2, SyntheticSeason.FieldCapacity);
        int length = (int)((closing - origin).Ticks / TimeSpan.TicksPerHour) + 1;
        (Weather[] hours, double wetness) = Weather.Make(random, origin, length, hemisphere, isBlocked);
        return new SeasonWeather(origin, opening, closing, hours, wetness, firstSoil);
    }
}

/// <summary>The cloud, rain, wind and eddies that the fields aloft leave open.</summary>
internal sealed class LocalWeather(SplitMix64 random, bool isBlocked)
{
    private readonly RedNoise cloudiness = new(random, hours: 10);
    private readonly RedNoise gusts = new(random, hours: 18);
    private readonly RedNoise eddies = new(random, hours: 2);
    private double rainRate;

    /// <summary>Adds the next hour's local weather to the fields aloft.</summary>
    public Weather Under(Weather aloft, double wetness)
    {
        double clearing = isBlocked ? 1.5 * aloft.Ridge : aloft.Ridge;
        double cloud = 1 / (1 + Math.Exp(0.3 + clearing - 1.2 * cloudiness.Next()));

        // Showers start under thick cloud and last about four hours.
        double chance = random.Uniform();
        double strength = -Math.Log(random.Uniform());
        if (rainRate > 0)
            rainRate = chance < 0.25 ? 0 : rainRate;
        else
            rainRate = chance < 0.06 * wetness * Math.Pow(cloud, 3) ? 1.9 * strength : 0;
        return aloft with
        {
            Cloud = cloud,
            Rain = rainRate,
            Wind = Math.Exp(0.15 * gusts.Next()),
            Advection = 40 * eddies.Next(),
        };
    }
}

/// <summary>An hourly AR(1) process of unit variance, whose correlation decays over the given time.</summary>
internal sealed class RedNoise(SplitMix64 random, double hours)
{
    private readonly double memory = Math.Exp(-1 / hours);
    private double value = random.Normal();

    public double Next()
    {
        value = memory * value + Math.Sqrt(1 - memory * memory) * random.Normal();
        return value;
    }
}
