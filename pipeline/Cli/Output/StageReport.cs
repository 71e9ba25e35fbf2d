using System.Text;
using System.Text.Json;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Stages.Publishing;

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

    public static string Of(IEnumerable<StageOutcome> outcomes) =>
        ObjectText(json => WriteStages(json, outcomes, WriteOutcome));

    public static string Of(List<SiteStatus> sites) =>
        ObjectText(json =>
        {
            List<SitePreview> previews = sites.ConvertAll(site => site.Preview);
            WriteStages(json, previews.SelectMany(site => site.Previews), WritePreview);
            WriteDownloads(json, previews.FindAll(site => site.Download is not null));
            WriteFreshness(json, "results", sites, site => site.Results);
            WriteFreshness(json, "sweeps", sites, site => site.Sweep);
            WriteFreshness(json, "catalogues", sites, site => site.Catalogue);
        });

    private static void WriteFreshness(
        Utf8JsonWriter json,
        string name,
        List<SiteStatus> sites,
        Func<SiteStatus, Freshness?> freshnessOf
    )
    {
        json.WriteStartArray(name);
        foreach (SiteStatus site in sites)
        {
            if (freshnessOf(site) is not { } freshness)
                continue;
            json.WriteStartObject();
            json.WriteString("site", site.Preview.Plan.Name);
            json.WriteString("state", freshness.State.ToString().ToLowerInvariant());
            json.WriteString("reason", freshness.Reason);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteStages<T>(
        Utf8JsonWriter json,
        IEnumerable<T> stages,
        Action<Utf8JsonWriter, T> writeMembers
    )
    {
        json.WriteStartArray("stages");
        foreach (T stage in stages)
        {
            json.WriteStartObject();
            writeMembers(json, stage);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WritePreview(Utf8JsonWriter json, StagePreview preview)
    {
        // Nothing runs, so a stage that is not up to date counts as skipped.
        StageStatus status = preview.Why switch
        {
            null => StageStatus.Reused,
            RunReason.WouldFail => StageStatus.Failed,
            _ => StageStatus.Skipped,
        };
        var outcome = new StageOutcome(preview.Site, preview.Stage, status, preview.Key, Error: preview.Error)
        {
            Part = preview.Part,
        };
        WriteOutcome(json, outcome);
        json.WriteBoolean("would_run", preview.WouldRun);
        json.WriteString("reason", preview.Reason);
    }

    private static void WriteDownloads(Utf8JsonWriter json, List<SitePreview> sites)
    {
        if (sites.Count == 0)
            return;
        json.WriteStartArray("downloads");
        foreach (SitePreview site in sites)
        {
            json.WriteStartObject();
            json.WriteString("site", site.Plan.Name);
            json.WriteNumber("chunks", site.Download!.Chunks);
            json.WriteNumber("bytes", site.Download.Bytes);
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

    private static string ObjectText(Action<Utf8JsonWriter> writeMembers)
    {
        byte[] bytes = Json.Write(json =>
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        });
        return Encoding.UTF8.GetString(bytes);
    }
}
