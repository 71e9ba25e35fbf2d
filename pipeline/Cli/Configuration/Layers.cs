using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Configuration;

/// <summary>
/// Merges a site's settings one at a time: its file overrides pipeline.yaml's defaults, and --set overrides both.
/// </summary>
internal static class Layers
{
    private static readonly string[] TopKeys =
    [
        .. Registry
            .Settings.Select(setting => setting.Name.Split('.')[0])
            .Union(Registry.Declarable.Select(stage => stage.Name)),
    ];

    /// <summary>The settings named "group.key", by key.</summary>
    public static Dictionary<string, Setting> SettingsIn(string group) =>
        Registry
            .Settings.Where(setting => setting.Name.StartsWith(group + ".", StringComparison.Ordinal))
            .ToDictionary(setting => setting.Name[(group.Length + 1)..]);

    /// <summary>Puts each setting of a site file into <paramref name="given"/>, replacing any earlier value.</summary>
    public static void Merge(Dictionary<Setting, Node> given, Node document)
    {
        MapNode map = MapNode.From(document, "a site file", null);

        // The version is checked first, since a later format may well have keys that are unknown here.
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
            Dictionary<string, Setting> group = SettingsIn(key);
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

        Node value = ValueOf(key, text, origin);
        string[] path = key.Split('.');
        Setting? setting = path.Length > 1 ? Named(path[0]) ?? Named($"{path[0]}.{path[1]}") : null;
        if (setting is null)
        {
            Merge(given, Replace(new MapNode(origin, []), path, value, "a site"));
            return;
        }
        Node current = given.GetValueOrDefault(setting) ?? Yaml.ReadValue(setting.DefaultJson, origin);
        ReadOnlySpan<string> pathInside = path.AsSpan(setting.Name.Split('.').Length);
        given[setting] = Replace(current, pathInside, value, setting.Name);
    }

    // A title is text whatever it holds, so it needs no second layer of quotes.
    private static Node ValueOf(string key, string text, Origin origin)
    {
        bool isBareTitle = key == "title" && text.Length > 0 && text[0] is not ('"' or '\'');
        return isBareTitle ? new ScalarNode(origin, text) : Yaml.ReadValue(text, origin);
    }

    // Gives a copy of the node with the value at the end of the path of keys. Messages call the node by the name.
    private static Node Replace(Node node, ReadOnlySpan<string> path, Node value, string name)
    {
        if (path.IsEmpty)
            return value;
        string key = path[0];
        if (node is not (MapNode or ScalarNode { Text: null }))
            throw new SettingsException(value.At, $"{name} has no \"{key}\" inside it. Set {name} as a whole.");
        MapNode map = MapNode.From(node, name, null) with { At = value.At };
        Node inner = map[key] ?? new MapNode(value.At, []);
        return map.With(key, Replace(inner, path[1..], value, $"{name}.{key}"));
    }

    private static Setting? Named(string name) => Array.Find(Registry.Settings, setting => setting.Name == name);

    // A key that is right but not indented under its group is as common as a misspelt one.
    private static string Unknown(string key)
    {
        bool IsMeant(Setting setting) =>
            setting.Name == key || Spelling.Nearest(key, [setting.Name.Split('.')[^1]]) is not null;

        bool isNearTopKey = Spelling.Nearest(key, TopKeys) is not null;
        if (isNearTopKey || Array.Find(Registry.Settings, IsMeant) is not { } meant)
            return Spelling.Unknown("key", key, TopKeys);
        string[] path = meant.Name.Split('.');
        return $"unknown key \"{key}\"; did you mean \"{path[^1]}\", under \"{path[0]}\"?";
    }
}
