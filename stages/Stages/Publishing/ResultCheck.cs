using System.Text.Json;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Publishing;

/// <summary>
/// Compares a site's folder with what a run would put there. A full cache does not show this, since the folder holds
/// whichever run came last.
/// </summary>
internal static class ResultCheck
{
    /// <param name="artifacts">Those of every stage; null if some stage has to run first.</param>
    public static Freshness Of(Site site, string folder, IReadOnlyDictionary<string, Artifact>? artifacts)
    {
        string summary = Links.Follow(Path.Combine(folder, FindingsStage.SummaryFile));
        if (!File.Exists(summary))
            return new Freshness(ResultState.Absent, "there are none");

        string[]? differing = artifacts is null ? null : DifferingFiles(site, folder, artifacts);
        if (differing is [])
            return new Freshness(ResultState.Current);
        if (ChangesSince(File.ReadAllBytes(summary), site) is [_, ..] changes)
            return new Freshness(ResultState.Stale, $"they show an earlier run ({string.Join(", ", changes)})");
        if (differing is null)
            return new Freshness(ResultState.Unknown, "the stages have to run first");
        return new Freshness(ResultState.Stale, $"a run would replace {string.Join(", ", differing)}");
    }

    /// <summary>The version, the data files and the settings, as a summary.json would give them.</summary>
    public static byte[] ProvenanceOf(Site site) =>
        Provenance.Around(_ => { }, site, new Dictionary<string, Artifact>());

    private static string[] DifferingFiles(Site site, string folder, IReadOnlyDictionary<string, Artifact> artifacts) =>
        ResultFolder.Differing(folder, SiteFiles.Of(site, artifacts).Files, SiteFiles.Names);

    public static List<string> ChangesSince(byte[] summary, Site site)
    {
        JsonElement now = JsonElement.Parse(ProvenanceOf(site)).GetProperty("provenance");
        try
        {
            return Changes(JsonElement.Parse(summary).GetProperty("provenance"), now);
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            return ["its summary cannot be read"];
        }
    }

    private static List<string> Changes(JsonElement then, JsonElement now)
    {
        List<string> changes = [];
        foreach (JsonProperty setting in now.GetProperty("settings").EnumerateObject())
        {
            bool wasKnown = then.GetProperty("settings").TryGetProperty(setting.Name, out JsonElement old);
            if (wasKnown && !JsonElement.DeepEquals(old, setting.Value))
                changes.Add($"{setting.Name} was {old.GetRawText().ReplaceLineEndings(" ")}");
        }
        if (!JsonElement.DeepEquals(then.GetProperty("files"), now.GetProperty("files")))
            changes.Add("the data files were others");
        if (OutlineOf(then) != OutlineOf(now))
            changes.Add("the area's outline was another");
        if (!JsonElement.DeepEquals(then.GetProperty("exceed"), now.GetProperty("exceed")))
            changes.Add($"Exceed was {then.GetProperty("exceed")}");
        return changes;
    }

    private static string OutlineOf(JsonElement provenance) =>
        provenance.TryGetProperty(Provenance.OutlineHash, out JsonElement hash) ? $"{hash}" : "";
}
