namespace Exceed.Stages.Settings;

/// <summary>Where a setting was written: a file and its line, or an option of the command.</summary>
public sealed record Origin(string Source, int Line = 0)
{
    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}

/// <summary>Settings or usage that are refused before anything runs.</summary>
public sealed class SettingsException(string message) : Exception(message)
{
    public SettingsException(Origin at, string problem)
        : this($"{at}: {problem}") { }
}

/// <summary>A value of a settings file, before it is checked.</summary>
public abstract record Node(Origin At)
{
    /// <summary>As a message quotes it.</summary>
    public abstract string Shown { get; }
}

/// <param name="Text">Null for an empty value, "null" or "~".</param>
public sealed record ScalarNode(Origin At, string? Text) : Node(At)
{
    public override string Shown => Text is null ? "nothing" : $"\"{(Text.Length > 60 ? Text[..60] + "…" : Text)}\"";
}

public sealed record ListNode(Origin At, IReadOnlyList<Node> Items) : Node(At)
{
    public override string Shown => Items.Count == 0 ? "an empty list" : "a list";
}

/// <param name="At">Where the key is.</param>
public sealed record Entry(string Key, Origin At, Node Value);

public sealed record MapNode(Origin At, IReadOnlyList<Entry> Entries) : Node(At)
{
    public override string Shown => Entries.Count == 0 ? "an empty mapping" : "a mapping";

    /// <summary>Null if the key is absent or has no value.</summary>
    public Node? this[string key] =>
        Entries.FirstOrDefault(entry => entry.Key == key)?.Value is { } value and not ScalarNode { Text: null }
            ? value
            : null;

    /// <summary>A key with nothing under it is an empty mapping.</summary>
    /// <param name="keys">Those allowed; null for any.</param>
    public static MapNode From(Node node, string name, IReadOnlyCollection<string>? keys)
    {
        if (node is ScalarNode { Text: null })
            return new MapNode(node.At, []);
        if (node is not MapNode map)
        {
            string withKeys = keys is { Count: > 0 } ? $" with the keys {string.Join(", ", keys)}" : "";
            throw new SettingsException(
                node.At,
                $"{name} must be a mapping{withKeys}, not {node.Shown}. "
                    + $"Write it as {{key: value}}, with a space after the colon."
            );
        }
        if (keys is not null && map.Entries.FirstOrDefault(entry => !keys.Contains(entry.Key)) is { } unknown)
            throw new SettingsException(unknown.At, Spelling.Unknown("key", unknown.Key, keys));
        return map;
    }

    public MapNode With(string key, Node value) =>
        this with
        {
            Entries = [.. Entries.Where(entry => entry.Key != key), new Entry(key, value.At, value)],
        };
}
