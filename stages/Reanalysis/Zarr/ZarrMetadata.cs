using System.Text.Json;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Arrays;
using static Exceed.Reanalysis.Zarr.ZarrJson;

namespace Exceed.Reanalysis.Zarr;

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
        long[] shape = array.Lengths("shape");
        long[] chunks = array.Lengths("chunks");
        string[] dimensions =
            attributes?.TryGetProperty("_ARRAY_DIMENSIONS", out JsonElement names) == true
                ? [.. names.EnumerateArray().Select(dimension => dimension.GetString() ?? "")]
                : ArrayVariable.DefaultDimensions(name, shape.Length);
        string order = array.GetProperty("order").GetString() ?? "";
        string separator = array.Optional("dimension_separator")?.GetString() ?? ".";
        if (array.GetProperty("zarr_format").GetInt32() != 2 || order is not ("C" or "F"))
            throw Unsupported($"{name} is of an unknown version or order");

        Dictionary<string, AttributeValue> values = AttributesOf(attributes);
        string dataType = array.GetProperty("dtype") is { ValueKind: JsonValueKind.String } text
            ? text.GetString()!
            : "structured";
        NumberType type = TypeOf(dataType, values);
        double fill = NumberOf(array.Optional("fill_value")) ?? double.NaN;

        // xarray keeps its fill value here; a 0 is kept apart, since it must not mask a coordinate.
        if (fill != 0)
            values["_FillValue"] = new(Text: null, [fill, .. values.GetValueOrDefault("_FillValue")?.Numbers ?? []]);
        string? compressor = array.Optional("compressor")?.GetProperty("id").GetString();
        string? unreadable = null;
        if (array.Optional("filters")?.GetArrayLength() > 0)
            unreadable = "filters";
        else if (!Codecs.IsKnown(compressor))
            unreadable = $"the compressor {compressor}";
        var chain = new CodecChain(ColumnMajor: order == "F", Compressor: compressor, Unreadable: unreadable);
        return Checked(
            new ArrayMetadata(name, dimensions, shape, chunks, type, fill, chain, separator, values.GetValueOrDefault)
            {
                IsZeroMissing = fill == 0,
            }
        );
    }

    /// <summary>From NumPy's spelling. A type of times also gives the attributes their units.</summary>
    public static NumberType TypeOf(string dataType, Dictionary<string, AttributeValue> attributes)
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
            attributes["units"] = AttributeValue.Of($"{CfUnit(match.Groups["unit"].Value)} since 1970-01-01");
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

    [GeneratedRegex(@"^(?<order>[<>|])(?<kind>[fiuMSU])(?<size>[0-9]{1,4})(?:\[(?<unit>[a-zA-Z]+)\])?$")]
    private static partial Regex DataType();
}
