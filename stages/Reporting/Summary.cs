using System.Text.Json;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>summary.json, short of the provenance, which is added when it is published.</summary>
internal static class Summary
{
    public const int Format = 1;

    public static void Write(Utf8JsonWriter json, Findings findings)
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("title", findings.Title);
        json.WriteBoolean("synthetic", findings.Synthetic);
        json.WriteString("finding", QuestionWording.Finding(findings));
        json.WriteString("plain_finding", PlainWording.Answer(findings));
        json.Number("quoted_threshold", findings.Exceedances[findings.Headline][Quantity.Threshold]);
        json.WriteBoolean("withheld", findings.IsWithheld);
        json.Number("least_probability", findings.Resolution.LeastProbability);
        json.WriteString("verdict", VerdictWording.Name(findings.Verdict.Grade));
        json.Array("verdict_concerns", findings.Verdict.Concerns.Select(VerdictWording.Key), json.WriteStringValue);
        json.Array("verdict_reasons", VerdictWording.Reasons(findings), json.WriteStringValue);
        WriteDetected(json, findings[Quantity.Detected]);
        json.Array("warnings", Checks.Warnings(findings), json.WriteStringValue);
        json.Object("units", () =>
        {
            json.WriteString("target", findings.TargetUnits);
            json.WriteString("source", findings.SourceUnits);
        });
        json.Object("event", () => WriteEvent(json, findings));
        json.Object("climate", () => WriteClimate(json, findings));
        json.ObjectOrNull("rarity", findings.Climate.Rarity, rarity => RarityJson.WriteMembers(json, rarity));
        json.ObjectOrNull("budget", findings.HasBudget ? findings.Numbers : null, numbers =>
            json.Numbers(Part.Budget, numbers)
        );
        json.Object("counterfactual", () => QuestionJson.WriteIntervention(json, findings.Question));
        json.Object("fit", () => WriteFit(json, findings));
        json.Object("support", () => WriteSupport(json, findings.Support));
        json.Object("terminal", () => json.Numbers(Part.Terminal, findings.Numbers));
        WritePaperModel(json, findings);
        json.Objects("shares", findings.Shares, share => WriteShare(json, share, findings.Event.Anomaly));
        json.Objects("thresholds", findings.Tabulated.Rows, row => json.Numbers(Part.Thresholds, row));
        json.Object("checks", () => json.Numbers(Part.Checks, findings.Numbers));
        json.Object("bootstrap", () => WriteBootstrap(json, findings));
        json.Object("hindcast", () => WriteHindcast(json, findings.Hindcast));
        json.Object("hindcast_plain", () => WriteHindcast(json, findings.PlainHindcast));
        WriteOutlook(json, findings);
        json.Objects("data", findings.Data, use => QuestionJson.WriteDataUse(json, use));
        json.WriteEndObject();
    }

    private static void WriteDetected(Utf8JsonWriter json, double detected)
    {
        if (double.IsNaN(detected))
            json.WriteNull(Quantity.Detected.Name);
        else
            json.WriteBoolean(Quantity.Detected.Name, detected == 1);
    }

    private static void WriteEvent(Utf8JsonWriter json, Findings findings)
    {
        QuestionJson.WriteEvent(json, findings.Question);
        json.Numbers(Part.Event, findings.Numbers);
    }

    private static void WriteClimate(Utf8JsonWriter json, Findings findings)
    {
        json.Number(Quantity.Climate.Name, findings.Climate.Now);
        json.Number("reference", findings.Climate.Reference);
        json.WriteBoolean("projected", findings.Climate.IsProjected);

        var wording = new ClimateWording(findings);
        json.WriteString("finding", string.Join(' ', [.. wording.OfRarity(), .. wording.OfBudget()]));
        json.WriteString("not_given", wording.Lacking);
    }

    private static void WriteFit(Utf8JsonWriter json, Findings findings)
    {
        FitDiagnostics fit = findings.Fit;
        json.Number("knots", findings.Knots);
        json.WriteString("tail", Wording.Name(findings.Tail));
        json.Array("interactions", findings.Interactions, json.WriteStringValue);
        json.Array("mediators", findings.MediatorNames, json.WriteStringValue);
        json.Number("smoothing", findings.Parts.Smoothing);
        json.WriteBoolean("instrumented", findings.Parts.Instrumented);
        json.WriteBoolean("adaptive_knots", findings.Parts.AdaptiveKnots);
        json.WriteBoolean("trend", findings.Parts.Trend);
        json.WriteBoolean("variance", findings.Parts.Variance);
        json.WriteBoolean("resampled_source", findings.Parts.Resampled);
        json.WriteBoolean("feedback", findings.Parts.Feedback);
        json.Number("seasons", fit.Seasons);
        json.Number("increments", fit.Increments);
        json.Numbers(Part.Fit, findings.Numbers);
        json.Number("sigma_target", fit.SigmaTarget);
        json.Number("sigma_source", fit.SigmaSource);
        json.Number("r2_target", fit.R2Target);
        json.Number("r2_source", fit.R2Source);
        json.Number("heteroscedasticity", fit.Heteroscedasticity);
        json.Number("autocorrelation_1", fit.AutocorrelationOneStep);
        json.Array("autocorrelation_days", findings.DailyAutocorrelation, value => json.Number(null, value));
    }

    private static void WriteSupport(Utf8JsonWriter json, Support[] support)
    {
        json.Number("source_beyond_knots", support[Record.SourceIndex].BeyondKnots);
        json.Number("source_beyond_range", support[Record.SourceIndex].BeyondRange);
        json.Objects("drivers", support, driver =>
        {
            json.WriteString("driver", driver.Driver);
            json.Number("beyond_knots", driver.BeyondKnots);
            json.Number("beyond_range", driver.BeyondRange);
        });
    }

    private static void WritePaperModel(Utf8JsonWriter json, Findings findings) =>
        json.ObjectOrNull("paper_model", findings.PaperAnswer, paper =>
        {
            json.Number("warming", paper[Quantity.Warming]);
            json.Number("risk_ratio", paper[Quantity.RiskRatio, findings.Headline]);
        });

    private static void WriteOutlook(Utf8JsonWriter json, Findings findings) =>
        json.ObjectOrNull("outlook", findings.IsOutlook ? findings : null, outlook =>
        {
            json.Number("rare_level", outlook.Event.Reached);
            json.Ranged("skill", outlook.Skill?.Skill, outlook.Skill?.Range);
            json.Object("climatology", () => WriteHindcast(json, outlook.Skill?.Climatology));
        });

    private static void WriteShare(Utf8JsonWriter json, DriverEffect share, double anomaly)
    {
        json.WriteString("driver", share.Driver);
        json.Number("effect", share.Effect);
        json.Number("share", share.Effect / anomaly);
    }

    private static void WriteBootstrap(Utf8JsonWriter json, Findings findings)
    {
        json.Numbers(Part.Bootstrap, findings.Numbers);
        json.Number("rivals", findings[Quantity.Replicates] > 0 ? findings.Rivals.Length : null);
        string? kindOfRange = findings[Quantity.RangeIsOfEvent] switch
        {
            0 => "mean",
            1 => "event",
            _ => null,
        };
        json.WriteString("warming_range", kindOfRange);
    }

    private static void WriteHindcast(Utf8JsonWriter json, HindcastScores? scores)
    {
        // With no paths, no hindcast was even tried.
        if (scores is { Cases: 0, LeftOut: 0, Failed: 0 })
            scores = null;
        json.Number("cases", scores?.Cases);
        json.Number("left_out", scores?.LeftOut);
        json.Number("failed", scores?.Failed);
        json.Number("cover50", scores?.Cover50);
        json.Number("cover90", scores?.Cover90);
        json.Number("bias", scores?.Bias);
        json.Number("rmse_over_spread", scores?.RmseOverSpread);
        json.Number("source_cover90", scores?.SourceCover90);
        json.Number("crps", scores?.Crps);
    }
}
