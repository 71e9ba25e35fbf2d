using System.Text;
using System.Text.Json;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Weighing;

/// <summary>What exceed rarity finds in a table of annual values.</summary>
public sealed class TableRarity
{
    private readonly ExtremesTable table;
    private readonly Rarity rarity;
    private readonly RarityWording wording;
    private readonly string finding;

    /// <param name="label">Names the file in messages.</param>
    public TableRarity(string file, string label, RarityRequest request, ParallelOptions threads)
    {
        table = new ExtremesTable(file, label);
        double level = request.Level ?? table.ValueOf(request.Year);
        double climate = table.ClimateOf(request.Year);
        var question = new RarityQuestion(
            request.Year,
            level,
            [climate, .. ClimateSettings.UsualLevels],
            Reference: request.Cooler is double cooler ? climate - cooler : 0,
            Sign: request.IsBelow ? -1 : 1
        );
        rarity = Rarity.Of(
            table.Extremes,
            question,
            request.IsStandard ? Estimator.Standard : Estimator.Bayesian,
            threads
        );
        wording = new RarityWording(rarity, table.Units);

        string subject = $"A value of {Wording.Unrounded(level, table.Units)} or {(request.IsBelow ? "less" : "more")}";
        finding = wording.Answer(subject, isTemperature: false);
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            if (table.EmptyYears is [_, ..] empty)
                yield return $"The table has no value for {Wording.Listed(empty.Select(year => $"{year}"))}, and the fit does without.";
            if (IsProjected)
                yield return $"The shipped global temperature ends before the last year that is needed, and is projected at {GlobalTemperature.RecentPace} °C a year.";
        }
    }

    private bool IsProjected => table.IsProjected(Math.Max(rarity.Question.Year, table.Extremes[^1].Year));

    public string Describe()
    {
        AnnualExtreme[] fitted = table.Extremes;
        string series = table.HasOwnClimate
            ? "the table's own G"
            : "the observed global temperature (NASA's GISTEMP v4)";
        return $"""
            {finding}

            {TextTable.Align([wording.Headings, .. wording.Table()])}

            Ranges are of 90%. The fit is of {fitted.Length} values from {fitted[0].Year} to {fitted[
                ^1
            ].Year}, against {series}.
            """;
    }

    public string ToJson() => Encoding.UTF8.GetString(Json.Write(Write, indented: true));

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("finding", finding);
        json.WriteBoolean("projected", IsProjected);
        json.Array("warnings", Warnings, json.WriteStringValue);
        RarityJson.WriteMembers(json, rarity);
        json.WriteEndObject();
    }
}
