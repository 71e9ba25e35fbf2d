using System.Text.Json.Nodes;
using Exceed.Runner.Execution;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;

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
        CompactJson.Of(new JsonObject { ["stages"] = ListOf(outcomes.Select(RowOf)) });

    public static string Of(List<SiteStatus> sites)
    {
        List<SitePreview> previews = sites.ConvertAll(site => site.Preview);
        var report = new JsonObject { ["stages"] = ListOf(previews.SelectMany(site => site.Previews).Select(RowOf)) };
        if (previews.FindAll(site => site.Download is not null) is [_, ..] downloading)
            report["downloads"] = ListOf(downloading.Select(DownloadOf));
        report["results"] = ListOf(sites.Select(site => RowOf(site, site.Results)));
        report["sweeps"] = ListOf(sites.Select(site => RowOf(site, site.Sweep)));
        report["robustness"] = ListOf(sites.Select(site => RowOf(site, site.Robustness)));
        report["catalogues"] = ListOf(sites.Select(site => RowOf(site, site.Catalogue)));
        return CompactJson.Of(report);
    }

    private static JsonArray ListOf(IEnumerable<JsonObject?> rows) => new([.. rows.OfType<JsonObject>()]);

    private static JsonObject? RowOf(SiteStatus site, Freshness? freshness) =>
        freshness is null
            ? null
            : new JsonObject
            {
                ["site"] = site.Preview.Plan.Name,
                ["state"] = freshness.State.ToString().ToLowerInvariant(),
                ["reason"] = freshness.Reason,
            };

    private static JsonObject DownloadOf(SitePreview site) =>
        new()
        {
            ["site"] = site.Plan.Name,
            ["chunks"] = site.Download!.Chunks,
            ["bytes"] = site.Download.Bytes,
        };

    private static JsonObject RowOf(StagePreview preview)
    {
        // Nothing runs, so a stage that is not up to date counts as skipped.
        StageStatus status = preview switch
        {
            { WouldRun: false } => StageStatus.Reused,
            { Error: not null } => StageStatus.Failed,
            _ => StageStatus.Skipped,
        };
        var outcome = new StageOutcome(preview.Site, preview.Stage, status, preview.Key, Error: preview.Error);
        JsonObject row = RowOf(outcome with { Part = preview.Part });
        row["would_run"] = preview.WouldRun;
        row["reason"] = preview.Reason;
        return row;
    }

    private static JsonObject RowOf(StageOutcome outcome)
    {
        var row = new JsonObject { ["site"] = outcome.Site, ["stage"] = outcome.Stage };
        if (outcome.Part is { } part)
            row["part"] = part.Label;
        row["status"] = NameOf(outcome.Status);
        row["key"] = outcome.Key;
        row["seconds"] = Math.Round(outcome.Seconds, 4);
        if (outcome.Error is not null)
            row["error"] = Failures.Explain(outcome.Error);
        return row;
    }
}
