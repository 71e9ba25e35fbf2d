using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;

namespace Exceed.Cli.Commands;

internal sealed class StatusCommand : Command
{
    public StatusCommand(SharedOptions shared, Terminal terminal)
        : base("status", "Say what a run would do, and why, without doing it.")
    {
        Add(shared.Sites);
        Add(shared.Overrides);
        Add(shared.Json);
        SetAction(parsed =>
        {
            Project project = shared.ProjectOf(parsed);
            List<SitePreview> sites = shared.PreviewsOf(parsed, project);
            terminal.Print(
                parsed.GetValue(shared.Json) ? StageReport.Of(sites) : string.Join('\n', sites.Select(Describe))
            );
            return sites.Exists(site => site.Previews.Exists(stage => stage.Error is not null))
                ? ExitCode.Failed
                : ExitCode.Done;
        });
    }

    private static string Describe(SitePreview site)
    {
        var stages = site.Stages();
        var stale = stages.FindAll(stage => stage.Reason is not null);
        return stale.Count == 0
            ? $"{site.Plan.Name}: up to date"
            : $"{site.Plan.Name}: {stale.Count} of {stages.Count} stages would run"
                + string.Concat(stale.Select(stage => $"\n  {stage.Name}: {stage.Reason}"))
                + site.Download switch
                {
                    null => "",
                    { Chunks: 0 } => "\n  It would download nothing.",
                    var (chunks, bytes) => $"\n  It would download {chunks:N0} chunk{(chunks == 1 ? "" : "s")}: "
                        + $"{(bytes < 1e9 ? $"{bytes / 1e6:0.0#} MB" : $"{bytes / 1e9:N1} GB")} once unpacked, "
                        + "and less as they travel.",
                };
    }
}
