using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Reporting;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Pages;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>Gathers what the other stages found into the files of results/SITE.</summary>
internal static class FiguresStage
{
    public const string SummaryFile = "summary.json";
    public const string ReportFile = "report.html";
    public const string EventFile = "event.csv";
    public const string ThresholdsFile = "thresholds.csv";

    /// <summary>Those that a later run may not make, and must then not leave behind.</summary>
    public static readonly string[] Files =
    [
        EventFile,
        ThresholdsFile,
        "attribution.png",
        "attribution.svg",
        "attribution.pdf",
        "flux.png",
        "flux.svg",
        "flux.pdf",
    ];

    public static readonly Stage Definition = new("figures", revision: 2, Run)
    {
        Reads =
        [
            SiteSettings.Heading,
            FitStage.Knots,
            FitStage.Tail,
            Variables.SourceBounds,
            EventSettings.Whole,
            InterventionSettings.Whole,
        ],
        Inputs =
        [
            RecordTables.Data.File,
            ExtractStage.Notes.File,
            RecordTables.Event.File,
            RecordTables.Surroundings.File,
            FitTables.Diagnostics.File,
            FitTables.DailyAutocorrelation.File,
            CounterfactualTables.Terminal.File,
            CounterfactualTables.Exceedances.File,
            CounterfactualTables.Support.File,
            CounterfactualTables.Effects.File,
            RecordTables.Window.File,
            ModelTables.Model.File,
            FitTables.Histograms.File,
        ],
        OptionalInputs =
        [
            HindcastStage.Cases.File,
            BootstrapStage.Table.File,
            AdjointStage.Responses.File,
            FluxStage.Currents.File,
        ],
    };

    private static void Run(StageContext context)
    {
        Findings findings = Gather(context);
        var details = new FitDetails(
            context.Read(ModelTables.Model).Model,
            context.Read(FitTables.Histograms),
            context.Read(RecordTables.Window).Rows,
            context.ReadIfDeclared(HindcastStage.Cases)
        );
        FluxAlongWindow? flux = context.ReadIfDeclared(FluxStage.Currents);
        (string, byte[])[] Named(string name, Dictionary<string, byte[]> formats) =>
            [.. formats.Select(format => ($"{name}.{format.Key}", format.Value))];

        // Only one can draw at a time, but the others can encode meanwhile.
        Func<(string, byte[])[]>[] parts =
        [
            () => Named("attribution", AttributionFigure.Render(findings, context.Threads)),
            () =>
                [
                    (SummaryFile, Json.Write(json => Summary.Write(json, findings), indented: true)),
                    (ThresholdsFile, ThresholdTable.Write(findings)),
                    (EventFile, EventTable.Write(findings)),
                ],
            () => [(ReportFile, Report.Render(findings, details))],
            () =>
                flux is { Steps.Length: > 0 }
                    ? Named("flux", FluxFigure.Render(findings, flux.Steps, context.Threads))
                    : [],
        ];
        var files = new (string Name, byte[] Bytes)[parts.Length][];
        context.Threads.For(parts.Length, i => files[i] = parts[i]());
        foreach ((string name, byte[] bytes) in files.SelectMany(part => part))
            context.Job.Write(name, bytes);
    }

    private static Findings Gather(StageContext context)
    {
        Hindcast? hindcast = context.ReadIfDeclared(HindcastStage.Cases);
        Model model = context.Read(ModelTables.Model).Model;
        return new Findings
        {
            GivenTitle = context.Get(SiteSettings.Heading),
            Synthetic = context.Get(SiteSettings.Synthetic),
            Data = context.Read(RecordTables.Data),
            DataNotes = context.Read(ExtractStage.Notes),
            Event = context.Read(RecordTables.Event),
            Definition = context.Get(EventSettings.Whole),
            Intervention = context.Get(InterventionSettings.Whole),
            Surroundings = context.Read(RecordTables.Surroundings),
            Knots = context.Get(FitStage.Knots),
            Tail = context.Get(FitStage.Tail),
            Parts = model.Parts,
            DriverKnots = model.Bases[context.Get(InterventionSettings.Whole).Driver],
            Bounds = context.Get(Variables.SourceBounds),
            Fit = context.Read(FitTables.Diagnostics),
            DailyAutocorrelation = context.Read(FitTables.DailyAutocorrelation),
            Terminal = context.Read(CounterfactualTables.Terminal),
            Exceedances = context.Read(CounterfactualTables.Exceedances),
            Support = context.Read(CounterfactualTables.Support),
            Effects = context.Read(CounterfactualTables.Effects),
            Adjoint = context.ReadIfDeclared(AdjointStage.Responses),
            Bootstrap = context.ReadIfDeclared(BootstrapStage.Table) is { All.Length: > 0 } replicates
                ? BootstrapRanges.Of(replicates.All, replicates.Thresholds.Length)
                : null,
            Hindcast = hindcast is null ? null : HindcastScores.Of(hindcast.Full, hindcast.LeftOut, hindcast.Failed),
            PlainHindcast = hindcast is null
                ? null
                : HindcastScores.Of(hindcast.Plain, hindcast.LeftOut, hindcast.Failed),
        };
    }
}
