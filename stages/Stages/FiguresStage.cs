using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Flux;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Pages;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record FiguresSpec(
    [property: JsonPropertyName("title")] string? Title,
    QuestionSpec Asked,
    SettingsAgainstData Doubts,
    SettingsInForce InForce
);

/// <summary>Gathers what the other stages found into the files of results/SITE.</summary>
internal static class FiguresStage
{
    public const string SummaryFile = "summary.json";
    public const string ReportFile = "report.html";
    public const string EventFile = "event.csv";
    public const string ResponseFile = "response.csv";
    public const string FanFile = "outlook.csv";
    public const string ThresholdsFile = "thresholds.csv";

    /// <summary>Those that a later run may not make, and must then not leave behind.</summary>
    public static readonly string[] Files =
    [
        EventFile,
        "event.png",
        "event.svg",
        "event.pdf",
        ResponseFile,
        "response.png",
        "response.svg",
        "response.pdf",
        ThresholdsFile,
        "attribution.png",
        "attribution.svg",
        "attribution.pdf",
        "flux.png",
        "flux.svg",
        "flux.pdf",
        FanFile,
        "outlook.png",
        "outlook.svg",
        "outlook.pdf",
    ];

    public static readonly Stage Definition = new Stage<FiguresSpec>("figures", revision: 10, SpecOf, Run)
    {
        Inputs =
        [
            RecordTables.Data.File,
            ExtractStage.Notes.File,
            RecordTables.Event.File,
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
            RecordTables.Window.File,
            ModelTables.Model.File,
            FitTables.Histograms.File,
        ],
        OptionalInputs =
        [
            HindcastTables.Cases.File,
            .. BootstrapTables.Ranges.Files(),
            BootstrapTables.Rivals.File,
            AdjointStage.Responses.File,
            FluxTables.Currents.File,
        ],
    };

    private static FiguresSpec SpecOf(Site site) =>
        new(SiteSettings.HeadingOf(site), site.Study().Asked, SettingsAgainstData.Of(site), AdvisedSettings.Of(site));

    private static void Run(FiguresSpec spec, StageContext context)
    {
        Study study = ReadStudy(spec.Asked, context);
        var findings = Findings.Of(study, ReadSiteFacts(spec, context));
        Record window = context.Read(RecordTables.Window).Rows;
        var details = new FitDetails(study.Model, context.Read(FitTables.Histograms), window, study.Hindcast);
        FluxStep[] flux = context.ReadIfDeclared(FluxTables.Currents)?.Steps ?? [];

        // Only one thread can draw at a time, but the others can encode meanwhile.
        Action[] outputs =
        [
            () => context.WriteFigure("attribution", AttributionFigure.Render(findings, context.Threads)),
            () => context.WriteFigure("event", new EventFigure(findings).Render(context.Threads)),
            () => WriteResponse(context, findings),
            () => WriteTables(context, findings),
            () => context.Job.Write(ReportFile, Report.Render(findings, details)),
            () => WriteFlux(context, findings, flux),
            () => WriteOutlook(context, findings),
        ];
        context.Threads.For(outputs.Length, i => outputs[i]());
    }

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
            Response = context.Read(CounterfactualTables.Response),
        };

    private static SiteFacts ReadSiteFacts(FiguresSpec spec, StageContext context)
    {
        DataUse[] data = context.Read(RecordTables.Data);
        Baseline baseline = context.Read(RecordTables.Baseline);
        IEnumerable<string> onSettings = spec.Doubts.Notes(baseline.Record.Rows, baseline.Season, data);
        return new SiteFacts(
            Title: spec.Title,
            Synthetic: context.IsSynthetic,
            data,
            Notes: [.. context.Read(ExtractStage.Notes), .. onSettings],
            Surroundings: context.Read(RecordTables.Surroundings),
            Settings: spec.InForce
        );
    }

    private static void WriteTables(StageContext context, Findings findings)
    {
        context.Job.Write(SummaryFile, Json.Write(json => Summary.Write(json, findings), indented: true));
        context.Job.Write(ThresholdsFile, ThresholdTable.Write(findings));
        context.Job.Write(EventFile, EventTable.Write(findings));
    }

    private static void WriteResponse(StageContext context, Findings findings)
    {
        if (findings.Response.Length == 0)
            return;
        context.Job.Write(ResponseFile, ResponseTable.Write(findings));
        context.WriteFigure("response", new ResponseFigure(findings).Render(context.Threads));
    }

    private static void WriteOutlook(StageContext context, Findings findings)
    {
        if (!findings.IsOutlook)
            return;
        context.Job.Write(FanFile, OutlookTable.Write(findings));
        context.WriteFigure("outlook", FanChart.Render(findings, context.Threads));
    }

    private static void WriteFlux(StageContext context, Findings findings, FluxStep[] flux)
    {
        if (flux.Length > 0 && !findings.IsWithheld)
            context.WriteFigure("flux", FluxFigure.Render(findings, flux, context.Threads));
    }
}
