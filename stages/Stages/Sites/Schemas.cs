using System.Text;
using System.Text.Json;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Sites;

/// <summary>
/// JSON Schemas for editors, from the settings that check the files. What must hold between settings is not in them.
/// </summary>
public static class Schemas
{
    // A key with nothing under it is an empty mapping.
    private const string MappingOrNothing = """["object","null"]""";

    public static string Site
    {
        get
        {
            IEnumerable<string> groups = Registry.Settings.Select(setting => setting.Group);
            IEnumerable<string> topKeys = groups.Union(Registry.Stages.Select(stage => stage.Name));
            return Document("An Exceed site", [.. topKeys.Select(TopField)]);
        }
    }

    public static string Pipeline
    {
        get
        {
            string stages = Shapes.SchemaOf(Registry.Stages.Select(StageField));
            var graph = new Field("stages", stages, "The graph, with every site's defaults.", Required: true);
            return Document(
                "An Exceed pipeline",
                [.. Registry.PipelineSettings.Select(FieldOf), graph, SlurmSettings.Field]
            );
        }
    }

    private static Field TopField(string key)
    {
        if (Array.Find(Registry.Settings, setting => setting.Name == key) is { } whole)
            return FieldOf(whole);
        Field[] fields = [.. FieldsIn(key)];
        bool required = fields.Any(field => field.Required);
        string schema = Shapes.SchemaOf(fields, required ? "\"object\"" : MappingOrNothing);
        return new Field(key, schema, $"The settings of {key}.", required);
    }

    private static Field StageField(Stage stage)
    {
        string anyStage = JsonText.Map("enum".Is(JsonText.List(Registry.Stages.Select(one => JsonText.Of(one.Name)))));
        string oneOrMany = $$"""{"anyOf":[{{anyStage}},{"type":"array","items":{{anyStage}}}]}""";
        var needs = new Field("needs", oneOrMany, "The stages that must finish first.");
        string schema = Shapes.SchemaOf([needs, .. FieldsIn(stage.Name)], MappingOrNothing);
        return new Field(stage.Name, schema, $"Declares the stage {stage.Name}.");
    }

    private static IEnumerable<Field> FieldsIn(string group) =>
        Registry.Settings.Where(setting => setting.Group == group).Select(FieldOf);

    // A setting with no value takes its default.
    private static Field FieldOf(Setting setting) =>
        new(
            setting.Name.Split('.')[^1],
            setting.IsRequired
                ? setting.Schema
                : $$"""{"default":{{setting.DefaultJson}},"anyOf":[{{setting.Schema}},{"type":"null"}]}""",
            setting.Description,
            setting.IsRequired
        );

    private static string Document(string title, Field[] fields)
    {
        // The heading goes inside the braces of the fields' own schema.
        string heading = $$"""{"$schema":"http://json-schema.org/draft-07/schema#","title":{{JsonText.Of(title)}},""";
        var schema = JsonElement.Parse(heading + Shapes.SchemaOf(fields)[1..]);
        return Encoding.UTF8.GetString(Json.Write(schema.WriteTo, indented: true)).TrimEnd() + "\n";
    }
}
