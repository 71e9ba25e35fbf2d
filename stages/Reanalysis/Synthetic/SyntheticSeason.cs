using System.Runtime.CompilerServices;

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

    // The share of the demand for water that the air feels as met, under a placebo.
    private const double PlaceboSupply = 0.6;

    // What soil with no water to give adds at 850 hPa in the end, in °C, and the hours that this takes.
    private const double MostWarmthAloft = 3;
    private const double WarmthAloftHours = 36;

    private readonly Sun sun;
    private readonly CalendarTime origin;
    private readonly Weather[] weather;
    private readonly double wetness;
    private readonly SyntheticPhysics physics;
    private readonly State[] states;

    /// <param name="warming">Of the air aloft, in °C.</param>
    public SyntheticSeason(long seed, Place place, CalendarTime opening, CalendarTime closing, double warming = 0)
        : this(SeasonWeather.Of(seed, Math.Sign(place.Latitude), opening, closing).WarmedBy(warming), place) { }

    internal SyntheticSeason(SeasonWeather shared, Place place, SyntheticPhysics physics = SyntheticPhysics.Coupled)
    {
        origin = shared.Origin;
        Opening = shared.Opening;
        Closing = shared.Closing;
        weather = shared.Hours;
        wetness = shared.Wetness;
        this.physics = physics;
        sun = new Sun(place, origin, weather.Length);
        states = GC.AllocateUninitializedArray<State>(weather.Length);
        var state = new State(weather[0].Temperature850 + 6, shared.FirstSoil, WarmthAloft: 0);
        for (int hour = 0; hour < weather.Length; hour++)
        {
            states[hour] = state;
            state = Step(hour, weather[hour], state);
        }
    }

    public CalendarTime Opening { get; }

    public CalendarTime Closing { get; }

    /// <summary>°C.</summary>
    public double Temperature(CalendarTime time) => states[HourOf(time)].Temperature;

    /// <summary>m³/m³.</summary>
    public double Soil(CalendarTime time) => states[HourOf(time)].Soil;

    /// <summary>
    /// The intervention itself: the temperature at <paramref name="end"/> under the same weather, with the soil held on
    /// another path from <paramref name="start"/>.
    /// </summary>
    /// <param name="cooling">What is taken from the air, in °C.</param>
    public double TemperatureWithSoilHeld(
        CalendarTime start,
        CalendarTime end,
        Func<CalendarTime, double> heldSoil,
        double cooling = 0,
        bool isCirculationNormal = false
    )
    {
        State held = states[HourOf(start)] with { Temperature = Temperature(start) - cooling };
        for (CalendarTime time = start; time < end; time = time.AddHours(1))
        {
            Weather now = weather[HourOf(time)].WarmedBy(-cooling);
            held = Step(
                HourOf(time),
                isCirculationNormal ? now.UnderNormalCirculation() : now,
                held with
                {
                    Soil = heldSoil(time),
                }
            );
        }
        return held.Temperature;
    }

    /// <summary>
    /// The same intervention in an ensemble: each member starts from the state at <paramref name="start"/>, under the
    /// observed fields aloft but with its own cloud, rain and wind. That is what a fitted model conditions on.
    /// </summary>
    /// <param name="under">
    /// Another season, whose fields aloft over the same dates are taken instead. That is the truth of an outlook for that
    /// weather, and the soil's own effect aloft is then free too.
    /// </param>
    /// <returns>Each member's temperature at <paramref name="end"/>, with its soil free and with it held.</returns>
    public (double[] Free, double[] Held) Ensemble(
        CalendarTime start,
        CalendarTime end,
        Func<CalendarTime, double> heldSoil,
        int members,
        SyntheticSeason? under = null
    )
    {
        bool isAloftObserved = under is null;
        SyntheticSeason weatherOf = under ?? this;
        int firstOfWeather = weatherOf.HourOf(weatherOf.Opening + (start - Opening));
        var random = new SplitMix64((ulong)weatherOf.origin.AddHours(firstOfWeather).Ticks);
        int first = HourOf(start);
        double[] soilPath =
        [
            .. Enumerable.Range(0, HourOf(end) - first).Select(hour => heldSoil(start.AddHours(hour))),
        ];
        var freeEnds = new double[members];
        var heldEnds = new double[members];
        for (int member = 0; member < members; member++)
        {
            var local = new LocalWeather(random, physics == SyntheticPhysics.Blocked);
            State free = states[first];
            State held = states[first];
            for (int step = 0; step < soilPath.Length; step++)
            {
                int hour = first + step;
                Weather now = local.Under(weatherOf.weather[firstOfWeather + step], weatherOf.wetness);
                free = Step(hour, now, isAloftObserved ? free with { WarmthAloft = states[hour].WarmthAloft } : free);
                held = Step(hour, now, held with { Soil = soilPath[step] });
            }
            freeEnds[member] = free.Temperature;
            heldEnds[member] = held.Temperature;
        }
        return (freeEnds, heldEnds);
    }

    /// <summary>As it would be observed, with whatever the soil added aloft.</summary>
    internal Weather WeatherAt(CalendarTime time)
    {
        Weather now = weather[HourOf(time)];
        return now with { Temperature850 = now.Temperature850 + states[HourOf(time)].WarmthAloft };
    }

    private int HourOf(CalendarTime time) => (int)((time - origin).Ticks / TimeSpan.TicksPerHour);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private State Step(int hour, Weather now, State state)
    {
        (double surface, double water, double warmthAloft) = state;
        double radiation = 830 * sun.HeightDuring(hour) * (1 - 0.65 * now.Cloud) - 85 * (1 - 0.6 * now.Cloud);

        // Moist soil spends most of the radiation on evaporation, the more so the warmer it is. What dry soil cannot
        // spend heats the air.
        double evaporativeShare = double.ClampNative(0.62 + 0.01 * (surface - 20), 0.2, 0.85);
        double sunshine = double.MaxNative(radiation, 0);
        double supply = double.ClampNative((water - WiltingPoint) / (Unstressed - WiltingPoint), 0, 1);
        double evaporation = supply * evaporativeShare * sunshine;
        double felt = physics switch
        {
            SyntheticPhysics.Placebo => PlaceboSupply,
            SyntheticPhysics.Blocked => (PlaceboSupply + supply) / 2,
            _ => supply,
        };
        double cooling = felt * evaporativeShare * sunshine;
        double aloft = now.Temperature850 + warmthAloft;
        double heating = radiation - cooling - Exchange * now.Wind * (surface - aloft - 6) + now.Advection;
        double drainage = double.MaxNative(water - FieldCapacity, 0) / 48;
        double settledWarmth = physics == SyntheticPhysics.Mediated ? MostWarmthAloft * (1 - supply) : 0;
        return new State(
            surface + 3600 * heating / HeatCapacity,
            water + (now.Rain - 3600 * evaporation / LatentHeat) / Depth - drainage,
            warmthAloft + (settledWarmth - warmthAloft) / WarmthAloftHours
        );
    }

    /// <param name="WarmthAloft">What the soil has added at 850 hPa.</param>
    private readonly record struct State(double Temperature, double Soil, double WarmthAloft);
}
