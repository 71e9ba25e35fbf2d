using System.CommandLine;
using System.Text;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class EventsCommand : Command
{
    public EventsCommand(SharedOptions shared, Terminal terminal)
        : base("events", "List the hottest episodes in a site's record, ready to paste into its file.")
    {
        Add(shared.OneSite);
        Array.ForEach<Option>([shared.Overrides, shared.Jobs, shared.Offline], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                Project project = shared.ProjectOf(parsed);
                Site site = shared.SiteOf(parsed, project);
                var options = new RunOptions(shared.JobsOf(parsed), [], KeepExpired: parsed.GetValue(shared.Offline));
                byte[]? list = null;
                using Execution run = await Execution.RunAsync(
                    terminal,
                    project.Cache,
                    [() => project.Planner.PlanEvents(site, found => list = found, options.KeepExpired)],
                    options,
                    $"the events of {site.Name}",
                    cancellation
                );
                if (list is not null)
                    terminal.Print(Encoding.UTF8.GetString(list).TrimEnd());
                return run.Code;
            }
        );
    }
}
