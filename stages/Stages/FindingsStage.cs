using Exceed.Attribution.Analysis;
using Exceed.Attribution.Statements;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>
/// Gives the study its verdict, and writes its numbers. No pipeline declares it: it runs before the figures, with their needs.
/// </summary>
internal static class FindingsStage
{
    public const string Name = "findings";
    public const string SummaryFile = "summary.json";
    public const string EventFile = "event.csv";
    private const string ResponseFile = "response.csv";
    private const string ExtremesFile = "extremes.csv";
    private const string FanFile = "outlook.csv";
    private const string ThresholdsFile = "thresholds.csv";

    /// <summary>Those that a later run may not make, and must then not leave behind.</summary>
    public static readonly string[] Files = [EventFile, ResponseFile, ThresholdsFile, ExtremesFile, FanFile];

    public static readonly TableFile<Verdict> Concerns = new(
        Name,
        "concerns",
        verdict => Table.Of(verdict.Concerns).Text("concern", concern => $"{concern}"),
        table => new Verdict(table.Rows(row => Enum.Parse<Concern>(row.Text("concern"))))
    );

    public static readonly Stage Definition = new Stage<FindingsSpec>(Name, revision: 3, FindingsSpec.Of, Run)
    {
        Inputs = FindingsInputs.Files,
        OptionalInputs = FindingsInputs.OptionalFiles,
    };

    private static void Run(FindingsSpec spec, StageContext context)
    {
        Findings findings = context.ReadFindings(spec);

        context.Write(Concerns, findings.Verdict);
        context.Job.Write(SummaryFile, Json.Write(json => Summary.Write(json, findings), indented: true));
        context.Job.Write(ThresholdsFile, ThresholdTable.Write(findings));
        context.Job.Write(EventFile, EventTable.Write(findings));
        if (findings.Response.Length > 0)
            context.Job.Write(ResponseFile, ResponseTable.Write(findings));
        if (findings.Climate.Rarity is { } rarity)
            context.Job.Write(ExtremesFile, ExtremesTable.Write(rarity, findings.Synthetic));
        if (findings.IsOutlook)
            context.Job.Write(FanFile, OutlookTable.Write(findings));
    }
}
