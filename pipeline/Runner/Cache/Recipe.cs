using System.Text.Json;

namespace Exceed.Runner.Cache;

/// <summary>A key's ingredients: everything that a stage's result depends on, and nothing else.</summary>
public sealed class Recipe
{
    /// <param name="settings">Compact JSON, by name.</param>
    /// <param name="inputs">Content hashes, by "stage/file".</param>
    public Recipe(
        string stage,
        int revision,
        IReadOnlyDictionary<string, string> settings,
        IReadOnlyDictionary<string, string> inputs
    )
    {
        Stage = stage;
        Revision = revision;
        Settings = settings;
        Inputs = inputs;
        Canonical = Json.Write(Write);
        Key = Sha256.Of(Canonical);
    }

    public string Stage { get; }

    public int Revision { get; }

    public IReadOnlyDictionary<string, string> Settings { get; }

    public IReadOnlyDictionary<string, string> Inputs { get; }

    /// <summary>The JSON whose hash is the key.</summary>
    public byte[] Canonical { get; }

    public string Key { get; }

    internal static Recipe Read(JsonElement recipe)
    {
        Dictionary<string, string> settings = [];
        Dictionary<string, string> inputs = [];
        foreach (JsonProperty setting in recipe.GetProperty("settings").EnumerateObject())
            settings.Add(setting.Name, setting.Value.GetRawText());
        foreach (JsonProperty input in recipe.GetProperty("inputs").EnumerateObject())
            inputs.Add(input.Name, input.Value.GetString()!);
        return new Recipe(
            recipe.GetProperty("stage").GetString()!,
            recipe.GetProperty("revision").GetInt32(),
            settings,
            inputs
        );
    }

    internal void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("stage", Stage);
        json.WriteNumber("revision", Revision);
        json.WriteStartObject("settings");
        foreach (string name in Settings.Keys.Order(StringComparer.Ordinal))
        {
            json.WritePropertyName(name);
            json.WriteRawValue(Settings[name]);
        }
        json.WriteEndObject();
        json.WriteStartObject("inputs");
        foreach (string name in Inputs.Keys.Order(StringComparer.Ordinal))
            json.WriteString(name, Inputs[name]);
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
