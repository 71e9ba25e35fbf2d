using System.Text.Json;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Publishing;

/// <summary>
/// Where a result came from. It is added on publishing and never cached, because the same figures can be reached
/// from other files and other settings.
/// </summary>
internal static class Provenance
{
    public const string Citation = "D. F. T. Hagan, Attributing extreme-event probability to a source variable";

    public static string CreditOf(DataKind kind) =>
        kind switch
        {
            DataKind.Synthetic => Wording.MadeUp,
            DataKind.Files => "The user's own files. If they hold ERA5 or ERA5-Land: "
                + "contains modified Copernicus Climate Change Service information.",
            DataKind.OpenMeteo => "Open-Meteo.com (CC BY 4.0). "
                + "Contains modified Copernicus Climate Change Service information (ERA5-Land).",
            _ => "Contains modified Copernicus Climate Change Service information (ERA5 and ERA5-Land).",
        };

    /// <summary>The published summary.json: the site's name, the given members, and the provenance.</summary>
    public static byte[] Around(
        Action<Utf8JsonWriter> writeMembers,
        Site site,
        IReadOnlyDictionary<string, Artifact> artifacts
    ) => Json.Write(indented: true, write: json => json.Object(null, () =>
            {
                json.WriteString("site", site.Name);
                writeMembers(json);
                json.Object("provenance", () => Write(json, site, artifacts));
            }));

    private static void Write(Utf8JsonWriter json, Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        json.WriteString("exceed", Registry.Version);
        json.WriteString("method", Citation);
        json.WriteString("data_credit", CreditOf(site.Get(SiteSettings.Kind)));
        json.Array("files", site.Get(RetrieveStage.Files), file => json.Object(null, () =>
            {
                json.WriteString("name", Path.GetFileName(file.Path));
                json.WriteString("sha256", file.Hash);
            }));
        json.Object("settings", () =>
        {
            foreach (
                Setting setting in Registry.Settings.Where(setting =>
                    setting != SiteSettings.Paths && (site.IsRegion || !RegionSettings.All.Contains(setting))
                )
            )
            {
                json.WritePropertyName(setting.Name);
                json.WriteRawValue(setting.ToJson(site.ValueOf(setting)));
            }
        });
        json.Object("stages", () =>
        {
            foreach (
                string stage in Registry
                    .Stages.Select(stage => stage.Name)
                    .Append(Regions.MapStage.Name)
                    .Where(artifacts.ContainsKey)
            )
            {
                json.Object(stage, () =>
                {
                    json.WriteNumber("revision", artifacts[stage].Recipe.Revision);
                    json.WriteString("key", artifacts[stage].Key);
                });
            }
        });
    }
}
