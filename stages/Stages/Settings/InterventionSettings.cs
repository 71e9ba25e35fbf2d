using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>What the counterfactual changes. The bootstrap and the figures read these too.</summary>
internal static class InterventionSettings
{
    private static readonly Shape<ReferenceKind> Named = Shapes.Choice<ReferenceKind>("climatology", "ensemble_mean");

    public static readonly Setting<string> Driver = new(
        "counterfactual.driver",
        Shapes.Text,
        "source",
        "What the event is attributed to: source, or a control's name."
    );

    public static readonly Setting<(ReferenceKind Kind, double Value)> Reference = new(
        "counterfactual.reference",
        new Shape<(ReferenceKind Kind, double Value)>(
            ParseReference,
            reference =>
                reference.Kind == ReferenceKind.Fixed ? JsonText.Of(reference.Value) : Named.ToJson(reference.Kind),
            $$"""{"anyOf":[{{Named.Schema}},{{Shapes.Number().Schema}}]}"""
        ),
        (ReferenceKind.Climatology, 0),
        "Where the driver is frozen: climatology, ensemble_mean, or a number in the driver's units."
    );

    public static readonly Setting<double> Strength = new(
        "counterfactual.strength",
        Shapes.Number(0, 1),
        1,
        "How much of the way to the reference the driver's forcing is moved."
    );

    public static readonly Setting[] All = [Driver, Reference, Strength];

    public static readonly Derived<Intervention> Whole = new(
        "counterfactual",
        site => new Intervention(
            site.Get(Driver) == "source" ? Record.SourceIndex : Variables.PlaceOf(site, site.Get(Driver)),
            site.Get(Reference).Kind,
            site.Get(Reference).Value,
            site.Get(Strength)
        ),
        whole =>
            JsonText.Of(
                $"{(whole.Driver == Record.SourceIndex ? "source" : $"control {whole.Driver - Record.SourceIndex}")} "
                    + $"to {Reference.ToJson((whole.Reference, whole.Value)).Trim('"')} by "
                    + $"{JsonText.Of(whole.Strength)}"
            )
    );

    private static (ReferenceKind, double) ParseReference(Node node, string name)
    {
        if (Shapes.NumberIn(node) is double value)
            return (ReferenceKind.Fixed, value);
        string text = (node as ScalarNode)?.Text?.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_') ?? "";
        return text is "climatology" or "ensemble_mean"
            ? (Named.Parse(new ScalarNode(node.At, text), name), 0)
            : throw Shapes.Wrong(
                node,
                name,
                "climatology, ensemble_mean or a number",
                Spelling.Nearest(text, ["climatology", "ensemble_mean"])
            );
    }
}
