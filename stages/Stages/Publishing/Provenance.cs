using System.Text.Json;
using Exceed.Reporting;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Publishing;

/// <summary>
/// Where a result came from. It is added on publishing and never cached, because the same figures can be reached
/// from other files and other settings.
/// </summary>
internal static class Provenance
{
    public const string Citation = "D. F. T. Hagan, Attributing extreme-event probability to a source variable";

    public static (byte[] Summary, Digest Digest) AddTo(byte[] summary, Site site, IReadOnlyDictionary<string, Artifact> artifacts, SourceFile[] files)
    {
        using var document = JsonDocument.Parse(summary);
        return (Json.Write(indented: true, write: json => json.Object(null, () =>
        {
            json.WriteString("site", site.Name);
            foreach (JsonProperty member in document.RootElement.EnumerateObject())
                member.WriteTo(json);
            json.Object("provenance", () => Write(json, site, artifacts, files));
        })), Digest.Of(new SiteSummary(document.RootElement)));
    }

    private static void Write(Utf8JsonWriter json, Site site, IReadOnlyDictionary<string, Artifact> artifacts, SourceFile[] files)
    {
        json.WriteString("exceed", Catalogue.Version);
        json.WriteString("method", Citation);
        json.WriteString("data_credit", site.Get(SiteSettings.Kind) switch
        {
            DataKind.Synthetic => Wording.MadeUp,
            DataKind.Files => "The files listed here. If they hold ERA5 or ERA5-Land: contains modified Copernicus Climate Change Service information.",
            DataKind.OpenMeteo => "Open-Meteo.com (CC BY 4.0). Contains modified Copernicus Climate Change Service information (ERA5-Land).",
            _ => "Contains modified Copernicus Climate Change Service information (ERA5 and ERA5-Land).",
        });
        json.Array("files", files, file => json.Object(null, () =>
        {
            json.WriteString("name", Path.GetFileName(file.Path));
            json.WriteString("sha256", file.Hash);
        }));
        json.Object("settings", () =>
        {
            foreach (Setting setting in Catalogue.Settings.Where(setting => setting != SiteSettings.Paths))
            {
                json.WritePropertyName(setting.Name);
                json.WriteRawValue(setting.ToJson(site.ValueOf(setting)));
            }
        });
        json.Object("stages", () =>
        {
            foreach (Stage stage in Catalogue.Stages.Where(stage => artifacts.ContainsKey(stage.Name)))
            {
                json.Object(stage.Name, () =>
                {
                    json.WriteNumber("revision", stage.Revision);
                    json.WriteString("key", artifacts[stage.Name].Key);
                });
            }
        });
    }
}
