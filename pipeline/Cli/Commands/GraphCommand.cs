using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;

namespace Exceed.Cli.Commands;

internal sealed class GraphCommand(SharedOptions shared, Terminal terminal)
    : Verb("graph", "Print the stages, and which are stale, as a Mermaid flowchart.")
{
    protected override Symbol[] Inputs => [shared.Sites, shared.Overrides];

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        List<SitePreview> sites = shared.SitesOf(parsed, project).ConvertAll(site => SitePreview.Of(site, project));
        terminal.Print(MermaidChart.Of(sites));
        return Task.FromResult(ExitCode.Done);
    }
}
