using System.Text.Json;

namespace Exceed.Reporting;

/// <summary>Reads what <see cref="JsonWriting"/> wrote.</summary>
internal static class JsonReading
{
    /// <summary>NaN if the member is missing, or is no number.</summary>
    public static double NumberOrNaN(this JsonElement parent, string name) => parent.NumberOr(name, double.NaN);

    public static double NumberOr(this JsonElement parent, string name, double otherwise) =>
        parent.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.Number
            ? value.GetDouble()
            : otherwise;

    public static List<string> Texts(this JsonElement array)
    {
        List<string> texts = [];
        foreach (JsonElement item in array.EnumerateArray())
            texts.Add(item.ToString());
        return texts;
    }
}
