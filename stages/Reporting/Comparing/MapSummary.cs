using System.Text.Json;

namespace Exceed.Reporting.Comparing;

/// <summary>What the map stage wrote of a region in region.json, read back.</summary>
internal sealed class MapSummary
{
    private readonly JsonElement root;

    public MapSummary(byte[] summary)
    {
        root = JsonElement.Parse(summary);
        Title = root.GetProperty("title").ToString();
        Finding = root.GetProperty("finding").ToString();
        Warnings = root.GetProperty("warnings").Texts();
    }

    public string Title { get; }

    public string Finding { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Copies the whole file as one value.</summary>
    public void WriteTo(Utf8JsonWriter json) => root.WriteTo(json);
}
