using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class StatusCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;

    public StatusCommand(SharedOptions shared, Terminal terminal)
        : base("status", "Say what a run would do, and why, without doing it.")
    {
        this.shared = shared;
        this.terminal = terminal;
        Add(shared.Sites);
        Add(shared.Overrides);
        Add(shared.Json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Project project = shared.ProjectOf(parsed);
        List<Site> sites = shared.SitesOf(parsed, project);
        List<SitePreview> previews = sites.ConvertAll(site => SitePreview.WithDownload(site, project));

        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(previews));
        else
            terminal.Print(string.Join('\n', previews.Select(Describe)));

        bool wouldFail = previews.SelectMany(site => site.Previews).Any(stage => stage.Error is not null);
        return wouldFail ? ExitCode.Failed : ExitCode.Done;
    }

    private static string Describe(SitePreview site)
    {
        List<StageSummary> stages = site.Stages();
        List<StageSummary> stale = stages.FindAll(stage => stage.Reason is not null);
        if (stale.Count == 0)
            return $"{site.Plan.Name}: up to date";

        List<string> lines = [$"{site.Plan.Name}: {stale.Count} of {stages.Count} stages would run"];
        lines.AddRange(stale.Select(stage => $"{stage.Name}: {stage.Reason}"));
        if (site.Download is not null)
            lines.Add(DescribeDownload(site.Download));
        return string.Join("\n  ", lines);
    }

    private static string DescribeDownload(DownloadSize download)
    {
        if (download.Chunks == 0)
            return "It would download nothing.";
        string chunks = download.Chunks == 1 ? "chunk" : "chunks";
        string size = download.Bytes < 1e9 ? $"{download.Bytes / 1e6:0.0#} MB" : $"{download.Bytes / 1e9:N1} GB";
        return $"It would download {download.Chunks:N0} {chunks}: {size} once unpacked, and less as they travel.";
    }
}
