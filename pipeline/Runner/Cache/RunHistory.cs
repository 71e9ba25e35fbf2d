using System.Text.Json;

namespace Exceed.Runner.Cache;

/// <summary>The recipe that each stage of a site last finished with.</summary>
public sealed record LastRun(string Site, string Origin, IReadOnlyDictionary<string, Recipe> Recipes);

/// <summary>Remembers each site's last run, to say why a stage is stale and what is worth keeping. No result depends on it.</summary>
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
            return new LastRun(site, document.RootElement.GetProperty("origin").GetString()!, recipes);
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            return null;
        }
    }

    public IEnumerable<LastRun> All() => Directory.Exists(folder)
        ? Directory.GetFiles(folder, "*.json").Select(path => Of(Path.GetFileNameWithoutExtension(path))).OfType<LastRun>()
        : [];

    /// <summary>Stages that did not finish this time keep their earlier recipes.</summary>
    internal void Record(string site, string origin, IEnumerable<Recipe> finished)
    {
        var recipes = new Dictionary<string, Recipe>(Of(site)?.Recipes ?? new Dictionary<string, Recipe>());
        foreach (Recipe recipe in finished)
            recipes[recipe.Stage] = recipe;
        AtomicFile.Write(PathOf(site), Json.Write(indented: true, write: json =>
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteString("origin", origin);
            json.WriteStartArray("recipes");
            foreach (string stage in recipes.Keys.Order(StringComparer.Ordinal))
                recipes[stage].Write(json);
            json.WriteEndArray();
            json.WriteEndObject();
        }));
    }

    private string PathOf(string site) => Path.Combine(folder, site + ".json");
}
