using System.Text.Json.Serialization;
using Exceed.Attribution;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;
using Exceed.Attribution.Statements;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Catalogues;

internal sealed record SeasonSpec(
    RecordSpec Record,
    StudySpec Study,
    [property: JsonPropertyName("counterfactual.paths")] int? Paths,
    [property: JsonPropertyName("bootstrap.replicates")] int Replicates,
    [property: JsonPropertyName("bootstrap.paths")] int ReplicatePaths,
    [property: JsonPropertyName("event.length_days")] double? Length,
    [property: JsonPropertyName("season")] int Year
);

/// <summary>Finds one season's most extreme episode, and attributes it as the declared stages would, but in memory.</summary>
internal static class SeasonStage
{
    public const string Name = "season";

    public static Stage Of(int year) =>
        new Stage<SeasonSpec>(Name, revision: 6, site => SpecOf(site, year), Run)
        {
            Inputs = [SeriesTables.Series.File],
            OptionalInputs = [RecordTables.Horizon.File],
        };

    /// <summary>The site's study, of an episode that has happened even if the site's own is an outlook.</summary>
    private static StudySpec StudyOf(Site site)
    {
        StudySpec study = site.Study();
        Question observed = study.Asked.Question with { Circulation = Circulation.Observed };

        // The trend needs every row's replicates to weigh the seasons alike.
        return study with
        {
            Asked = study.Asked with { Question = observed },
            Ranges = study.Ranges! with { IsBalanced = true },
        };
    }

    private static SeasonSpec SpecOf(Site site, int year) =>
        new(
            RecordSpec.Of(site),
            StudyOf(site),
            site.Get(CounterfactualStage.Paths),
            site.Get(BootstrapStage.Count),
            site.Get(BootstrapStage.Paths) ?? site.Study().UsualPaths.CellReplicate,
            site.Get(SiteSettings.Length),
            year
        );

    private static void Run(SeasonSpec spec, StageContext context)
    {
        var data = SiteRecord.Of(spec.Record, context.Read(SeriesTables.Series));
        int year = spec.Year;
        SeasonResult result;
        double[] replicates = [];
        try
        {
            (Findings findings, double gain, replicates) = Attribute(spec, data, context);
            result = new SeasonResult(
                year,
                CatalogueRow.Of(year, findings, gain),
                findings.Question,
                Checks.OfOneAmongMany(findings)
            );
        }
        catch (AttributionException refusal)
        {
            result = new SeasonResult(year, Row: null, Question: null, [("", refusal.Message)]);
        }
        context.SetUnits(data.Units[Record.TargetIndex], data.Units[Record.SourceIndex]);
        context.Write(CatalogueTables.Season, result);
        context.Write(CatalogueTables.Replicates, replicates);
    }

    private static (Findings, double Gain, double[] Replicates) Attribute(
        SeasonSpec spec,
        SiteRecord data,
        StageContext context
    )
    {
        StudyPlan plan = spec.Study.PlanOf(spec.Paths, spec.Replicates, spec.ReplicatePaths) with
        {
            Shortcuts = Shortcuts.Alone,
        };
        EventDefinition statistic = plan.Question.Event.WithoutCondition;

        // The site's own event gives the episodes its length, if it has one.
        SpellShape shape = context.ReadIfDeclared(RecordTables.Horizon) is { } own
            ? new SpellShape(statistic, own.Steps, own.TimeOfDay)
            : SpellShape.Of(statistic, data.Aligned, spec.Length);
        EventTimes times = shape.MostExtreme(data.Aligned, spec.Record.Season, spec.Year);
        Episode episode = spec.Study.EpisodeOf(data.Aligned, times);

        var study = Study.Run(episode, plan, context.Threads);

        string[] notes =
        [
            .. data.NotesOn(episode, spec.Study.Baseline),
            .. WholeDays.Notes(statistic, episode.Baseline, times.Start),
        ];
        var facts = new SiteFacts(Title: null, context.IsSynthetic, data.Uses, notes, Surroundings.OfWindow(episode));
        var findings = Findings.Of(study, facts);
        double gain = FixedNormal.Gain(study, episode, plan.Seed, context.Threads);
        return (findings, gain, ReplicateChecks.HasRanges(findings) ? study.MeanWarmings : []);
    }
}
