using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Arrays;

namespace Exceed.Reanalysis.Zarr;

/// <summary>What .zarray and .zattrs say of one array.</summary>
/// <param name="DataType">In NumPy's spelling: "&lt;f4".</param>
/// <param name="Unreadable">What keeps its chunks from being decoded, if anything does.</param>
/// <param name="Attributes">Each a string or an array of doubles.</param>
internal sealed record ArrayMetadata(
    string Name,
    string[] Dimensions,
    long[] Shape,
    long[] Chunks,
    string DataType,
    NumberType Type,
    bool ColumnMajor,
    double Fill,
    string? Compressor,
    string Separator,
    string? Unreadable,
    Dictionary<string, object> Attributes
)
{
    /// <summary>Unpacked.</summary>
    public long ChunkBytes => ArrayVariable.CountOf([.. Chunks, Type.Size]);
}

/// <summary>Parses the metadata of Zarr version 2.</summary>
internal static partial class ZarrMetadata
{
    /// <summary>From .zmetadata. Arrays in subgroups are left out.</summary>
    public static List<ArrayMetadata> Consolidated(byte[] json) =>
        Guarded(() =>
        {
            JsonElement entries = Parse(json).GetProperty("metadata");
            List<ArrayMetadata> arrays = [];
            foreach (JsonProperty entry in entries.EnumerateObject())
            {
                // A name becomes part of a path or an address, so it may not climb out.
                if (
                    entry.Name.Split('/', '\\') is [string name and not ("" or "." or ".."), ".zarray"]
                    && !name.Any(letter => letter == ':' || char.IsControl(letter))
                )
                {
                    arrays.Add(
                        Array(
                            name,
                            entry.Value,
                            entries.TryGetProperty($"{name}/.zattrs", out JsonElement attributes) ? attributes : null
                        )
                    );
                }
            }
            return arrays;
        });

    public static ArrayMetadata Single(string name, byte[] array, byte[]? attributes) =>
        Guarded(() => Array(name, Parse(array), attributes is null ? null : Parse(attributes)));

    private static ArrayMetadata Array(string name, JsonElement array, JsonElement? attributes)
    {
        long[] Lengths(string key) => [.. array.GetProperty(key).EnumerateArray().Select(length => length.GetInt64())];
        JsonElement? Optional(string key) =>
            array.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
        long[] shape = Lengths("shape");
        long[] chunks = Lengths("chunks");
        string[] dimensions =
            attributes?.TryGetProperty("_ARRAY_DIMENSIONS", out JsonElement names) == true
                ? [.. names.EnumerateArray().Select(dimension => dimension.GetString() ?? "")]
                : [.. shape.Select((_, axis) => axis == 0 ? name : $"{name}_{axis}")];
        string order = array.GetProperty("order").GetString() ?? "";
        string separator = Optional("dimension_separator")?.GetString() ?? ".";
        if (
            array.GetProperty("zarr_format").GetInt32() != 2
            || shape.Length > 32
            || chunks.Length != shape.Length
            || dimensions.Length != shape.Length
            || shape.Any(length => length < 0)
            || chunks.Any(length => length < 1)
            || order is not ("C" or "F")
            || separator is not ("." or "/")
        )
        {
            throw new FormatException($"the shape, chunks, dimensions and order of {name} do not fit together");
        }

        Dictionary<string, object> values = AttributesOf(attributes);
        string dataType = array.GetProperty("dtype") is { ValueKind: JsonValueKind.String } text
            ? text.GetString()!
            : "structured";
        NumberType type = TypeOf(dataType, values);
        double fill = NumberOf(Optional("fill_value")) ?? double.NaN;

        // xarray keeps its fill value here; a 0 is just Zarr's default, and marks nothing as missing.
        if (fill != 0 && !values.ContainsKey("_FillValue"))
            values["_FillValue"] = new[] { fill };
        string? compressor = Optional("compressor")?.GetProperty("id").GetString();
        string? unreadable =
            Optional("filters")?.GetArrayLength() > 0 ? "filters"
            : !Codecs.IsKnown(compressor) ? $"the compressor {compressor}"
            : null;
        return new ArrayMetadata(
            name,
            dimensions,
            shape,
            chunks,
            dataType,
            type,
            order == "F",
            fill,
            compressor,
            separator,
            unreadable,
            values
        );
    }

    private static NumberType TypeOf(string dataType, Dictionary<string, object> attributes)
    {
        Match match = DataType().Match(dataType);
        if (!match.Success)
            return new NumberType('?', 0, false);
        char kind = match.Groups[2].Value[0];
        int size = int.Parse(match.Groups[3].Value);
        if (kind == 'M')
        {
            attributes["units"] =
                match.Groups[4].Value switch
                {
                    "ns" => "nanoseconds",
                    "us" => "microseconds",
                    "ms" => "milliseconds",
                    "m" => "minutes",
                    "M" => "months",
                    var unit => unit,
                } + " since 1970-01-01";
            kind = 'i';
        }
        return new NumberType(kind, kind == 'U' ? 4 * size : size, match.Groups[1].Value == ">");
    }

    private static Dictionary<string, object> AttributesOf(JsonElement? attributes)
    {
        Dictionary<string, object> values = [];
        foreach (JsonProperty attribute in attributes?.EnumerateObject().ToArray() ?? [])
        {
            JsonElement[] items =
                attribute.Value.ValueKind == JsonValueKind.Array
                    ? [.. attribute.Value.EnumerateArray()]
                    : [attribute.Value];
            values[attribute.Name] =
                attribute.Value.ValueKind == JsonValueKind.String
                    ? attribute.Value.GetString()!
                    : items.Select(item => NumberOf(item)).OfType<double>().ToArray();
        }
        return values;
    }

    private static double? NumberOf(JsonElement? value) =>
        value?.ValueKind == JsonValueKind.Number ? value.Value.GetDouble() : null;

    private static JsonElement Parse(byte[] json)
    {
        if (json.Length > Limits.HeaderBytes)
            throw new ReadException($"its Zarr metadata is over the limit of {Limits.HeaderBytes >> 20} MB.");

        // Python writes these words bare, which JSON does not allow.
        return JsonElement.Parse(
            StringOrBareWord()
                .Replace(Encoding.UTF8.GetString(json), match => match.Value[0] == '"' ? match.Value : "null")
        );
    }

    private static T Guarded<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException($"its Zarr metadata is not understood: {error.Message}", error);
        }
    }

    [GeneratedRegex(@"^([<>|])([fiuMSU])([0-9]{1,4})(?:\[([a-zA-Z]+)\])?$")]
    private static partial Regex DataType();

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
            """
    )]
    private static partial Regex StringOrBareWord();
}
