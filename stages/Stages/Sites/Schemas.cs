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
    public static string Site
    {
        get
        {
            IEnumerable<string> groups = Registry.Settings.Select(setting => setting.Group);
            IEnumerable<string> topKeys = groups.Union(Registry.Declarable.Select(stage => stage.Name));
            return Document("An Exceed site", [.. topKeys.Select(TopField)]);
        }
    }

    public static string Pipeline
    {
        get
        {
            var stages = Schema.Of([.. Registry.Declarable.Select(StageField)]);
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
        var schema = Schema.Of(fields, mayBeEmpty: !required);
        return new Field(key, schema, $"The settings of {key}.", required);
    }

    private static Field StageField(Stage stage)
    {
        var anyStage = new Schema(Enum: [.. Registry.Declarable.Select(one => one.Name)]);
        var oneOrMany = new Schema(AnyOf: [anyStage, new(Type: "array", Items: anyStage)]);
        var needs = new Field("needs", oneOrMany, "The stages that must finish first.");
        var schema = Schema.Of([needs, .. FieldsIn(stage.Name)], mayBeEmpty: true);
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
                : new(Default: JsonElement.Parse(setting.DefaultJson), AnyOf: [setting.Schema, new(Type: "null")]),
            setting.Description,
            setting.IsRequired
        );

    private static string Document(string title, Field[] fields)
    {
        Schema whole = Schema.Of(fields) with { Dialect = "http://json-schema.org/draft-07/schema#", Title = title };
        JsonElement schema = JsonSerializer.SerializeToElement(whole, SchemaJson.Default.Schema);
        return Encoding.UTF8.GetString(Json.Write(schema.WriteTo, indented: true)).TrimEnd() + "\n";
    }
}
