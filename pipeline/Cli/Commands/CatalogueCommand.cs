using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class CatalogueCommand(SharedOptions shared, Terminal terminal)
    : Verb("catalogue", "Attribute each season's most extreme episode, and see whether the soil's part is growing.")
{
    protected override Symbol[] Inputs => [shared.OneSite, shared.Overrides, shared.Jobs, shared.Offline, shared.Json];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        Site site = shared.SiteOf(parsed, project);
        RunOptions options = shared.RunOptionsOf(parsed);

        TerminalReport? report = null;
        SitePlan Plan() =>
            project.Planner.PlanCatalogue(site, published => report = published, offline: options.KeepExpired);
        var request = new RunRequest($"a catalogue of {site.Name}", project.Cache, [Plan], options)
        {
            // Its seasons run side by side.
            Sites = [.. Enumerable.Repeat(site, options.SitesAtOnce)],
        };
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        if (report is not null)
        {
            string results = Project.Label(project.Planner.Results.FolderOf(site.Name));
            shared.ShowResult(parsed, $"\n{report.Text}\n\nThe catalogue is in {results}; start with catalogue.html");
            run.Warn(site.Name, report.Warnings);
        }
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(run.Outcomes.SelectMany(outcome => outcome.Stages)));
        return run.Code;
    }
}
