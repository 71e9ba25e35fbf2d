using System.Text;
using System.Text.Json;

namespace Exceed.Reporting.Pages;

/// <summary>The report's last section, from the published summary.</summary>
internal static class ProvenanceSection
{
    /// <summary>No text of a user's can look like this, since its first letter would be escaped.</summary>
    public const string Place = "<!--provenance-->";

    public static byte[] AddTo(byte[] report, byte[] summary)
    {
        using var document = JsonDocument.Parse(summary);
        JsonElement provenance = document.RootElement.GetProperty("provenance");
        List<string[]> files = [];
        List<string[]> settings = [];
        List<string[]> stages = [];
        foreach (JsonElement file in provenance.GetProperty("files").EnumerateArray())
            files.Add([file.GetProperty("name").ToString(), file.GetProperty("sha256").ToString()]);
        foreach (JsonProperty setting in provenance.GetProperty("settings").EnumerateObject())
            settings.Add([setting.Name, setting.Value.GetRawText()]);
        foreach (JsonProperty stage in provenance.GetProperty("stages").EnumerateObject())
        {
            stages.Add([
                $"{stage.Name} ({stage.Value.GetProperty("revision").GetRawText()})",
                stage.Value.GetProperty("key").ToString(),
            ]);
        }

        Html section = $"""
            <h2>Provenance</h2>
            <p>Made by Exceed {provenance.GetProperty(
                "exceed"
            ).ToString()}. Please cite the method: {provenance.GetProperty("method").ToString()}.</p>
            <p>Data: {provenance.GetProperty("data_credit").ToString()}</p>
            {(files.Count == 0 ? Html.Empty : Document.Table(null, ["File", "SHA-256"], files))}
            {Document.Table(
                null,
                ["Setting", "Value"],
                settings.Where(setting => setting[1] is not ("null" or "[]" or "{}"))
            )}
            {Document.Table(null, ["Stage (revision)", "Key"], stages)}
            """;
        return Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(report).Replace(Place, section.ToString(), StringComparison.Ordinal)
        );
    }
}
