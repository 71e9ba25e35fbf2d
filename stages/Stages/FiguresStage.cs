using Exceed.Attribution.Flux;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Pages;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>Draws a site's findings: its figures and its report.</summary>
internal static class FiguresStage
{
    public const string ReportFile = "report.html";

    /// <summary>Those that a later run may not make, and must then not leave behind.</summary>
    public static readonly string[] Files =
    [
        .. from figure in new[] { "event", "budget", "rarity", "response", "attribution", "flux", "outlook" }
        from format in new[] { "png", "svg", "pdf" }
        select $"{figure}.{format}",
    ];

    public static readonly Stage Definition = new Stage<FindingsSpec>("figures", revision: 13, FindingsSpec.Of, Run)
    {
        Inputs =
        [
            .. FindingsInputs.Files,
            FindingsStage.Concerns.File,
            RecordTables.Window.File,
            FitTables.Histograms.File,
        ],
        OptionalInputs = [.. FindingsInputs.OptionalFiles, FluxTables.Currents.File],
    };

    private static void Run(FindingsSpec spec, StageContext context)
    {
        Findings findings = context.ReadFindings(spec, context.Read(FindingsStage.Concerns));
        var details = new FitDetails(
            context.Read(ModelTables.Model).Model,
            context.Read(FitTables.Histograms),
            context.Read(RecordTables.Window).Rows,
            context.ReadIfDeclared(HindcastTables.Cases)
        );
        FluxStep[] flux = context.ReadIfDeclared(FluxTables.Currents)?.Steps ?? [];

        ParallelOptions threads = context.Threads;

        // The pictures are drawn outside the heap, and so cannot reuse what the earlier stages have left in it.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        List<Action> drawings =
        [
            () => context.WriteFigure("attribution", AttributionFigure.Render(findings, threads)),
            () => context.WriteFigure("event", new EventFigure(findings).Render(threads)),
            () => context.Job.Write(ReportFile, Report.Render(findings, details)),
        ];
        if (findings.HasBudget)
            drawings.Add(() => context.WriteFigure("budget", new BudgetFigure(findings).Render(threads)));
        if (findings.Climate.Rarity is { } rarity)
            drawings.Add(() => context.WriteFigure("rarity", new RarityFigure(findings, rarity).Render(threads)));
        if (findings.Response.Length > 0)
            drawings.Add(() => context.WriteFigure("response", new ResponseFigure(findings).Render(threads)));
        if (flux.Length > 0 && !findings.IsWithheld)
            drawings.Add(() => context.WriteFigure("flux", FluxFigure.Render(findings, flux, threads)));
        if (findings.IsOutlook)
            drawings.Add(() => context.WriteFigure("outlook", FanChart.Render(findings, threads)));

        // Only one thread can draw at a time, but the others can encode meanwhile.
        threads.For(drawings.Count, i => drawings[i]());
    }
}
