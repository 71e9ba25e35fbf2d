using System.Text.Json;
using Exceed.Attribution.Fitting;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// The sentences of the <see cref="Methods"/> on the model's form, and on how <see cref="PartSelection"/> settled it.
/// </summary>
internal sealed class MethodsOfModel(PublishedRun run)
{
    private const string Instrument = "instrumental variables for the target's relaxation";
    private const string AdaptiveKnots = "adaptive knots for the source";
    private const string LinearTrend =
        "a linear trend (in the global temperature where that was known, and else in the year)";

    public string Equations =>
        "The target and the source were modelled as coupled stochastic differential equations, with piecewise-linear "
        + $"drifts on {run.Setting("fit.knots")} knots for each driver and {run.Setting("fit.tail")} tails, "
        + "and with autocorrelated noise in the target.";

    private bool InteractionsAreOpen => IsOpen("fit.interactions");

    // It is not tried without a control.
    private bool InstrumentIsOpen =>
        IsOpen("fit.instrumented")
        && Array.Exists(run.Controls, name => run.Control(name).GetProperty("drives_target").GetBoolean());

    /// <summary>What one fit has beyond the paper's model.</summary>
    public static string[] PartsOf(JsonElement fit)
    {
        bool Has(string key) => fit.GetProperty(key).GetBoolean();
        return Present([
            .. Smoothing(fit.NumberOr("smoothing", 0)),
            (Has("adaptive_knots"), AdaptiveKnots),
            (Has("instrumented"), Instrument),
            .. Interactions(fit.GetProperty("interactions")),
            (Has("trend"), LinearTrend),
            .. PartsOfNoise(Has),
            .. Mediators(fit.GetProperty("mediators")),
        ]);
    }

    /// <summary>What each of many fits has, whatever else it chooses for itself.</summary>
    public string[] FixedParts()
    {
        bool IsGiven(string name) => bool.TryParse(run.Setting(name), out bool given) && given;
        return Present([
            .. Smoothing(run.Settings.NumberOr("fit.smoothing", run.IsExtended ? ModelParts.UsualSmoothing : 0)),
            (run.IsOn("fit.adaptive_knots"), AdaptiveKnots),
            (IsGiven("fit.instrumented"), Instrument),
            .. Interactions(run.Settings.GetProperty("fit.interactions")),
            (IsGiven("fit.trend"), LinearTrend),
            (IsOpen("fit.trend"), $"{LinearTrend}, given {Trend.FewestSeasons} seasons or more"),
            .. PartsOfNoise(key => run.IsOn($"fit.{key}")),
            .. Mediators(run.Provenance.GetProperty("mediators")),
        ]);
    }

    public static IEnumerable<string> Additions(string[] parts) =>
        parts.Length == 0 ? [] : [$"To Hagan's model, Exceed added: {string.Join("; ", parts)}."];

    /// <summary>None where the settings leave nothing to choose.</summary>
    /// <param name="seasons">Of the fit; null for many fits.</param>
    public IEnumerable<string> CrossValidation(int? seasons)
    {
        string[] optional = Present([
            (InstrumentIsOpen, "instrumental variables"),
            (InteractionsAreOpen, "each interaction of the source"),
        ]);
        if (optional.Length == 0)
            yield break;

        string folds = seasons is int known ? $"{Math.Min(5, known)} folds" : "up to 5 folds";
        yield return $"Cross-validation over {folds} of whole seasons chose whether to use {Listed(optional)}"
            + $"{(seasons is null ? ", in each fit" : "")}.";
        yield return "Its score was the squared error of the target when it was run without noise, "
            + "under the observed drivers, through the seasons that were left out.";
        yield return $"A part was kept if it lowered that error by over one standard error{Leniency(seasons)}.";
    }

    private string Leniency(int? seasons)
    {
        if (!InteractionsAreOpen || seasons < BaselineFit.EnoughSeasons)
            return "";
        string condition = seasons is null ? $", given {BaselineFit.EnoughSeasons} seasons or more," : "";
        return $", but{condition} an interaction with the season or a control "
            + "was kept unless it raised the error by 1%";
    }

    private bool IsOpen(string name) =>
        run.IsExtended && run.Settings.GetProperty(name).ValueKind == JsonValueKind.Null;

    private static (bool, string)[] Smoothing(double weight) => [(weight > 0, $"a curvature penalty of {weight}")];

    private static (bool, string)[] Interactions(JsonElement names)
    {
        static string InWords(string name) => name is "season" or "target" ? $"the {name}" : name;
        List<string> modifiers = names.ValueKind == JsonValueKind.Array ? names.Texts() : [];
        return [(modifiers.Count > 0, $"an interaction of the source with {Listed(modifiers.Select(InWords))}")];
    }

    private static (bool, string)[] Mediators(JsonElement names) =>
        [(names.GetArrayLength() > 0, $"a response of {Listed(names.Texts())} to the source")];

    private static (bool, string)[] PartsOfNoise(Func<string, bool> has) =>
        [
            (has("variance"), "state-dependent noise in the target"),
            (has("resampled_source"), "resampled residuals as the source's noise"),
            (has("feedback"), "the target's feedback through the source"),
        ];

    private static string[] Present((bool Has, string Words)[] parts) =>
        [.. parts.Where(part => part.Has).Select(part => part.Words)];
}
