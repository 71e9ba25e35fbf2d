using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>The model's parts beyond the paper's. One that is left out follows the preset.</summary>
internal static class ModelSettings
{
    public const string SeasonName = "season";
    public const string TargetName = "target";

    public static readonly Setting<Preset> Model = new(
        "fit.model",
        Shapes.Choice<Preset>("paper", "extended"),
        Preset.Extended,
        "Sets each part of the model that is not given: "
            + "paper turns them off, and extended turns on those that the baseline supports."
    );

    public static readonly Setting<string[]?> Interactions = new(
        "fit.interactions",
        NamesOrNone("[season, target, Z]").OrNull(),
        null,
        "What scales the source's effect: season, target, and controls by name; [] for none."
    );

    public static readonly Setting<string[]?> Mediators = new(
        "fit.mediators",
        NamesOrNone("[H]").OrNull(),
        null,
        "The controls that may respond to the source, and move with it in the counterfactual; [] holds them all."
    );

    public static readonly Setting<double?> Smoothing = new(
        "fit.smoothing",
        Shapes.Number(0, 1000).OrNone(),
        null,
        "The penalty on each component's curvature; 0 for none. If left out, 0.02 under fit.model: extended."
    );

    public static readonly Setting<bool?> Instrumented = new(
        "fit.instrumented",
        Shapes.Flag.OrNone(),
        null,
        "Fit the target's relaxation by instrumental variables, which noise with memory does not bias."
    );

    public static readonly Setting<bool?> AdaptiveKnots = new(
        "fit.adaptive_knots",
        Shapes.Flag.OrNone(),
        null,
        "Crowd the source's knots where its effect changes fastest."
    );

    public static readonly Setting<bool?> Trend = new(
        "fit.trend",
        Shapes.Flag.OrNone(),
        null,
        "Give both equations a trend that follows climate.series, so that it is not credited to the source."
    );

    public static readonly Setting<bool?> Variance = new(
        "fit.variance",
        Shapes.Flag.OrNone(),
        null,
        "Let the source and the controls set the amplitude of the target's noise."
    );

    public static readonly Setting<bool?> Resampled = new(
        "fit.resampled_source",
        Shapes.Flag.OrNone(),
        null,
        "Drive the source by runs of its own residuals, and not by white noise."
    );

    public static readonly Setting<bool?> Feedback = new(
        "fit.feedback",
        Shapes.Flag.OrNone(),
        null,
        "Give the coupled model's probabilities, in which the target's noise feeds back through the source."
    );

    public static readonly Setting[] All =
    [
        Model,
        Interactions,
        Mediators,
        Smoothing,
        Instrumented,
        AdaptiveKnots,
        Trend,
        Variance,
        Resampled,
        Feedback,
    ];

    // A list that may be empty. It is sorted, so that its order in the file changes no key.
    private static Shape<string[]> NamesOrNone(string example)
    {
        Shape<string[]> names = Shapes.Texts(example);
        string[] Parse(Node node, string name) =>
            node is ListNode { Items.Count: 0 }
                ? []
                : [.. names.Parse(node, name).Distinct().Order(StringComparer.Ordinal)];
        return names with
        {
            Parse = Parse,
            Schema = new(AnyOf: [.. names.Schema.AnyOf!.Select(form => form with { MinItems = null })]),
        };
    }

    /// <summary>The preset's parts, but for those that the site sets.</summary>
    public static ModelParts PartsOf(Site site, ModelParts preset)
    {
        int[] Modifiers(string name) =>
            name switch
            {
                SeasonName => [Interaction.SeasonCosine, Interaction.SeasonSine],
                TargetName => [Record.TargetIndex],
                _ => [Variables.PlaceOf(site, name)],
            };

        // A part that the user has set is not left to cross-validation.
        OptionalParts IfOpen(Setting setting, OptionalParts part) => site.Has(setting) ? OptionalParts.None : part;
        OptionalParts open =
            IfOpen(Instrumented, OptionalParts.Instrument)
            | IfOpen(Interactions, OptionalParts.Modifiers)
            | IfOpen(Trend, OptionalParts.Trend);
        return new ModelParts
        {
            Modifiers = site.Get(Interactions) is { } names
                ? [.. names.SelectMany(Modifiers).Order()]
                : preset.Modifiers,
            Mediators = site.Get(Mediators) is { } mediators
                ? [.. mediators.Select(name => Variables.PlaceOf(site, name)).Order()]
                : preset.Mediators,
            Smoothing = site.Get(Smoothing) ?? preset.Smoothing,
            Instrumented = site.Get(Instrumented) ?? preset.Instrumented,
            AdaptiveKnots = site.Get(AdaptiveKnots) ?? preset.AdaptiveKnots,
            Trend = site.Get(Trend) ?? preset.Trend,
            Undecided = preset.Undecided & open,
            Variance = site.Get(Variance) ?? preset.Variance,
            Resampled = site.Get(Resampled) ?? preset.Resampled,
            Feedback = site.Get(Feedback) ?? preset.Feedback,
        };
    }
}
