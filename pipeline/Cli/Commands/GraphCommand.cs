using System.CommandLine;
using System.Text;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Stages.Framework;

namespace Exceed.Cli.Commands;

internal sealed class GraphCommand : Command
{
    public GraphCommand(SharedOptions shared, Terminal terminal) : base("graph", "Print the stages, and which are stale, as a Mermaid flowchart.")
    {
        Add(shared.Sites);
        Add(shared.Overrides);
        SetAction(parsed =>
        {
            Project project = shared.ProjectOf(parsed);
            terminal.Print(Mermaid(project.Pipeline.Stages, shared.ForecastsOf(parsed, project)));
        });
    }

    private static string Mermaid(IReadOnlyList<DeclaredStage> stages, List<List<Forecast>> sites)
    {
        var text = new StringBuilder("flowchart LR\n");
        foreach ((int i, List<Forecast> site) in sites.Index())
        {
            text.Append($"  subgraph site{i}[\"{Escape(site[0].Site)}\"]\n");
            foreach (Forecast stage in site)
                text.Append($"    site{i}_{stage.Stage}[\"{stage.Stage}<br>{Escape(stage.Reason ?? "up to date")}\"]:::{(stage.Reason is null ? "fresh" : "stale")}\n");

            // An arrow that other arrows imply would only crowd the picture.
            foreach (DeclaredStage stage in stages)
            {
                foreach (string need in stage.Before.Except(stages.Where(other => stage.Before.Contains(other.Stage.Name)).SelectMany(other => other.Before)))
                    text.Append($"    site{i}_{need} --> site{i}_{stage.Stage.Name}\n");
            }
            text.Append("  end\n");
        }
        return text.Append("  classDef fresh fill:#d9f0e8,stroke:#009e73,color:#222\n  classDef stale fill:#f7dfcc,stroke:#d55e00,color:#222").ToString();
    }

    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(letter =>
        Rune.IsLetterOrDigit(letter) || letter.Value is ' ' or '.' or ',' or '-' ? letter.ToString() : $"#{letter.Value};"));
}
