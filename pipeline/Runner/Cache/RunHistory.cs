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
            Dictionary<string, Recipe> recipes = [];
            foreach (JsonElement element in document.RootElement.GetProperty("recipes").EnumerateArray())
            {
                var recipe = Recipe.Read(element);
                recipes[recipe.Stage] = recipe;
            }
            if (document.RootElement.TryGetProperty("parts", out JsonElement parts))
            {
                foreach (JsonProperty part in parts.EnumerateObject())
                    recipes[part.Name] = Recipe.Read(part.Value);
            }
            return new LastRun(site, document.RootElement.GetProperty("origin").GetString()!, recipes);
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            return null;
        }
    }

    public IEnumerable<LastRun> All() =>
        Directory.Exists(folder)
            ? Directory
                .GetFiles(folder, "*.json")
                .Select(path => Of(Path.GetFileNameWithoutExtension(path)))
                .OfType<LastRun>()
            : [];

    /// <summary>
    /// Stages that did not finish this time keep their earlier recipes, but the parts that a stage no longer has are
    /// forgotten.
    /// </summary>
    /// <param name="planned">By id; null for one that did not finish.</param>
    internal void Record(string site, string origin, IReadOnlyDictionary<string, Recipe?> planned)
    {
        HashSet<string> names = [.. planned.Keys.Select(Graph.StagePlan.NameIn)];
        var recipes = new Dictionary<string, Recipe>();
        foreach ((string id, Recipe earlier) in Of(site)?.Recipes ?? new Dictionary<string, Recipe>())
        {
            if (planned.ContainsKey(id) || !names.Contains(earlier.Stage))
                recipes[id] = earlier;
        }
        foreach ((string id, Recipe? recipe) in planned)
        {
            if (recipe is not null)
                recipes[id] = recipe;
        }
        string[] ids = [.. recipes.Keys.Order(StringComparer.Ordinal)];
        AtomicFile.Write(PathOf(site), Json.Write(indented: true, write: json =>
            {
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
            }));
    }

    private string PathOf(string site) => Path.Combine(folder, site + ".json");
}
