using Exceed.Reanalysis.Cleaning;

namespace Exceed.Reanalysis.Synthetic;

/// <summary>Made-up seasons under ERA5's names and at its steps, so that a site's default variables work on them.</summary>
public static class SyntheticRecord
{
    /// <summary>Where the sun stands for a site that gives no location.</summary>
    public static readonly Place DefaultPlace = new(47, 0);

    public static Retrieval Read(IReadOnlyList<SyntheticSeason> seasons, IReadOnlyList<VariableName> variables) =>
        new([.. variables.Select(variable => Read(seasons, variable))], []);

    private static Series Read(IReadOnlyList<SyntheticSeason> seasons, VariableName variable)
    {
        (int hours, string units, Func<SyntheticSeason, DateTime, double> value) = (variable.ShortName, variable.Level) switch
        {
            ("t2m", null) => (1, Units.Celsius, (season, time) => season.Temperature(time)),

            // The bucket is well mixed, so its layers are all the same.
            ("swvl1" or "swvl2" or "swvl3", null) => (1, Units.VolumeFraction, (season, time) => season.Soil(time)),
            ("tp", null) => (1, Units.Metres, (season, time) => season.WeatherAt(time.AddHours(-1)).Rain / 1000),
            ("z", 500) => (6, Units.Metres, (season, time) => season.WeatherAt(time).Height500),
            ("t", 850) => (6, Units.Celsius, (Func<SyntheticSeason, DateTime, double>)((season, time) => season.WeatherAt(time).Temperature850)),
            _ => throw new ReadException($"The made-up record has no variable \"{variable}\". It has t2m, swvl1, swvl2, swvl3, tp, z@500 and t@850."),
        };

        List<DateTime> times = [];
        List<double> values = [];
        for (int i = 0; i < seasons.Count; i++)
        {
            // A six-hourly variable needs the sample after the season for its last hours, unless the next season starts there.
            bool closes = hours > 1 && (i + 1 == seasons.Count || seasons[i + 1].Opening > seasons[i].Closing);
            for (DateTime time = seasons[i].Opening; time < seasons[i].Closing || (closes && time == seasons[i].Closing); time = time.AddHours(hours))
            {
                times.Add(time);
                values.Add(value(seasons[i], time));
            }
        }
        return new Series(variable, [.. times], [.. values], units, Cell: null);
    }
}
