using System.Text.Json;
using Exceed.Reanalysis.Regions;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Publishing;

/// <summary>
/// Where a result came from. It is added on publishing and never cached, because the same figures can be reached
/// from other files and other settings.
/// </summary>
internal static class Provenance
{
    public const string OutlineHash = "outline_sha256";

    /// <summary>The published summary.json: the site's name, the given members, and the provenance.</summary>
    public static byte[] Around(
        Action<Utf8JsonWriter> writeMembers,
        Site site,
        IReadOnlyDictionary<string, Artifact> artifacts
    )
    {
        void WriteSummary(Utf8JsonWriter json)
        {
            json.WriteStartObject();
            json.WriteString("site", site.Name);
            writeMembers(json);
            if (site.IsArea)
                json.Object("area_mean", () => WriteArea(json, site));
            json.Object("provenance", () => Write(json, site, artifacts));
            json.WriteEndObject();
        }
        return Json.Write(WriteSummary, indented: true);
    }

    private static void Write(Utf8JsonWriter json, Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        json.WriteString("exceed", Release.Version);
        json.WriteString("method", Citation.Hagan.Full);
        json.WriteString("data_credit", Credits.Of(site));
        json.Array("datasets", Credits.DatasetsOf(site), dataset => json.WriteStringValue(dataset.Name));
        json.Array("mediators", MediatorsOf(site), json.WriteStringValue);
        json.Objects("files", SourceFile.Of(site), file =>
        {
            json.WriteString("name", Path.GetFileName(file.Path));
            json.WriteString("sha256", file.Hash);
        });
        if (site.IsArea && SiteArea.Of(site).Hash is string outline)
            json.WriteString(OutlineHash, outline);
        json.Object("settings", () => WriteSettings(json, site));
        json.Object("stages", () => WriteStages(json, artifacts));
    }

    private static void WriteArea(Utf8JsonWriter json, Site site)
    {
        Region box = SiteArea.Of(site).Box;
        json.WriteNumber("south", box.South);
        json.WriteNumber("west", Math.Round(box.West, 6));
        json.WriteNumber("north", box.North);
        json.WriteNumber("east", Math.Round(box.East, 6));
        json.WriteNumber("cells", Regions.AreaCells.Of(site).Count);
        json.WriteString("outline", Path.GetFileName(site.Get(SiteSettings.Location)!.OutlinePath));
    }

    // The settings need not name them, and the summary of a map or a catalogue has no one fit that does.
    private static IEnumerable<string> MediatorsOf(Site site) =>
        site.Get(Variables.Controls)
            .Select(control => control.Name)
            .Where(name => site.Study().Fit.Parts.Mediators.Contains(Variables.PlaceOf(site, name)));

    private static void WriteSettings(Utf8JsonWriter json, Site site)
    {
        foreach (Setting setting in Registry.Settings)
        {
            bool applies = !RegionSettings.ForeignTo(site).Contains(setting);
            if (!applies || setting == SiteSettings.Paths)
                continue;
            json.WritePropertyName(setting.Name);
            json.WriteRawValue(setting.ToJson(site.ValueOf(setting)));
        }
    }

    private static void WriteStages(Utf8JsonWriter json, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        IEnumerable<string> stages = Registry
            .Stages.Select(stage => stage.Name)
            .Concat([Regions.MapStage.Name, Catalogues.CatalogueStage.Name]);
        foreach (string stage in stages)
        {
            if (!artifacts.TryGetValue(stage, out Artifact? artifact))
                continue;
            json.WriteStartObject(stage);
            json.WriteNumber("revision", artifact.Recipe.Revision);
            json.WriteString("key", artifact.Key);
            json.WriteEndObject();
        }
    }
}
