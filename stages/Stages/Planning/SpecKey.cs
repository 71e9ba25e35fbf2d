using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Stages.Catalogues;
using Exceed.Stages.Evidence;
using Exceed.Stages.Framework;
using Exceed.Stages.Regions;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

[JsonSerializable(typeof(NoSettings))]
[JsonSerializable(typeof(RetrieveSpec))]
[JsonSerializable(typeof(ExtractSpec))]
[JsonSerializable(typeof(ModelForm))]
[JsonSerializable(typeof(HindcastSpec))]
[JsonSerializable(typeof(BootstrapSpec))]
[JsonSerializable(typeof(CounterfactualSpec))]
[JsonSerializable(typeof(AdjointSpec))]
[JsonSerializable(typeof(FluxSpec))]
[JsonSerializable(typeof(RaritySpec))]
[JsonSerializable(typeof(BudgetSpec))]
[JsonSerializable(typeof(FindingsSpec))]
[JsonSerializable(typeof(EventsSpec))]
[JsonSerializable(typeof(PlantedSpec))]
[JsonSerializable(typeof(PatchSpec))]
[JsonSerializable(typeof(AreaMeanSpec))]
[JsonSerializable(typeof(TileSpec))]
[JsonSerializable(typeof(MapSpec))]
[JsonSerializable(typeof(SeasonSpec))]
[JsonSerializable(typeof(CatalogueSpec))]
[JsonSerializable(typeof(EstimatesSpec))]
[JsonSerializable(typeof(TestbedSpec))]
[JsonSerializable(typeof(ValidationSpec))]
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class SpecJson : JsonSerializerContext;

/// <summary>A spec as it enters its stage's key: its generated JSON, so that no field can be left out.</summary>
internal static class SpecKey
{
    public static readonly JsonSerializerOptions Options = new()
    {
        TypeInfoResolver = SpecJson.Default,
        IgnoreReadOnlyProperties = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new Spelled<Stamp>(Shapes.Time.ToNode),
            new Spelled<EventStart>(EventStart.Shape.ToNode),
            new Spelled<Season>(season => JsonNode.Parse(SiteSettings.Season.ToJson(season))),
            new Spelled<WeightedSum>(Variables.From.ToNode),
            new Spelled<VariableName>(variable => $"{variable}"),
            new Spelled<SourceFile[]>(SourceFile.HashesOf),
            new Spelled<GlobalTemperature>(series => ClimateSettings.HashOf(series)),
            new JsonStringEnumConverter<DataKind>(JsonNamingPolicy.KebabCaseLower),
            Words<Preset>(),
            Words<Estimator>(),
            Words<DailyStatistic>(),
            Words<TailRule>(),
            Words<OptionalParts>(),
            Words<EventKind>(),
            Words<Direction>(),
            Words<Circulation>(),
            Words<ReferenceKind>(),
            Words<Weighting>(),
            Words<WarmingRange>(),
        },
    };

    /// <summary>
    /// The JSON of each field, by the name that "exceed status" shows. That is the setting's, where the field has it as
    /// its JSON name, and otherwise the field's path in the spec.
    /// </summary>
    public static Dictionary<string, string> Of(object spec)
    {
        Dictionary<string, string> fields = [];
        void Add(JsonElement record, string prefix)
        {
            foreach (JsonProperty field in record.EnumerateObject())
            {
                string path = prefix + field.Name;
                string json = field.Value.GetRawText();
                bool isSetting = char.IsLower(field.Name[0]);
                if (!isSetting && field.Value.ValueKind == JsonValueKind.Object)
                    Add(field.Value, $"{path}.");
                else if (isSetting && fields.GetValueOrDefault(field.Name, json) == json)
                    fields[field.Name] = json;
                else
                    fields.Add($"({path})", json);
            }
        }
        Add(JsonSerializer.SerializeToElement(spec, Options.GetTypeInfo(spec.GetType())), prefix: "");
        return fields;
    }

    /// <summary>A spec gives a variable by its place in the record, and a site file by its name.</summary>
    public static Dictionary<string, string> Named(Dictionary<string, string> fields, Site site)
    {
        string[] names = ["target", "source", .. site.Get(Variables.Controls).Select(control => control.Name)];
        string NameOf(JsonNode? place) => names.ElementAtOrDefault((int)place!) ?? ModelSettings.SeasonName;
        Setting[] ofVariables = [ModelSettings.Interactions, ModelSettings.Mediators, InterventionSettings.Driver];
        foreach (string setting in ofVariables.Select(setting => setting.Name).Where(fields.ContainsKey))
        {
            JsonNode places = JsonNode.Parse(fields[setting])!;
            JsonNode named = places is JsonArray list
                ? new JsonArray([.. list.Select(NameOf).Distinct().Select(name => (JsonNode)name)])
                : NameOf(places);
            fields[setting] = CompactJson.Of(named);
        }
        return fields;
    }

    private static JsonStringEnumConverter<T> Words<T>()
        where T : struct, Enum => new(JsonNamingPolicy.SnakeCaseLower);

    /// <summary>For a value that a site file writes as one, and for files, which count by their contents.</summary>
    private sealed class Spelled<T>(Func<T, JsonNode?> toNode) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A key is never read back into a spec.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            toNode(value)!.WriteTo(writer);
    }
}
