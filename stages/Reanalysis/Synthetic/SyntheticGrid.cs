using System.Collections.Concurrent;
using Exceed.Reanalysis.Regions;

namespace Exceed.Reanalysis.Synthetic;

/// <summary>
/// Made-up cells. They share their weather, and differ in the sun that they stand under.
/// </summary>
/// <param name="seasons">Each from its opening to its closing.</param>
public sealed class SyntheticGrid(long seed, IReadOnlyList<Period> seasons, IReadOnlyList<VariableName> variables)
{
    private readonly ConcurrentDictionary<int, SeasonWeather[]> weather = new();

    public Func<Place, bool> IsLand { get; init; } = _ => true;

    /// <summary>Of the air aloft in °C, in the season that opens in some year.</summary>
    public Func<int, double> WarmingIn { get; init; } = _ => 0;

    public GridCell[] Read(Patch patch)
    {
        // A wrong name is no fault of one cell.
        foreach (VariableName variable in variables)
            SyntheticRecord.RecipeOf(variable);
        return Array.ConvertAll(patch.Places(), place => new GridCell(place, () =>
            IsLand(place) ? RecordAt(place) : null
        ));
    }

    private Retrieval RecordAt(Place place)
    {
        SeasonWeather[] shared = weather.GetOrAdd(Math.Sign(place.Latitude), Make);
        return SyntheticRecord.Read(Array.ConvertAll(shared, season => new SyntheticSeason(season, place)), variables);
    }

    private SeasonWeather[] Make(int hemisphere) =>
        [
            .. seasons.Select(season =>
                SeasonWeather.Of(seed, hemisphere, season.From, season.To).WarmedBy(WarmingIn(season.From.Year))
            ),
        ];
}
