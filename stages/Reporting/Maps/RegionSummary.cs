using System.Text.Json;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting.Maps;

/// <summary>A region's area-weighted summary: in words, as a table, and as the part "region" of summary.json.</summary>
internal static class RegionSummary
{
    public static readonly string[] Headings =
    [
        "threshold",
        "area that reached it",
        "P factual",
        "P counterfactual",
        "their ratio",
        "median risk ratio",
    ];

    public static string Finding(RegionMap map)
    {
        MapWords words = map.Words;
        double warming = map.Mean(MapField.Warming);
        int quoted = map.Headline;
        string Amount(double value) => WithUnits(Round(value), words.Units);
        string effect = QuestionWording.Effect(warming, words.Units);
        double[] ends =
        [
            .. new[] { map.Quantile(MapField.Warming, 0.05), map.Quantile(MapField.Warming, 0.95) }
                .Select(end => warming < 0 ? -end : end)
                .Order(),
        ];
        string what = $"{words.Passing} {map.NameOf(quoted)}{words.Condition}";
        string chances =
            $"{Round(map.Mean(MapField.PFactual, quoted))} against {Round(map.Mean(MapField.PCounterfactual, quoted))}";
        return "Compared with "
            + $"{(map.Intervention.Strength == 1 ? "" : $"{Percent(map.Intervention.Strength)} of the way to ")}{words.Reference}, "
            + $"{words.Driver} {effect} by {Amount(Math.Abs(warming))} "
            + $"on average over {Cells(map.Attributed.Length)} ({Round(ends[0])} to {Round(ends[1])} in nine "
            + $"tenths of the area), against a spread of {Amount(map.Mean(MapField.Spread))}. "
            + $"From the observed state on {map.Start:d MMMM yyyy}, "
            + (
                map.RatioOfAreas(quoted) is double ratio and > 0
                    ? $"it made {what} about {Ratio(ratio)} times as likely at a random place: {chances}."
                    : $"the chance of {what} at a random place was {chances}, which gives no ratio."
            );
    }

    public static string[] Warnings(RegionMap map)
    {
        string Among(IReadOnlyCollection<MapCell> cells) =>
            $"{cells.Count:N0} of {Cells(map.Land.Length)} ({Percent(map.ShareOfLand(cells))} of the land)";
        MapCell[] failed = Array.FindAll(map.Land, cell => !cell.IsAttributed);
        IEnumerable<string> doubts =
            from cell in map.Attributed
            from doubt in cell.Doubts.DistinctBy(doubt => doubt.Name)
            group (Cell: cell, doubt.Warning) by doubt.Name into alike
            select $"The checks found {alike.Key} in {Among([.. alike.Select(one => one.Cell)])}. "
                + $"At {alike.First().Cell.Where}: {alike.First().Warning}";
        return
        [
            .. map.Synthetic ? [MadeUp] : Array.Empty<string>(),
            .. map.CoversRegion
                ? Array.Empty<string>()
                :
                [
                    "The data covers only part of the region: "
                        + $"latitudes {map.Latitudes.Centres[0]} to {map.Latitudes.Centres[^1]} and longitudes "
                        + $"{map.Longitudes.Centres[0]} to {map.Longitudes.Centres[^1]}. "
                        + "The map and the area mean are of that part.",
                ],
            .. failed
                .Take(1)
                .Select(first =>
                    $"{Among(failed)} could not be attributed, and no sum includes them; "
                    + $"map.parquet has each one's reason. At {first.Where}: {first.Failure}"
                ),
            .. doubts,
        ];
    }

    public static string[][] Rows(RegionMap map) =>
        [
            .. map.Levels.Values.Select(
                (_, i) =>
                    Array.ConvertAll<string, string>(
                        [
                            map.NameOf(i),
                            Percent(map.Mean(MapField.Reached, i)),
                            Round(map.Mean(MapField.PFactual, i), 3),
                            Round(map.Mean(MapField.PCounterfactual, i), 3),
                            Ratio(map.RatioOfAreas(i)),
                            Ratio(map.Quantile(MapField.RiskRatio, 0.5, i)),
                        ],
                        cell => cell == Unknown ? "-" : cell
                    )
            ),
        ];

    public static void Write(Utf8JsonWriter json, RegionMap map) => json.Object(null, () =>
        {
            json.WriteString("title", map.Title);
            json.WriteString("finding", Finding(map));
            json.Array("warnings", Warnings(map), json.WriteStringValue);
            json.Number("land_cells", map.Land.Length);
            json.Number("attributed_cells", map.Attributed.Length);
            json.Number("area_km2", map.SquareKilometres);
            json.Number("paths", map.Paths);
            json.Number("warming", map.Mean(MapField.Warming));
            json.Number("warming_5_percent", map.Quantile(MapField.Warming, 0.05));
            json.Number("warming_95_percent", map.Quantile(MapField.Warming, 0.95));
            json.Number("spread", map.Mean(MapField.Spread));
            json.Number("extrapolated_share", map.Mean(MapField.Extrapolated));
            json.Array("thresholds", Enumerable.Range(0, map.Levels.Values.Length), i => json.Object(null, () =>
                {
                    json.Number("quantile", map.Levels.AreQuantiles ? map.Levels.Values[i] : null);
                    json.Number("threshold", map.Levels.AreQuantiles ? null : map.Levels.Values[i]);
                    json.Number("reached_share", map.Mean(MapField.Reached, i));
                    json.Number("p_factual", map.Mean(MapField.PFactual, i));
                    json.Number("p_counterfactual", map.Mean(MapField.PCounterfactual, i));
                    json.Number("ratio_of_areas", map.RatioOfAreas(i));
                    json.Number("median_risk_ratio", map.Quantile(MapField.RiskRatio, 0.5, i));
                }));
        });

    private static string Cells(int count) => count == 1 ? "1 cell" : $"{count:N0} cells";
}
