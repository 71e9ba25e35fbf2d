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
    /// <summary>The names of the attributes that are written with a decimal point.</summary>
    public string[] RealAttributes { get; init; } = [];

    /// <summary>The size of one chunk once it is unpacked.</summary>
    public long ChunkBytes => ArrayVariable.CountOf([.. Chunks, Type.Size]);
}

/// <summary>Parses the metadata of Zarr version 2.</summary>
internal static partial class ZarrMetadata
{
    /// <summary>From .zmetadata. Arrays in subgroups are left out.</summary>
    public static List<ArrayMetadata> Consolidated(byte[] json) =>
        Guarded(() => ArraysOf(Parse(json).GetProperty("metadata")));

    public static ArrayMetadata Single(string name, byte[] array, byte[]? attributes) =>
        Guarded(() => ArrayOf(name, Parse(array), attributes is null ? null : Parse(attributes)));

    private static List<ArrayMetadata> ArraysOf(JsonElement entries)
    {
        List<ArrayMetadata> arrays = [];
        foreach (JsonProperty entry in entries.EnumerateObject())
        {
            if (entry.Name.Split('/', '\\') is not [string name, ".zarray"] || !IsSafeName(name))
                continue;
            JsonElement? attributes = entries.TryGetProperty($"{name}/.zattrs", out JsonElement found) ? found : null;
            arrays.Add(ArrayOf(name, entry.Value, attributes));
        }
        return arrays;
    }

    // A name becomes part of a path or an address, so it may not climb out.
    private static bool IsSafeName(string name) =>
        name is not ("" or "." or "..") && !name.Any(letter => letter == ':' || char.IsControl(letter));

    private static ArrayMetadata ArrayOf(string name, JsonElement array, JsonElement? attributes)
    {
        long[] Lengths(string key) => [.. array.GetProperty(key).EnumerateArray().Select(length => length.GetInt64())];
        JsonElement? Optional(string key) =>
            array.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
        long[] shape = Lengths("shape");
        long[] chunks = Lengths("chunks");
        string[] dimensions =
            attributes?.TryGetProperty("_ARRAY_DIMENSIONS", out JsonElement names) == true
                ? [.. names.EnumerateArray().Select(dimension => dimension.GetString() ?? "")]
                : ArrayVariable.DefaultDimensions(name, shape.Length);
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
        string? unreadable = null;
        if (Optional("filters")?.GetArrayLength() > 0)
            unreadable = "filters";
        else if (!Codecs.IsKnown(compressor))
            unreadable = $"the compressor {compressor}";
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
        )
        {
            RealAttributes = RealAttributesOf(attributes),
        };
    }

    private static NumberType TypeOf(string dataType, Dictionary<string, object> attributes)
    {
        Match match = DataType().Match(dataType);
        if (!match.Success)
            return new NumberType('?', 0, false);
        char kind = match.Groups["kind"].Value[0];
        int size = int.Parse(match.Groups["size"].Value);
        bool bigEndian = match.Groups["order"].Value == ">";

        // NumPy's datetime64 is an integer that counts from 1970, so it is given the CF units that say so.
        if (kind == 'M')
        {
            attributes["units"] = $"{CfUnit(match.Groups["unit"].Value)} since 1970-01-01";
            kind = 'i';
        }

        // The size of a Unicode string counts characters of four bytes.
        return new NumberType(kind, kind == 'U' ? 4 * size : size, bigEndian);
    }

    private static string CfUnit(string numpyUnit) =>
        numpyUnit switch
        {
            "ns" => "nanoseconds",
            "us" => "microseconds",
            "ms" => "milliseconds",
            "m" => "minutes",
            "M" => "months",
            _ => numpyUnit,
        };

    private static Dictionary<string, object> AttributesOf(JsonElement? attributes)
    {
        Dictionary<string, object> values = [];
        foreach (JsonProperty attribute in attributes?.EnumerateObject().ToArray() ?? [])
            values[attribute.Name] = TextOrNumbers(attribute.Value);
        return values;
    }

    private static string[] RealAttributesOf(JsonElement? attributes)
    {
        JsonProperty[] all = attributes?.EnumerateObject().ToArray() ?? [];
        return [.. all.Where(one => one.Value.GetRawText().Contains('.')).Select(one => one.Name)];
    }

    private static object TextOrNumbers(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
            return value.GetString()!;
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return value.GetRawText();
        JsonElement[] items = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
        return items.Select(item => NumberOf(item)).OfType<double>().ToArray();
    }

    private static double? NumberOf(JsonElement? value) =>
        value?.ValueKind == JsonValueKind.Number ? value.Value.GetDouble() : null;

    private static JsonElement Parse(byte[] json)
    {
        if (json.Length > Limits.HeaderBytes)
            throw new ReadException($"its Zarr metadata is over the limit of {Limits.HeaderBytes >> 20} MB.");

        // Python writes these words bare, which JSON does not allow.
        string text = Encoding.UTF8.GetString(json);
        string strict = StringOrBareWord().Replace(text, match => match.Value[0] == '"' ? match.Value : "null");
        return JsonElement.Parse(strict);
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

    [GeneratedRegex(@"^(?<order>[<>|])(?<kind>[fiuMSU])(?<size>[0-9]{1,4})(?:\[(?<unit>[a-zA-Z]+)\])?$")]
    private static partial Regex DataType();

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
            """
    )]
    private static partial Regex StringOrBareWord();
}
