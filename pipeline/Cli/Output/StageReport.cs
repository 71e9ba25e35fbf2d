using System.Text;
using System.Text.Json;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;

namespace Exceed.Cli.Output;

/// <summary>What --json prints.</summary>
internal static class StageReport
{
    public static string NameOf(StageStatus status) => status switch
    {
        StageStatus.Ran => "ran",
        StageStatus.Reused => "reused",
        StageStatus.Failed => "failed",
        _ => "skipped",
    };

    public static string Of(IEnumerable<StageOutcome> outcomes) => Of(outcomes, WriteOutcome);

    /// <summary>Nothing runs, so a stage that is not up to date counts as skipped.</summary>
    public static string Of(IEnumerable<Forecast> forecasts) => Of(forecasts, (json, forecast) =>
    {
        StageStatus status = forecast.Error is not null ? StageStatus.Failed : forecast.Reason is null ? StageStatus.Reused : StageStatus.Skipped;
        WriteOutcome(json, new StageOutcome(forecast.Site, forecast.Stage, status, forecast.Key, Error: forecast.Error));
        json.WriteBoolean("would_run", forecast.Reason is not null);
        json.WriteString("reason", forecast.Reason);
    });

    private static void WriteOutcome(Utf8JsonWriter json, StageOutcome outcome)
    {
        json.WriteString("site", outcome.Site);
        json.WriteString("stage", outcome.Stage);
        json.WriteString("status", NameOf(outcome.Status));
        json.WriteString("key", outcome.Key);
        json.WriteNumber("seconds", Math.Round(outcome.Seconds, 4));
        if (outcome.Error is not null)
            json.WriteString("error", Failures.Explain(outcome.Error));
    }

    private static string Of<T>(IEnumerable<T> stages, Action<Utf8JsonWriter, T> writeMembers) => Encoding.UTF8.GetString(Json.Write(json =>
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
        json.WriteEndObject();
    }));
}
