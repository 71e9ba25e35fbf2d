using System.Text.Json;
using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Catalogues;

/// <summary>catalogue.json, short of the provenance, which is added when it is published.</summary>
internal static class CatalogueSummary
{
    private const int Format = 1;

    public static void Write(Utf8JsonWriter json, Catalogue catalogue)
    {
        var wording = new CatalogueWording(catalogue);
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("title", catalogue.Title);
        json.WriteBoolean("synthetic", catalogue.Synthetic);
        json.WriteString("finding", wording.Finding);
        json.WriteBoolean("withheld", catalogue.IsWithheld);
        json.Array("warnings", wording.Warnings, json.WriteStringValue);
        json.Number("seasons", catalogue.Rows.Length);
        json.Number("paths", catalogue.Rows.Min(row => row.Numbers[Quantity.Paths]));
        json.Number("withheld_seasons", catalogue.Rows.Length - catalogue.WithEffect.Length);
        json.Number("mean_warming", catalogue.MeanWarming);
        json.Number("mean_surprise", catalogue.MeanSurprise);
        json.Number("fit_factor_low", catalogue.FactorRange.Low);
        json.Number("fit_factor_high", catalogue.FactorRange.High);
        json.ObjectOrNull("trend", catalogue.Trend, trend => json.Ranged("per_decade", trend.PerDecade, trend.Range));
        json.ObjectOrNull("own_event", catalogue.OwnRanks, ranks =>
        {
            json.Number("observed", catalogue.Own!.Observed);
            json.Number("warming", ranks.ByWarming is null ? null : catalogue.Own.Warming);
            json.Number("rank_observed", ranks.ByObserved);
            json.Number("rank_warming", ranks.ByWarming);
            json.Number("among", ranks.Among);
        });
        QuestionJson.WriteMembers(json, catalogue.Question);
        json.WriteEndObject();
    }

    /// <summary>For the terminal.</summary>
    public static string TextOf(JsonElement summary) =>
        $"{Wording.MarkedTitle($"{summary.GetProperty("title")}", summary.GetProperty("synthetic").GetBoolean())}\n{summary.GetProperty("finding")}";
}
