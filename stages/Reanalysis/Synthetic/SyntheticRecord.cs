using Exceed.Reanalysis.Cleaning;

namespace Exceed.Reanalysis.Synthetic;

/// <summary>
/// Made-up seasons under ERA5's names and at its steps, so that a site's default variables work on them.
/// </summary>
public static class SyntheticRecord
{
    /// <summary>Where the sun stands for a site that gives no location.</summary>
    public static readonly Place DefaultPlace = new(47, 0);

    public static Retrieval Read(IReadOnlyList<SyntheticSeason> seasons, IReadOnlyList<VariableName> variables)
    {
        // Variables share their times, and the bucket is well mixed, so its layers are all the same.
        Dictionary<int, CalendarTime[]> times = [];
        Dictionary<Recipe, double[]> values = [];
        List<Series> series = [];
        foreach (VariableName variable in variables)
        {
            Recipe recipe = RecipeOf(variable);
            if (!times.ContainsKey(recipe.Hours))
                times[recipe.Hours] = Sample(seasons, recipe.Hours, (_, time) => time);
            if (!values.ContainsKey(recipe))
                values[recipe] = Sample(seasons, recipe.Hours, recipe.Value);
            series.Add(new Series(variable, times[recipe.Hours], values[recipe], recipe.Units, Cell: null));
        }
        return new Retrieval(series, Notes: []);
    }

    /// <summary>Refuses a variable that the record does not have.</summary>
    internal static Recipe RecipeOf(VariableName variable) =>
        (variable.ShortName, variable.Level) switch
        {
            ("t2m", null) => new(1, Units.Celsius, (season, time) => season.Temperature(time)),
            ("swvl1" or "swvl2" or "swvl3", null) => new(1, Units.VolumeFraction, (season, time) => season.Soil(time)),
            ("tp", null) => new(1, Units.Metres, (season, time) => season.WeatherAt(time.AddHours(-1)).Rain / 1000),
            ("z", 500) => new(6, Units.Metres, (season, time) => season.WeatherAt(time).Height500),
            ("t", 850) => new(6, Units.Celsius, (season, time) => season.WeatherAt(time).Temperature850),
            _ => throw new ReadException(
                $"The made-up record has no variable \"{variable}\". "
                    + "It has t2m, swvl1, swvl2, swvl3, tp, z@500 and t@850."
            ),
        };

    private static T[] Sample<T>(
        IReadOnlyList<SyntheticSeason> seasons,
        int hours,
        Func<SyntheticSeason, CalendarTime, T> value
    )
    {
        var step = TimeSpan.FromHours(hours);
        // A six-hourly variable needs the sample after the season for its last hours, unless the next season starts
        // there.
        int CountOf(int i) =>
            (int)Math.Ceiling((seasons[i].Closing - seasons[i].Opening) / step)
            + (hours > 1 && (i + 1 == seasons.Count || seasons[i + 1].Opening > seasons[i].Closing) ? 1 : 0);
        var samples = new T[Enumerable.Range(0, seasons.Count).Sum(CountOf)];
        int next = 0;
        for (int i = 0; i < seasons.Count; i++)
        {
            SyntheticSeason season = seasons[i];
            int end = next + CountOf(i);
            for (CalendarTime time = season.Opening; next < end; time += step)
                samples[next++] = value(season, time);
        }
        return samples;
    }

    internal sealed record Recipe(int Hours, string Units, Func<SyntheticSeason, CalendarTime, double> Value);
}
