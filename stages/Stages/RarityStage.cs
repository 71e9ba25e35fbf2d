using System.Text.Json.Serialization;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record RaritySpec(
    [property: JsonPropertyName("rarity.estimator")] Estimator Estimator,
    [property: JsonPropertyName("climate.reference")] double Reference,
    [property: JsonPropertyName("climate.levels")] double[] Levels,
    [property: JsonPropertyName("season.months")] Season Season,
    [property: JsonPropertyName("event.direction")] Direction Direction
);

/// <summary>Fits the seasons' extremes against the global temperature. It needs no model of the soil.</summary>
internal static class RarityStage
{
    private const string Name = "rarity";

    public static readonly Setting<Estimator> Choice = new(
        "rarity.estimator",
        Shapes.Choice<Estimator>("bayesian", "standard"),
        Estimator.Bayesian,
        "How the seasons' extremes are fitted. standard is the field's maximum likelihood, and is always given too."
    );

    /// <summary>One rarity; or none, where the record cannot tell.</summary>
    public static readonly TableFile<Rarity[]> Answers = new(Name, "answers", ToTable, ToRarity);

    public static readonly Stage Definition = new Stage<RaritySpec>(Name, revision: 2, SpecOf, Run)
    {
        OwnSettings = [Choice],
        Inputs = [RecordTables.Extremes.File, RecordTables.Event.File],
    };

    private static RaritySpec SpecOf(Site site) =>
        new(
            site.Get(Choice),
            site.Get(ClimateSettings.Reference),
            site.Get(ClimateSettings.Levels),
            site.Get(SiteSettings.Season),
            site.Get(EventSettings.Direction)
        );

    private static void Run(RaritySpec spec, StageContext context)
    {
        AnnualExtreme[] extremes = context.Read(RecordTables.Extremes);
        EventFacts facts = context.Read(RecordTables.Event);
        if (Rarity.Obstacle(extremes) is not null)
        {
            context.Write(Answers, []);
            return;
        }

        AnnualExtreme own = extremes.Single(season => season.Year == spec.Season.YearOf(facts.Start));
        var question = new RarityQuestion(
            own.Year,
            facts.Observed,
            [own.Climate, .. spec.Levels],
            spec.Reference,
            new EventDefinition(Direction: spec.Direction).Sign
        );
        context.Write(Answers, [Rarity.Of(extremes, question, spec.Estimator, context.Threads)]);
    }

    // The extremes have a table of their own.
    private static Table ToTable(Rarity[] found)
    {
        if (found is not [Rarity rarity])
            return OutcomeTables.OfNamed();

        (int year, double level, _, double reference, int sign) = rarity.Question;
        Table answers = OutcomeTables.OfNamed(
            ("chosen", rarity.Numbers),
            ("range_95", rarity.Range95),
            ("standard", rarity.Standard),
            ("without_event", rarity.WithoutEvent)
        );
        return answers with
        {
            Facts = new Dictionary<string, string>
            {
                ["estimator"] = $"{rarity.Estimator}",
                ["year"] = $"{year}",
                ["level"] = $"{level}",
                ["reference"] = $"{reference}",
                ["sign"] = $"{sign}",
            },
        };
    }

    private static Rarity[] ToRarity(Table table)
    {
        if (table.RowCount == 0)
            return [];

        double Fact(string name) => double.Parse(table.Facts[name]);
        Outcome Named(string name) => OutcomeTables.Named(table, name);
        var question = new RarityQuestion(
            (int)Fact("year"),
            Fact("level"),
            Named("chosen").Along(Quantity.Climate),
            Fact("reference"),
            (int)Fact("sign")
        );
        return
        [
            new Rarity(
                Extremes: [],
                question,
                Enum.Parse<Estimator>(table.Facts["estimator"]),
                Named("chosen"),
                Named("range_95"),
                Named("standard"),
                Named("without_event")
            ),
        ];
    }
}
