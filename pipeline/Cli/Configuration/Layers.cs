using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Configuration;

/// <summary>Lays a site file over pipeline.yaml's defaults, and --set over both, one setting at a time.</summary>
internal static class Layers
{
    private static readonly string[] TopKeys =
    [
        .. Registry
            .Settings.Select(setting => setting.Name.Split('.')[0])
            .Union(Registry.Stages.Select(stage => stage.Name)),
    ];

    /// <summary>The settings named "group.key", by key.</summary>
    public static Dictionary<string, Setting> In(string group) =>
        Registry
            .Settings.Where(setting => setting.Name.StartsWith(group + ".", StringComparison.Ordinal))
            .ToDictionary(setting => setting.Name[(group.Length + 1)..]);

    public static void Lay(Dictionary<Setting, Node> given, Node document)
    {
        MapNode map = MapNode.From(document, "a site file", null);

        // Before any key is called unknown, since a later format may well have more.
        if (map["version"] is { } version)
            Registry.Check(Named("version")!, version);
        foreach ((string key, Origin at, Node value) in map.Entries)
        {
            if (!TopKeys.Contains(key))
                throw new SettingsException(at, Unknown(key));
            if (Named(key) is { } whole)
            {
                given[whole] = value;
                continue;
            }
            Dictionary<string, Setting> group = In(key);
            foreach (Entry entry in MapNode.From(value, key, group.Keys).Entries)
                given[group[entry.Key]] = entry.Value;
        }
    }

    /// <param name="assignment">
    /// KEY=VALUE, the value in YAML. The key may reach inside a setting, as variables.source.bounds does.
    /// </param>
    public static void Override(Dictionary<Setting, Node> given, string assignment)
    {
        var origin = new Origin($"--set {assignment}");
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string text])
            throw new SettingsException(origin, "an override is KEY=VALUE, as in --set fit.knots=20.");

        // A title is text whatever it holds, so it needs no second layer of quotes.
        Node value =
            key == "title" && text is not (['"', ..] or ['\'', ..] or "")
                ? new ScalarNode(origin, text)
                : Yaml.ReadValue(text, origin);
        string[] path = key.Split('.');
        if (path.Length > 1 && (Named(path[0]) ?? Named($"{path[0]}.{path[1]}")) is { } setting)
        {
            Node standing = given.GetValueOrDefault(setting) ?? Yaml.ReadValue(setting.DefaultJson, origin);
            given[setting] = Replace(standing, path.AsSpan(setting.Name.Split('.').Length), value, setting.Name);
            return;
        }
        Lay(given, Replace(new MapNode(origin, []), path, value, "a site"));
    }

    private static Node Replace(Node standing, ReadOnlySpan<string> path, Node value, string name)
    {
        if (path.IsEmpty)
            return value;
        if (standing is not (MapNode or ScalarNode { Text: null }))
            throw new SettingsException(value.At, $"{name} has no \"{path[0]}\" inside it. Set {name} as a whole.");
        MapNode map = MapNode.From(standing, name, null) with { At = value.At };
        return map.With(
            path[0],
            Replace(map[path[0]] ?? new MapNode(value.At, []), path[1..], value, $"{name}.{path[0]}")
        );
    }

    private static Setting? Named(string name) => Array.Find(Registry.Settings, setting => setting.Name == name);

    // A key that is right but not indented under its group is as common as a misspelt one.
    private static string Unknown(string key) =>
        Spelling.Nearest(key, TopKeys) is null
        && Array.Find(Registry.Settings, setting =>
            setting.Name == key || Spelling.Nearest(key, [setting.Name.Split('.')[^1]]) is not null
        )
            is { } near
            ? $"unknown key \"{key}\"; did you mean \"{near.Name.Split('.')[^1]}\", "
                + $"under \"{near.Name.Split('.')[0]}\"?"
            : Spelling.Unknown("key", key, TopKeys);
}
