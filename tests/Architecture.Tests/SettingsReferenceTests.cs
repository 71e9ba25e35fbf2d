using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Exceed.Architecture.Tests;

/// <summary>
/// The tables of settings in docs/sites.md are made from the schemas, as those are from the settings' declarations.
/// </summary>
public partial class SettingsReferenceTests
{
    [Fact]
    public void The_reference_has_every_setting_as_it_is_declared()
    {
        Row[] site = RowsOf("exceed-site.json");

        // Under its stages pipeline.yaml repeats a site's settings, and every stage has the same keys of its own.
        Row[] pipeline =
        [
            .. RowsOf("exceed-pipeline.json")
                .Where(row => !site.Any(ofSite => row.Name == $"stages.{ofSite.Name}"))
                .Select(row => row with { Name = StageName().Replace(row.Name, "STAGE") })
                .Distinct(),
        ];
        RequireCurrent("site", site);
        RequireCurrent("pipeline", pipeline);
    }

    private static void RequireCurrent(string name, Row[] rows) =>
        GeneratedTable.RequireCurrent(
            "sites.md",
            source: $"schemas/exceed-{name}.json by SettingsReferenceTests",
            ["setting", "default", "meaning"],
            rows.Select(row => new[] { $"`{row.Name}`", row.Default, row.Meaning })
        );

    private static Row[] RowsOf(string schema) =>
        [.. RowsUnder(JsonNode.Parse(File.ReadAllText(Path.Combine(Machine.Repository, "schemas", schema))), "")];

    private static IEnumerable<Row> RowsUnder(JsonNode parent, string prefix)
    {
        foreach (JsonNode form in FormsOf(parent))
        {
            // The keys of such a mapping are the user's own, as the controls' names are.
            if (form["additionalProperties"] is JsonObject entry)
            {
                foreach (Row row in RowsUnder(entry, $"{prefix}NAME."))
                    yield return row;
            }

            foreach ((string key, JsonNode setting) in form["properties"]?.AsObject() ?? [])
            {
                bool isRequired = form["required"]?.AsArray().Any(name => (string)name == key) ?? false;
                bool isOnlyAGroup = setting["properties"] is not null;
                string byDefault = isRequired ? "required" : DefaultOf(setting);
                if (!isOnlyAGroup)
                    yield return new Row(prefix + key, byDefault, MeaningOf(setting));
                foreach (Row row in RowsUnder(setting, $"{prefix}{key}."))
                    yield return row;
            }
        }
    }

    private static IEnumerable<JsonNode> FormsOf(JsonNode setting) =>
        setting["anyOf"]?.AsArray().SelectMany(FormsOf) ?? [setting];

    private static string DefaultOf(JsonNode setting) => setting["default"] is { } value ? $"`{AsYaml(value)}`" : "";

    // The choices are added unless the description names them all.
    private static string MeaningOf(JsonNode setting)
    {
        string description = ((string)setting["description"]).Replace("|", "\\|");
        string[] choices =
        [
            .. FormsOf(setting).SelectMany(form => form["enum"]?.AsArray() ?? []).Select(choice => $"{choice}"),
        ];
        return choices.All(description.Contains) ? description : $"{description} (`{string.Join("`, `", choices)}`)";
    }

    private static string AsYaml(JsonNode value) =>
        value switch
        {
            null => "null",
            JsonArray list => $"[{string.Join(", ", list.Select(AsYaml))}]",
            JsonObject map => $"{{{string.Join(", ", map.Select(pair => $"{pair.Key}: {AsYaml(pair.Value)}"))}}}",
            _ => value.ToString(),
        };

    [GeneratedRegex(@"(?<=^stages\.)[^.]+")]
    private static partial Regex StageName();

    private sealed record Row(string Name, string Default, string Meaning);
}
