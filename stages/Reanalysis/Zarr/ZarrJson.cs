using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Arrays;

namespace Exceed.Reanalysis.Zarr;

/// <summary>What reading the metadata of both versions of Zarr has in common.</summary>
internal static partial class ZarrJson
{
    /// <summary>Null where the member is absent or null.</summary>
    public static JsonElement? Optional(this JsonElement parent, string key) =>
        parent.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static long[] Lengths(this JsonElement parent, string key) =>
        [.. parent.GetProperty(key).EnumerateArray().Select(length => length.GetInt64())];

    /// <summary>Refuses an array whose description contradicts itself.</summary>
    public static ArrayMetadata Checked(ArrayMetadata array)
    {
        int rank = array.Shape.Length;
        bool fits =
            rank <= 32
            && array.Chunks.Length == rank
            && array.Dimensions.Length == rank
            && array.Shape.All(length => length >= 0)
            && array.Chunks.All(length => length >= 1)
            && array.Separator is "." or "/";
        return fits
            ? array
            : throw new FormatException($"the shape, chunks and dimensions of {array.Name} do not fit together");
    }

    public static Dictionary<string, AttributeValue> AttributesOf(JsonElement? attributes)
    {
        Dictionary<string, AttributeValue> values = [];
        foreach (JsonProperty attribute in attributes?.EnumerateObject().ToArray() ?? [])
            values[attribute.Name] = TextOrNumbers(attribute.Value);
        return values;
    }

    private static AttributeValue TextOrNumbers(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
            return AttributeValue.Of(value.GetString()!);
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return AttributeValue.Of(value.GetRawText());
        JsonElement[] items = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
        double[] numbers = [.. items.Select(item => NumberOf(item)).OfType<double>()];
        return new AttributeValue(Text: null, numbers, IsReal: value.GetRawText().Contains('.'));
    }

    public static double? NumberOf(JsonElement? value) =>
        value?.ValueKind == JsonValueKind.Number ? value.Value.GetDouble() : null;

    public static JsonElement Parse(byte[] json)
    {
        if (json.Length > Limits.HeaderBytes)
            throw new ReadException($"its Zarr metadata is over the limit of {Limits.HeaderBytes >> 20} MB.");

        // Python writes these words bare, which JSON does not allow.
        string text = Encoding.UTF8.GetString(json);
        string strict = StringOrBareWord().Replace(text, match => match.Value[0] == '"' ? match.Value : "null");
        return JsonElement.Parse(strict);
    }

    public static ReadException Unsupported(string what) =>
        new($"{what}, so it cannot be read. Write the store again with xarray's defaults, or as NetCDF.");

    public static T Guarded<T>(Func<T> parse)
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

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
            """
    )]
    private static partial Regex StringOrBareWord();
}
