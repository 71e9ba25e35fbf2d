using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Planning;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class StatusCommand(SharedOptions shared, Terminal terminal)
    : Verb("status", "Say what a run would do, and why, without doing it.")
{
    protected override Symbol[] Inputs => [shared.Sites, shared.Overrides, shared.Json];

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        List<Site> sites = shared.SitesOf(parsed, project);
        string[] overrides = parsed.GetValue(shared.Overrides) ?? [];
        List<SiteStatus> statuses = sites.ConvertAll(site => SiteStatus.Of(site, project, overrides));

        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(statuses));
        else
            terminal.Print(string.Join('\n', statuses.Select(Describe)));

        return Task.FromResult(statuses.Exists(site => site.Preview.WouldFail) ? ExitCode.Failed : ExitCode.Done);
    }

    private static string Describe(SiteStatus site)
    {
        string name = site.Preview.Plan.Name;
        List<StageSummary> stages = site.Preview.Stages();
        List<StageSummary> stale = stages.FindAll(stage => stage.Reason is not null);
        string headline = stale.Count > 0 ? $"{stale.Count} of {stages.Count} stages would run" : DescribeCached(site);

        List<string> lines = [$"{name}: {headline}"];
        lines.AddRange(stale.Select(stage => $"{stage.Name}: {stage.Reason}"));
        if (stale.Count > 0 && site.Preview.Download is { } download)
            lines.Add($"{DescribeDownload(download)} {download.BulkAdvice}".TrimEnd());
        if (site.Results is { State: ResultState.Stale } results)
            lines.Add($"The files in results/{name} are stale: {results.Reason}.");
        if (site.Sweep is { State: not ResultState.Current } sweep)
            lines.Add($"Repeat or delete the sweep in results/{name}/{SweepRecord.TableFile}: {sweep.Reason}.");
        if (site.Robustness is { State: ResultState.Stale } robustness)
            lines.Add($"Repeat or delete results/{name}/{RobustnessStudy.TableFile}: {robustness.Reason}.");
        if (site.Catalogue is { State: ResultState.Stale } catalogue)
            lines.Add($"Repeat or delete the catalogue in results/{name}: {catalogue.Reason}.");
        return string.Join("\n  ", lines);
    }

    // For a site of which no stage would run.
    private static string DescribeCached(SiteStatus site) =>
        site switch
        {
            { Results.State: ResultState.Absent } =>
                "no stage would run, but its results are missing. exceed run writes them.",
            { Results.State: ResultState.Stale } =>
                "no stage would run, but its results are stale. exceed run rewrites them.",
            { Sweep.State: not ResultState.Current } => "up to date, apart from its sweep",
            { Robustness.State: ResultState.Stale } => "up to date, apart from its table of robustness",
            { Catalogue.State: ResultState.Stale } => "up to date, apart from its catalogue",
            _ => "up to date",
        };

    private static string DescribeDownload(DownloadSize download)
    {
        if (download.Chunks == 0)
            return "It would download nothing.";
        string chunks = download.Chunks == 1 ? "chunk" : "chunks";
        string size = download.Bytes < 1e9 ? $"{download.Bytes / 1e6:0.0#} MB" : $"{download.Bytes / 1e9:N1} GB";
        return $"It would download {download.Chunks:N0} {chunks}: {size} once unpacked, and less as they travel.";
    }
}
