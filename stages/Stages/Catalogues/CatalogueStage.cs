using System.Text.Json.Serialization;
using Exceed.Attribution;
using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Reporting.Catalogues;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Catalogues;

internal sealed record CatalogueSpec(
    [property: JsonPropertyName("title")] string? Title,
    [property: JsonPropertyName("season.months")] Season Season,
    ModelForm Fit
);

/// <summary>Gathers the seasons, and the site's own event, into the catalogue's files.</summary>
internal static class CatalogueStage
{
    public const string Name = "catalogue";
    public const string SummaryFile = "catalogue.json";
    public const string PageFile = "catalogue.html";

    public static readonly Stage Definition = new Stage<CatalogueSpec>(Name, revision: 7, SpecOf, Run)
    {
        Inputs = [SeriesTables.Notes.File],
        OptionalInputs =
        [
            RecordTables.Event.File,
            .. CounterfactualTables.Numbers.Files(),
            FindingsStage.Concerns.File,
        ],
    };

    private static CatalogueSpec SpecOf(Site site) =>
        new(SiteSettings.HeadingOf(site), site.Get(SiteSettings.Season), site.Study().Fit);

    private static void Run(CatalogueSpec spec, StageContext context)
    {
        static SeasonResult With(SeasonResult season, double[] replicates) =>
            season.Row is { } row ? season with { Row = row with { Replicates = replicates } } : season;

        SeasonResult[] seasons =
        [
            .. context.ReadParts(CatalogueTables.Season).Zip(context.ReadParts(CatalogueTables.Replicates), With),
        ];
        if (Array.TrueForAll(seasons, season => season.Row is null))
        {
            throw new AttributionException(
                $"No season could be attributed. In {seasons[^1].Season}: {seasons[^1].Doubts[0].Warning}"
            );
        }

        var catalogue = new Catalogue(seasons, OwnEvent(spec, context))
        {
            Title = spec.Title is { } site ? $"{site}: every season's extreme" : "Every season's extreme",
            Synthetic = context.IsSynthetic,
            IsPaper = spec.Fit.Parts.IsPaper,

            DataNotes = context.Read(SeriesTables.Notes),
        };

        context.Job.Write("catalogue.csv", CatalogueTable.Write(catalogue));
        context.Job.Write(SummaryFile, Json.Write(json => CatalogueSummary.Write(json, catalogue), indented: true));
        context.WriteFigure(Name, CatalogueCharts.Render(catalogue, context.Threads));
        context.Job.Write(PageFile, CataloguePage.Render(catalogue));
    }

    private static CatalogueRow? OwnEvent(CatalogueSpec spec, StageContext context)
    {
        Outcome numbers = context.Read(CounterfactualTables.Numbers);
        if (!numbers.Quantities.Any())
            return null;
        // What its own run withholds is withheld here.
        if (context.Read(FindingsStage.Concerns).Withholds(spec.Fit.Parts))
            numbers = new Outcome { [Quantity.Withheld] = 1 };
        EventFacts facts = context.Read(RecordTables.Event);
        return new CatalogueRow(
            spec.Season.YearOf(facts.Start)!.Value,
            facts.Start,
            facts.End,
            numbers.With(Outcome.Of(facts))
        );
    }
}
