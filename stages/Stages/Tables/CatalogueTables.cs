using System.Text.Json;
using System.Text.Json.Nodes;
using Exceed.Attribution.Catalogues;
using Exceed.Reporting;
using Exceed.Stages.Settings;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Tables;

/// <summary>The tables behind a catalogue. That of a season has one row, or none if it could not be attributed.</summary>
internal static class CatalogueTables
{
    public static readonly TableFile<SeasonResult> Season = new("season", "episode", ToTable, ToSeason);

    public static readonly TableFile<double[]> Replicates = new(
        "season",
        "replicates",
        warmings => new Table([new("mean_warming", warmings, OfTarget)]),
        table => table.Values<double>("mean_warming")
    );

    private static Table ToTable(SeasonResult season)
    {
        Table table = OutcomeTables
            .ByThreshold<CatalogueRow>(season.Row is null ? [] : [season.Row], row => row.Numbers)
            .Time("start", row => row.Item.Start)
            .Time("end", row => row.Item.End);
        Dictionary<string, string> facts = new()
        {
            ["season"] = $"{season.Season}",

            ["doubts"] = CompactJson.Of(
                new JsonArray([.. season.Doubts.Select(doubt => new JsonArray(doubt.Name, doubt.Warning))])
            ),
        };
        if (season.Question is { } question)
            facts["question"] = QuestionJson.TextOf(question);
        return table with { Facts = facts };
    }

    private static SeasonResult ToSeason(Table table)
    {
        int year = int.Parse(table.Facts["season"]);
        (string, string)[] doubts =
        [
            .. JsonElement
                .Parse(table.Facts["doubts"])
                .EnumerateArray()
                .Select(doubt => ($"{doubt[0]}", $"{doubt[1]}")),
        ];
        if (table.RowCount == 0)
            return new SeasonResult(year, Row: null, Question: null, doubts);
        Row row = table.OnlyRow;
        var episode = new CatalogueRow(year, row.Time("start"), row.Time("end"), OutcomeTables.Read([row]));
        return new SeasonResult(year, episode, QuestionJson.Read(JsonElement.Parse(table.Facts["question"])), doubts);
    }
}
