using System.Text.Json;

namespace Exceed.Runner.Cache;

/// <summary>The recipe that each stage of a site last finished with, by its id.</summary>
public sealed record LastRun(string Site, string Origin, IReadOnlyDictionary<string, Recipe> Recipes);

/// <summary>
/// Remembers each site's last run, to say why a stage is stale and what is worth keeping. No result depends on it.
/// </summary>
public sealed class RunHistory(string folder)
{
    private const int Format = 1;

    /// <returns>Null if there is no record, or none that can be read.</returns>
    public LastRun? Of(string site)
    {
        if (!File.Exists(PathOf(site)))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(PathOf(site)));
            return Read(site, document.RootElement);
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            return null;
        }
    }

    public IEnumerable<LastRun> All()
    {
        if (!Directory.Exists(folder))
            return [];
        string[] files = Directory.GetFiles(folder, "*.json");
        return files.Select(path => Of(Path.GetFileNameWithoutExtension(path))).OfType<LastRun>();
    }

    /// <summary>
    /// Stages that did not finish this time keep their earlier recipes, but the parts that a stage no longer has are
    /// forgotten.
    /// </summary>
    /// <param name="planned">The recipes of this run by id, with null for a stage or part that did not finish.</param>
    /// <param name="plannedStages">The names of this run's stages.</param>
    internal void Record(
        string site,
        string origin,
        IReadOnlyDictionary<string, Recipe?> planned,
        IReadOnlySet<string> plannedStages
    )
    {
        Dictionary<string, Recipe> recipes = [];
        foreach ((string id, Recipe earlier) in Of(site)?.Recipes ?? new Dictionary<string, Recipe>())
        {
            bool isDroppedPart = plannedStages.Contains(earlier.Stage) && !planned.ContainsKey(id);
            if (!isDroppedPart)
                recipes[id] = earlier;
        }
        foreach ((string id, Recipe? recipe) in planned)
        {
            if (recipe is not null)
                recipes[id] = recipe;
        }
        AtomicFile.Write(PathOf(site), Json.Write(json => Write(json, origin, recipes), indented: true));
    }

    private static LastRun Read(string site, JsonElement root)
    {
        Dictionary<string, Recipe> recipes = [];
        foreach (JsonElement element in root.GetProperty("recipes").EnumerateArray())
        {
            var recipe = Recipe.Read(element);
            recipes[recipe.Stage] = recipe;
        }
        if (root.TryGetProperty("parts", out JsonElement parts))
        {
            foreach (JsonProperty part in parts.EnumerateObject())
                recipes[part.Name] = Recipe.Read(part.Value);
        }
        return new LastRun(site, root.GetProperty("origin").GetString()!, recipes);
    }

    // A whole stage's id is the name in its recipe. Only a part needs its id written beside it.
    private static void Write(Utf8JsonWriter json, string origin, Dictionary<string, Recipe> recipes)
    {
        string[] ids = [.. recipes.Keys.Order(StringComparer.Ordinal)];
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("origin", origin);
        json.WriteStartArray("recipes");
        foreach (string id in ids.Where(id => id == recipes[id].Stage))
            recipes[id].Write(json);
        json.WriteEndArray();
        json.WriteStartObject("parts");
        foreach (string id in ids.Where(id => id != recipes[id].Stage))
        {
            json.WritePropertyName(id);
            recipes[id].Write(json);
        }
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private string PathOf(string site) => Path.Combine(folder, site + ".json");
}
