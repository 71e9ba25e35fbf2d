using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Exceed.Attribution.Records;
using Exceed.Reanalysis.Regions;
using Exceed.Stages.Framework;
using Exceed.Stages.Regions;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Planning;

[JsonSerializable(typeof(SiteSnapshot))]
internal sealed partial class SnapshotJson : JsonSerializerContext;

/// <summary>
/// A site and its graph as a run found them, for that run's jobs. A job neither sees later edits nor hashes the data
/// again.
/// </summary>
/// <param name="Before">For each declared stage, in order.</param>
internal sealed record SiteSnapshot(
    string Name,
    string File,
    Dictionary<string, JsonNode?> Given,
    KeyValuePair<string, string[]>[] Before,
    SourceFile[] Files,
    string? OwnClimate,
    Patch? Grid,
    SiteArea? Area
)
{
    public static string Write(Site site, IReadOnlyList<DeclaredStage> stages)
    {
        var snapshot = new SiteSnapshot(
            site.Name,
            site.File,
            Given: site.Given.ToDictionary(given => given.Key.Name, given => ToJson(given.Value)),
            Before: [.. stages.Select(declared => KeyValuePair.Create(declared.Stage.Name, declared.Before.ToArray()))],
            Files: SourceFile.Of(site),
            OwnClimate: ClimateSettings.SeriesOf(site) is { IsObserved: false } own ? own.ToText() : null,
            Grid: site.ReadsGrid ? GridData.GridOf(site) : null,
            Area: site.IsArea ? SiteArea.Of(site) : null
        );
        return JsonSerializer.Serialize(snapshot, SnapshotJson.Default.SiteSnapshot);
    }

    public static (Site Site, DeclaredStage[] Stages) Read(string text)
    {
        static Setting SettingNamed(string name) => Registry.Settings.First(setting => setting.Name == name);
        static Stage StageNamed(string name) => Registry.Stages.First(stage => stage.Name == name);

        SiteSnapshot snapshot = JsonSerializer.Deserialize(text, SnapshotJson.Default.SiteSnapshot)!;
        var at = new Origin(snapshot.File);
        var given = snapshot.Given.ToDictionary(entry => SettingNamed(entry.Key), entry => ToNode(entry.Value, at));
        Site site = SiteFactory.Create(snapshot.Name, snapshot.File, at, given);
        site.Assume(snapshot.Files);
        if (snapshot.OwnClimate is not null)
            site.Assume(GlobalTemperature.FromText(snapshot.OwnClimate));
        if (snapshot.Grid is not null)
            site.Assume(snapshot.Grid);
        if (snapshot.Area is not null)
            site.Assume(snapshot.Area);
        return (
            site,
            Array.ConvertAll(snapshot.Before, entry => new DeclaredStage(StageNamed(entry.Key), entry.Value))
        );
    }

    private static JsonNode? ToJson(Node node) =>
        node switch
        {
            MapNode map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))
            ),
            ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
            _ => JsonValue.Create(((ScalarNode)node).Text),
        };

    private static Node ToNode(JsonNode? json, Origin at) =>
        json switch
        {
            JsonObject map => new MapNode(
                at,
                [.. map.Select(entry => new Entry(entry.Key, at, ToNode(entry.Value, at)))]
            ),
            JsonArray list => new ListNode(at, [.. list.Select(item => ToNode(item, at))]),
            _ => new ScalarNode(at, json?.GetValue<string>()),
        };
}
