using System.CommandLine;
using System.Text;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class EventsCommand(SharedOptions shared, Terminal terminal)
    : Verb("events", "List the hottest or coldest episodes in a site's record, ready to paste into its file.")
{
    protected override Symbol[] Inputs => [shared.OneSite, shared.Overrides, shared.Jobs, shared.Offline];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        Site site = shared.SiteOf(parsed, project);
        RunOptions options = shared.RunOptionsOf(parsed);

        byte[]? list = null;
        SitePlan Plan() => project.Planner.PlanEvents(site, found => list = found, offline: options.KeepExpired);
        var request = new RunRequest($"the events of {site.Name}", project.Cache, [Plan], options);
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        if (list is not null)
            terminal.Print(Encoding.UTF8.GetString(list).TrimEnd());
        return run.Code;
    }
}
