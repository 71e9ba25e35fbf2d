using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;

namespace Exceed.Cli.Commands;

internal sealed class GraphCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;

    public GraphCommand(SharedOptions shared, Terminal terminal)
        : base("graph", "Print the stages, and which are stale, as a Mermaid flowchart.")
    {
        this.shared = shared;
        this.terminal = terminal;
        Add(shared.Sites);
        Add(shared.Overrides);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        Project project = shared.ProjectOf(parsed);
        List<SitePreview> sites = shared.SitesOf(parsed, project).ConvertAll(site => SitePreview.Of(site, project));
        terminal.Print(MermaidChart.Of(sites));
    }
}
