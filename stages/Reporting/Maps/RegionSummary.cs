using System.Text.Json;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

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

    public static string Finding(RegionMap map) =>
        map.WithEffect.Length == 0
            ? $"The effect of {map.Question.Driver} is withheld in every cell, because their studies are unreliable. The warnings say why."
            : $"{ShiftSentence(map)} {LikelihoodSentence(map)}";

    /// <summary>The map in one sentence, which follows the area mean's plain finding.</summary>
    public static string PlainSentence(RegionMap map)
    {
        const string Start = "Place by place,";
        QuestionDescription question = map.Question;
        if (map.WithEffect.Length == 0)
            return $"{Start} the effect of {question.Driver} could not be told reliably, so it is withheld.";
        double warming = map.Mean(Quantity.Warming);
        if (question.LeavesMean(warming, map.Mean(Quantity.Spread)))
            return $"{Start} {question.Driver} left the average of {question.Target} as it was.";

        string land =
            map.WithEffect.Length == map.Land.Length
                ? "the land"
                : $"the {Percent(map.ShareOfLand(map.WithEffect))} of the land that has a result";
        double[] ends = SizesOfShift(map);
        return $"{Start} and averaged over the weather that might have come, {question.PlainCause} "
            + $"{question.Effect(warming)} by {Round(ends[0])} to {Rounded(ends[1], question.TargetUnits)} in nine tenths of {land}.";
    }

    public static string[] Warnings(RegionMap map)
    {
        List<string> warnings = [];
        if (map.Synthetic)
            warnings.Add(MadeUp);
        if (!map.CoversRegion)
            warnings.Add(PartialCoverage(map));
        if (map.Failed.Length > 0)
            warnings.Add(Failures(map));
        warnings.AddRange(DoubtsOfCells(map));
        return [.. warnings];
    }

    /// <summary>The cells under <see cref="Headings"/>, for each threshold.</summary>
    public static string[][] Rows(RegionMap map) => [.. map.Levels.Values.Select((_, i) => Row(map, i))];

    public static void Write(Utf8JsonWriter json, RegionMap map)
    {
        json.WriteStartObject();
        json.WriteString("title", map.Title);
        json.WriteString("finding", Finding(map));
        json.Array("warnings", Warnings(map), json.WriteStringValue);
        json.Object("question", () => QuestionJson.WriteMembers(json, map.Question));
        json.Number("land_cells", map.Land.Length);
        json.Number("attributed_cells", map.Attributed.Length);
        json.Number("withheld_cells", map.Attributed.Length - map.WithEffect.Length);
        json.Number("area_km2", map.SquareKilometres);
        json.Number("paths", map.Paths);
        json.Number("warming", map.Mean(Quantity.Warming));
        json.Number("warming_5_percent", map.WarmingQuantile(0.05));
        json.Number("warming_95_percent", map.WarmingQuantile(0.95));
        json.Number("spread", map.Mean(Quantity.Spread));
        json.Number("extrapolated_share", map.Mean(Quantity.Extrapolated));
        json.Objects("thresholds", Enumerable.Range(0, map.Levels.Values.Length), i => WriteThreshold(json, map, i));
        json.WriteEndObject();
    }

    private static void WriteThreshold(Utf8JsonWriter json, RegionMap map, int threshold)
    {
        double level = map.Levels.Values[threshold];
        json.Number("quantile", map.Levels.AreQuantiles ? level : null);
        json.Number("threshold", map.Levels.AreQuantiles ? null : level);
        json.Number("reached_share", map.Mean(Quantity.Reached, threshold));
        Outcome areas = map.Areas(threshold);
        json.Number("p_factual", areas[Quantity.PFactual]);
        json.Number("p_counterfactual", areas[Quantity.PCounterfactual]);
        json.Number("ratio_of_areas", areas[Quantity.RiskRatio]);
        json.Number("ratio_of_areas_at_least", areas[Quantity.AtLeast]);
        json.Number("ratio_of_areas_at_most", areas[Quantity.AtMost]);
        json.Number("median_risk_ratio", map.MedianRatio(threshold));
    }

    private static string[] Row(RegionMap map, int threshold)
    {
        Outcome areas = map.Areas(threshold);
        string Chance(double share) =>
            map.WithEffect.Length == 0 ? Withheld : RatioWording.Chance(share, map.Resolution);
        string[] cells =
        [
            map.NameOf(threshold),
            Percent(map.Mean(Quantity.Reached, threshold)),
            Chance(areas[Quantity.PFactual]),
            Chance(areas[Quantity.PCounterfactual]),
            RatioWording.RatioOrBound(areas),
            Ratio(map.MedianRatio(threshold)),
        ];
        return Array.ConvertAll(cells, OrDash);
    }

    private static string ShiftSentence(RegionMap map)
    {
        QuestionDescription question = map.Question;
        double warming = map.Mean(Quantity.Warming);
        double spread = map.Mean(Quantity.Spread);
        string cause =
            question.Strength == 1
                ? $"Compared with {question.Reference}, {question.Driver}"
                : $"Compared with a forcing {question.FrozenAt}, {question.Driver}";
        string where = $"{question.When}, averaged over {Cells(map.WithEffect.Length)}";
        string against = $"against a spread of {Rounded(spread, question.TargetUnits)}";
        if (question.LeavesMean(warming, spread))
            return $"{cause} left the mean as it was {where}, {against}.";

        double[] ends = SizesOfShift(map);
        return $"{cause} {question.Effect(warming)} by {Rounded(Math.Abs(warming), question.TargetUnits)} {where} "
            + $"({Round(ends[0])} to {Round(ends[1])} in nine tenths of the area), {against}. "
            + $"Each cell's {question.ShiftName} is {MeanOverWeather}.";
    }

    // The verb carries the sign, so a cooling and its range are given as positive.
    private static double[] SizesOfShift(RegionMap map)
    {
        int sign = map.Mean(Quantity.Warming) < 0 ? -1 : 1;
        double[] quantiles = [map.WarmingQuantile(0.05), map.WarmingQuantile(0.95)];
        return [.. quantiles.Select(end => sign * end).Order()];
    }

    private static string LikelihoodSentence(RegionMap map)
    {
        int quoted = map.Headline;
        string start = $"From the observed state on {map.Start:d MMMM yyyy}";
        string what = map.Question.PassingThen(map.NameOf(quoted));
        Outcome areas = map.Areas(quoted);
        string Chance(double share) => RatioWording.Chance(share, map.Resolution, digits: 2);
        string chances = $"{Chance(areas[Quantity.PFactual])} against {Chance(areas[Quantity.PCounterfactual])}";
        if (double.IsNaN(areas[Quantity.RiskRatio]) && !RatioWording.IsBound(areas))
            return $"{start}, the chance of {what} at a random place was {chances}, which gives no ratio.";
        string ratio = RatioWording.IsBound(areas)
            ? RatioWording.RatioOrBound(areas)
            : $"about {Ratio(areas[Quantity.RiskRatio])}";
        return $"{start}, it made {what} {ratio} times as likely at a random place: {chances}.";
    }

    private static string PartialCoverage(RegionMap map) =>
        "The data covers only part of the region: "
        + $"latitudes {map.Latitudes.Centres[0]} to {map.Latitudes.Centres[^1]} "
        + $"and longitudes {map.Longitudes.Centres[0]} to {map.Longitudes.Centres[^1]}. "
        + "The map and the area mean are of that part.";

    private static string Failures(RegionMap map) =>
        $"{HowMany(map, map.Failed)} could not be attributed, and no sum includes them; "
        + $"map.parquet has each one's reason. At {map.Failed[0].Where}: {map.Failed[0].Failure}";

    /// <summary>One warning for each kind of doubt, which quotes the first cell that has it.</summary>
    private static IEnumerable<string> DoubtsOfCells(RegionMap map) =>
        from cell in map.Attributed
        from doubt in cell.Doubts.DistinctBy(doubt => doubt.Name)
        group (Cell: cell, doubt.Warning) by doubt.Name into alike
        let howMany = HowMany(map, [.. alike.Select(one => one.Cell)])
        let example = alike.First()
        select $"The checks found {alike.Key} in {howMany}. At {example.Cell.Where}: {example.Warning}";

    private static string HowMany(RegionMap map, MapCell[] cells) =>
        $"{cells.Length:N0} of {Cells(map.Land.Length)} ({Percent(map.ShareOfLand(cells))} of the land)";

    private static string Cells(int count) => count == 1 ? "1 cell" : $"{count:N0} cells";
}
