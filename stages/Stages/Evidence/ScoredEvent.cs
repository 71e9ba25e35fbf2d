using System.Text;
using Exceed.Evidence.Interventions;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Evidence;

/// <summary>One row of a user's table of interventions: a site to attribute, and the truth to score that by.</summary>
/// <param name="path">Of its record, as the table has it.</param>
public sealed class ScoredEvent(Site site, string path, string group, double truth)
{
    public const string TextFile = $"{GivenReport.Name}.txt";

    private BothEstimates? estimates;

    public Site Site => site;

    /// <summary>The files that score these events, all of whose plans have run.</summary>
    public static Dictionary<string, byte[]> Report(IReadOnlyList<ScoredEvent> events, ParallelOptions threads)
    {
        bool synthetic = events[0].Site.Get(SiteSettings.Synthetic);
        var report = new GivenReport([.. events.Select(one => one.Scored())], events[0].estimates!.Units, synthetic);
        Dictionary<string, byte[]> files = new()
        {
            [TextFile] = Encoding.UTF8.GetBytes(report.Text()),
            [$"{GivenReport.Name}.csv"] = report.Table(),
            [$"{GivenReport.Name}.json"] = Json.Write(report.WriteSummary, indented: true),
        };
        foreach ((string extension, byte[] bytes) in report.Figure(threads))
            files[$"{GivenReport.Name}.{extension}"] = bytes;
        return files;
    }

    internal void Take(IReadOnlyDictionary<string, Artifact> artifacts)
    {
        TableFile<BothEstimates> table = EstimatesStage.Estimates;
        estimates = table.FromTable(ParquetFile.Read(artifacts[table.File.Stage].PathOf(table.File.File)));
    }

    private GivenIntervention Scored() =>
        new(
            path,
            site.Get(SiteSettings.Start)!.Time!.Value,
            site.Get(SiteSettings.End)!.Value,
            group,
            truth,
            estimates!.Paper,
            estimates.Extended
        );
}
