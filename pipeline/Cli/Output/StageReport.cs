using System.Text;
using System.Text.Json;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;

namespace Exceed.Cli.Output;

/// <summary>What --json prints.</summary>
internal static class StageReport
{
    public static string NameOf(StageStatus status) =>
        status switch
        {
            StageStatus.Ran => "ran",
            StageStatus.Reused => "reused",
            StageStatus.Failed => "failed",
            _ => "skipped",
        };

    public static string Of(IEnumerable<StageOutcome> outcomes) => Of(outcomes, WriteOutcome);

    /// <summary>Nothing runs, so a stage that is not up to date counts as skipped.</summary>
    public static string Of(List<SitePreview> sites) =>
        Of(
            sites.SelectMany(site => site.Previews),
            (json, preview) =>
            {
                StageStatus status =
                    preview.Error is not null ? StageStatus.Failed
                    : preview.Reason is null ? StageStatus.Reused
                    : StageStatus.Skipped;
                WriteOutcome(
                    json,
                    new StageOutcome(preview.Site, preview.Stage, status, preview.Key, Error: preview.Error)
                    {
                        Part = preview.Part,
                    }
                );
                json.WriteBoolean("would_run", preview.Reason is not null);
                json.WriteString("reason", preview.Reason);
            },
            json => WriteDownloads(json, sites.FindAll(site => site.Download is not null))
        );

    private static void WriteDownloads(Utf8JsonWriter json, List<SitePreview> sites)
    {
        if (sites.Count == 0)
            return;
        json.WriteStartArray("downloads");
        foreach ((var plan, _, var download) in sites)
        {
            json.WriteStartObject();
            json.WriteString("site", plan.Name);
            json.WriteNumber("chunks", download!.Chunks);
            json.WriteNumber("bytes", download.Bytes);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteOutcome(Utf8JsonWriter json, StageOutcome outcome)
    {
        json.WriteString("site", outcome.Site);
        json.WriteString("stage", outcome.Stage);
        if (outcome.Part is { } part)
            json.WriteString("part", part.Label);
        json.WriteString("status", NameOf(outcome.Status));
        json.WriteString("key", outcome.Key);
        json.WriteNumber("seconds", Math.Round(outcome.Seconds, 4));
        if (outcome.Error is not null)
            json.WriteString("error", Failures.Explain(outcome.Error));
    }

    private static string Of<T>(
        IEnumerable<T> stages,
        Action<Utf8JsonWriter, T> writeMembers,
        Action<Utf8JsonWriter>? writeRest = null
    ) =>
        Encoding.UTF8.GetString(
            Json.Write(json =>
            {
                json.WriteStartObject();
                json.WriteStartArray("stages");
                foreach (T stage in stages)
                {
                    json.WriteStartObject();
                    writeMembers(json, stage);
                    json.WriteEndObject();
                }
                json.WriteEndArray();
                writeRest?.Invoke(json);
                json.WriteEndObject();
            })
        );
}
