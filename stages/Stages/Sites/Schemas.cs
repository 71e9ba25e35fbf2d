using System.Text;
using System.Text.Json;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Sites;

/// <summary>
/// JSON Schemas for editors, from the settings that check the files. What must hold between settings is not in them.
/// </summary>
public static class Schemas
{
    private const string Group = """["object","null"]""";

    public static string Site =>
        Document(
            "An Exceed site",
            [
                .. Registry
                    .Settings.Select(GroupOf)
                    .Union(Registry.Stages.Select(stage => stage.Name))
                    .Select(group =>
                        Array.Find(Registry.Settings, setting => setting.Name == group) is { } whole
                            ? FieldOf(whole)
                            : new Field(
                                group,
                                Shapes.SchemaOf(
                                    FieldsIn(group),
                                    FieldsIn(group).Any(one => one.Required) ? "\"object\"" : Group
                                ),
                                $"The settings of {group}.",
                                FieldsIn(group).Any(one => one.Required)
                            )
                    ),
            ]
        );

    public static string Pipeline
    {
        get
        {
            string stage = JsonText.Map("enum".Is(JsonText.List(Registry.Stages.Select(one => JsonText.Of(one.Name)))));
            var needs = new Field(
                "needs",
                $$"""{"anyOf":[{{stage}},{"type":"array","items":{{stage}}}]}""",
                "The stages that must finish first."
            );
            IEnumerable<Field> stages = Registry.Stages.Select(one => new Field(
                one.Name,
                Shapes.SchemaOf([needs, .. FieldsIn(one.Name)], Group),
                $"Declares the stage {one.Name}."
            ));
            return Document(
                "An Exceed pipeline",
                [
                    .. Registry.PipelineSettings.Select(FieldOf),
                    new("stages", Shapes.SchemaOf(stages), "The graph, with every site's defaults.", Required: true),
                    SlurmSettings.Field,
                ]
            );
        }
    }

    private static string GroupOf(Setting setting) => setting.Name.Split('.')[0];

    private static IEnumerable<Field> FieldsIn(string group) =>
        Registry.Settings.Where(setting => GroupOf(setting) == group).Select(FieldOf);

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
        JsonElement schema = JsonElement.Parse(
            $$"""{"$schema":"http://json-schema.org/draft-07/schema#","title":{{JsonText.Of(title)}},{{Shapes.SchemaOf(fields)[1..]}}"""
        );
        return Encoding.UTF8.GetString(Json.Write(schema.WriteTo, indented: true)).TrimEnd() + "\n";
    }
}
