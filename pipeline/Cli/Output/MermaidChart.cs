using System.Text;

namespace Exceed.Cli.Output;

/// <summary>The stages of some sites as a Mermaid flowchart, coloured by whether they would run.</summary>
internal static class MermaidChart
{
    public static string Of(List<SitePreview> sites)
    {
        var text = new StringBuilder("flowchart LR\n");
        foreach ((int i, SitePreview site) in sites.Index())
            AppendSite(text, $"site{i}", site);
        text.Append("  classDef fresh fill:#d9f0e8,stroke:#009e73,color:#222\n");
        text.Append("  classDef stale fill:#f7dfcc,stroke:#d55e00,color:#222");
        return text.ToString();
    }

    private static void AppendSite(StringBuilder text, string id, SitePreview site)
    {
        List<StageSummary> stages = site.Stages();
        text.Append($"  subgraph {id}[\"{Escape(site.Plan.Name)}\"]\n");
        foreach (StageSummary stage in stages)
        {
            string state = Escape(stage.Reason ?? "up to date");
            string style = stage.Reason is null ? "fresh" : "stale";
            text.Append($"    {id}_{stage.Name}[\"{stage.Name}<br>{state}\"]:::{style}\n");
        }
        foreach (StageSummary stage in stages)
        {
            foreach (string need in DirectNeeds(stage, stages))
                text.Append($"    {id}_{need} --> {id}_{stage.Name}\n");
        }
        text.Append("  end\n");
    }

    // An arrow that other arrows imply would only crowd the picture.
    private static IEnumerable<string> DirectNeeds(StageSummary stage, List<StageSummary> stages)
    {
        IEnumerable<StageSummary> needed = stages.Where(other => stage.Needs.Contains(other.Name));
        return stage.Needs.Except(needed.SelectMany(other => other.Needs));
    }

    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(EscapeLetter));

    private static string EscapeLetter(Rune letter)
    {
        bool isPlain = Rune.IsLetterOrDigit(letter) || letter.Value is ' ' or '.' or ',' or '-';
        return isPlain ? letter.ToString() : $"#{letter.Value};";
    }
}
