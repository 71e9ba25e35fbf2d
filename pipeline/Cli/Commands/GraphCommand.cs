using System.CommandLine;
using System.Text;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;

namespace Exceed.Cli.Commands;

internal sealed class GraphCommand : Command
{
    public GraphCommand(SharedOptions shared, Terminal terminal)
        : base("graph", "Print the stages, and which are stale, as a Mermaid flowchart.")
    {
        Add(shared.Sites);
        Add(shared.Overrides);
        SetAction(parsed =>
        {
            Project project = shared.ProjectOf(parsed);
            terminal.Print(Mermaid(shared.PreviewsOf(parsed, project)));
        });
    }

    private static string Mermaid(List<SitePreview> sites)
    {
        var text = new StringBuilder("flowchart LR\n");
        foreach ((int i, SitePreview site) in sites.Index())
        {
            var stages = site.Stages();
            text.Append($"  subgraph site{i}[\"{Escape(site.Plan.Name)}\"]\n");
            foreach (var stage in stages)
            {
                text.Append(
                    $"    site{i}_{stage.Name}[\"{stage.Name}<br>{Escape(stage.Reason ?? "up to date")}\"]:::{(stage.Reason is null ? "fresh" : "stale")}\n"
                );
            }

            // An arrow that other arrows imply would only crowd the picture.
            foreach (var stage in stages)
            {
                foreach (
                    string need in stage.Needs.Except(
                        stages.Where(other => stage.Needs.Contains(other.Name)).SelectMany(other => other.Needs)
                    )
                )
                {
                    text.Append($"    site{i}_{need} --> site{i}_{stage.Name}\n");
                }
            }
            text.Append("  end\n");
        }
        return text.Append(
                "  classDef fresh fill:#d9f0e8,stroke:#009e73,color:#222\n"
                    + "  classDef stale fill:#f7dfcc,stroke:#d55e00,color:#222"
            )
            .ToString();
    }

    private static string Escape(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter =>
                    Rune.IsLetterOrDigit(letter) || letter.Value is ' ' or '.' or ',' or '-'
                        ? letter.ToString()
                        : $"#{letter.Value};"
                )
        );
}
