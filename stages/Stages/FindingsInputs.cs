using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record FindingsSpec(
    [property: JsonPropertyName("title")] string? Title,
    QuestionSpec Asked,
    SettingsAgainstData Doubts,
    SettingsInForce InForce,
    [property: JsonPropertyName("climate.reference")] double Reference,
    bool ClimateIsObserved
)
{
    public static FindingsSpec Of(Site site) =>
        new(
            SiteSettings.HeadingOf(site),
            site.Study().Asked,
            SettingsAgainstData.Of(site),
            AdvisedSettings.Of(site),
            site.Get(ClimateSettings.Reference),
            site.Study().Baseline.Climate is { IsObserved: true }
        );
}

/// <summary>Gathers the other stages' tables into a site's findings, for the stages that write and draw them.</summary>
internal static class FindingsInputs
{
    public static readonly InputFile[] Files =
    [
        RecordTables.Data.File,
        ExtractStage.Notes.File,
        RecordTables.Event.File,
        RecordTables.Extremes.File,
        RecordTables.Surroundings.File,
        FitTables.Diagnostics.File,
        FitTables.DailyAutocorrelation.File,
        .. CounterfactualTables.Numbers.Files(),
        CounterfactualTables.Support.File,
        CounterfactualTables.Effects.File,
        CounterfactualTables.Paper.File,
        FanTable.Steps.File,
        CounterfactualTables.Response.File,
        RecordTables.Baseline.File,
        ModelTables.Model.File,
    ];

    public static readonly InputFile[] OptionalFiles =
    [
        HindcastTables.Cases.File,
        .. BootstrapTables.Ranges.Files(),
        BootstrapTables.Rivals.File,
        AdjointStage.Responses.File,
        RarityStage.Answers.File,
        BudgetStage.Parts.File,
    ];

    /// <param name="verdict">Null if it is yet to be found.</param>
    public static Findings ReadFindings(this StageContext context, FindingsSpec spec, Verdict? verdict = null) =>
        Findings.Of(ReadStudy(spec.Asked, context), ReadSiteFacts(spec, context), verdict);

    private static Study ReadStudy(QuestionSpec asked, StageContext context) =>
        new()
        {
            Event = context.Read(RecordTables.Event),
            Question = asked.Question,
            Thresholds = asked.Thresholds,
            Model = context.Read(ModelTables.Model).Model,
            Diagnostics = context.Read(FitTables.Diagnostics),
            DailyAutocorrelation = context.Read(FitTables.DailyAutocorrelation),
            Counterfactual = new Counterfactual(
                context.Read(CounterfactualTables.Numbers),
                context.Read(CounterfactualTables.Support),
                context.Read(CounterfactualTables.Effects)
            )
            {
                Fan = context.Read(FanTable.Steps),
            },
            Hindcast = context.ReadIfDeclared(HindcastTables.Cases),
            Ranges = context.Read(BootstrapTables.Ranges),
            Rivals = context.ReadIfDeclared(BootstrapTables.Rivals) ?? [],
            PaperAnswer = context.Read(CounterfactualTables.Paper).FirstOrDefault(),
            Responses = context.ReadIfDeclared(AdjointStage.Responses),
            Budget = context.ReadIfDeclared(BudgetStage.Parts),
            Response = context.Read(CounterfactualTables.Response),
        };

    private static SiteFacts ReadSiteFacts(FindingsSpec spec, StageContext context)
    {
        DataUse[] data = context.Read(RecordTables.Data);
        Baseline baseline = context.Read(RecordTables.Baseline);
        CalendarTime start = context.Read(RecordTables.Event).Start;
        IEnumerable<string> onSettings = spec.Doubts.Notes(baseline.Record.Rows, baseline.Season, data, start);
        return new SiteFacts(
            Title: spec.Title,
            Synthetic: context.IsSynthetic,
            data,
            Notes: [.. context.Read(ExtractStage.Notes), .. onSettings],
            Surroundings: context.Read(RecordTables.Surroundings),
            Settings: spec.InForce
        )
        {
            Climate = ReadClimate(spec, baseline, context),
        };
    }

    private static ClimateFacts ReadClimate(FindingsSpec spec, Baseline baseline, StageContext context)
    {
        int year = baseline.Season.YearOf(context.Read(RecordTables.Event).Start)!.Value;
        GlobalTemperature? series = baseline.Record.Rows.Climate;
        AnnualExtreme[] extremes = context.Read(RecordTables.Extremes);
        Rarity[]? found = context.ReadIfDeclared(RarityStage.Answers);
        return new ClimateFacts(
            Now: series?.At(year) ?? double.NaN,
            spec.Reference,
            spec.ClimateIsObserved,
            IsProjected: series?.IsProjected(year) ?? false,
            Extremes: found is null ? null : extremes,
            Rarity: found is [var rarity] ? rarity with { Extremes = extremes } : null
        );
    }
}
