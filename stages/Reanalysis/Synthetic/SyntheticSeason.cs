namespace Exceed.Reanalysis.Synthetic;

/// <summary>
/// One made-up season, hour by hour, from a soil bucket under a surface heat budget. It shares no equation with the
/// model that is fitted to it, and it can be run again with its soil prescribed, which gives the true effect of dry
/// soil.
/// </summary>
public sealed class SyntheticSeason
{
    // The bucket: its depth in mm, and water contents in m³/m³.
    private const double Depth = 900;
    private const double WiltingPoint = 0.12;
    private const double Unstressed = 0.31;
    internal const double FieldCapacity = 0.35;

    // The surface layer: J/m²/K, and its exchange with the air aloft in W/m²/K.
    private const double HeatCapacity = 5.2e5;
    private const double Exchange = 17;
    private const double LatentHeat = 2.45e6;

    private readonly Sun sun;
    private readonly DateTime origin;
    private readonly Weather[] weather;
    private readonly double wetness;
    private readonly double[] temperature;
    private readonly double[] soil;

    public SyntheticSeason(long seed, Place place, DateTime opening, DateTime closing)
        : this(SeasonWeather.Of(seed, Math.Sign(place.Latitude), opening, closing), place) { }

    internal SyntheticSeason(SeasonWeather shared, Place place)
    {
        origin = shared.Origin;
        Opening = shared.Opening;
        Closing = shared.Closing;
        weather = shared.Hours;
        wetness = shared.Wetness;
        sun = new Sun(place, origin, weather.Length);
        temperature = new double[weather.Length];
        soil = new double[weather.Length];
        temperature[0] = weather[0].Temperature850 + 6;
        soil[0] = shared.FirstSoil;
        for (int hour = 0; hour + 1 < weather.Length; hour++)
            (temperature[hour + 1], soil[hour + 1]) = Step(hour, weather[hour], temperature[hour], soil[hour]);
    }

    public DateTime Opening { get; }

    public DateTime Closing { get; }

    /// <summary>°C.</summary>
    public double Temperature(DateTime time) => temperature[HourOf(time)];

    /// <summary>m³/m³.</summary>
    public double Soil(DateTime time) => soil[HourOf(time)];

    /// <summary>
    /// The real intervention: the temperature at <paramref name="end"/> under the same weather, with the soil held on
    /// another path from <paramref name="start"/>.
    /// </summary>
    public double TemperatureWithSoilHeld(DateTime start, DateTime end, Func<DateTime, double> heldSoil)
    {
        double held = Temperature(start);
        for (DateTime time = start; time < end; time = time.AddHours(1))
            held = Step(HourOf(time), WeatherAt(time), held, heldSoil(time)).Temperature;
        return held;
    }

    /// <summary>
    /// The same intervention in an ensemble: each member starts from the state at <paramref name="start"/>, under the
    /// same fields aloft but with its own cloud, rain and wind. That is what a fitted model conditions on.
    /// </summary>
    /// <returns>The mean temperature at <paramref name="end"/>, less that with the soil held.</returns>
    public double EnsembleWarming(DateTime start, DateTime end, Func<DateTime, double> heldSoil, int members)
    {
        var random = new SplitMix64((ulong)start.Ticks);
        double sum = 0;
        for (int member = 0; member < members; member++)
        {
            var local = new LocalWeather(random);
            double free = Temperature(start);
            double water = Soil(start);
            double held = Temperature(start);
            for (DateTime time = start; time < end; time = time.AddHours(1))
            {
                Weather now = local.Under(WeatherAt(time), wetness);
                (free, water) = Step(HourOf(time), now, free, water);
                held = Step(HourOf(time), now, held, heldSoil(time)).Temperature;
            }
            sum += free - held;
        }
        return sum / members;
    }

    internal Weather WeatherAt(DateTime time) => weather[HourOf(time)];

    private int HourOf(DateTime time) => (int)((time - origin).Ticks / TimeSpan.TicksPerHour);

    private (double Temperature, double Soil) Step(int hour, Weather now, double surface, double water)
    {
        double radiation = 830 * sun.HeightDuring(hour) * (1 - 0.65 * now.Cloud) - 85 * (1 - 0.6 * now.Cloud);

        // Moist soil spends most of the radiation on evaporation, the more so the warmer it is. What dry soil cannot
        // spend heats the air.
        double supply = Math.Clamp((water - WiltingPoint) / (Unstressed - WiltingPoint), 0, 1);
        double evaporation = supply * Math.Clamp(0.62 + 0.01 * (surface - 20), 0.2, 0.85) * Math.Max(radiation, 0);
        double heating =
            radiation - evaporation - Exchange * now.Wind * (surface - now.Temperature850 - 6) + now.Advection;
        double drainage = Math.Max(water - FieldCapacity, 0) / 48;
        return (
            surface + 3600 * heating / HeatCapacity,
            water + (now.Rain - 3600 * evaporation / LatentHeat) / Depth - drainage
        );
    }
}
