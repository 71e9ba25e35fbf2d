using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Tables;

/// <summary>A model as a table, with a row for each <see cref="Coefficient"/>.</summary>
internal sealed class ModelTableWriter
{
    private const string ValueUnits =
        "relaxation 1/d; sigma the state's per √d; warp, shape, amplitude, mediator_kept and rho 1; "
        + "mediator the driver's; "
        + "interaction and trend the state's per d and per the driver's; otherwise the state's per d";

    private readonly string[] variables;
    private readonly List<Coefficient> rows = [];

    private ModelTableWriter(Model model, string[] variables)
    {
        this.variables = variables;
        foreach ((int place, string name) in variables.Index())
            rows.Add(new Coefficient("", "variable", name, double.NaN, place, double.NaN));
        AddAdditiveTerms(model.Target);
        AddAdditiveTerms(model.Source);
        AddExtendedTerms(model);
        Add(model.Target, "rho", model.Correlation.Autocorrelation);
    }

    public static Table ToTable(NamedModel named)
    {
        Table table = Table
            .Of([.. new ModelTableWriter(named.Model, named.Variables).rows])
            .Text("equation", row => row.Equation)
            .Text("term", row => row.Term)
            .Text("driver", row => row.Driver)
            .Number("knot", row => row.Knot, "the driver's")
            .Count("index", row => row.Index)
            .Number("value", row => row.Value, ValueUnits);
        return table with { Facts = FactsOf(named.Model) };
    }

    private static Dictionary<string, string> FactsOf(Model model) =>
        new()
        {
            ["tail"] = model.Target.Components[0].Basis.Tail == TailRule.Flat ? "flat" : "linear",
            ["modifiers"] = string.Join(' ', model.Parts.Modifiers),
            ["smoothing"] = $"{model.Parts.Smoothing:R}",
            ["instrumented"] = $"{model.Parts.Instrumented}",
            ["resampled_source"] = $"{model.Parts.Resampled}",
            ["feedback"] = $"{model.Parts.Feedback}",
        };

    private void AddAdditiveTerms(Equation equation)
    {
        Add(equation, "relaxation", equation.Relaxation);
        foreach (Component component in equation.Components)
        {
            foreach ((int knot, double[] values) in component.Coefficients.Chunk(component.Width).Index())
                Add(equation, "component", values, variables[component.Driver], component.Basis.Knot(knot));
        }
        Add(equation, "daily", equation.Daily);
        Add(equation, "seasonal", equation.Seasonal);
        Add(equation, "sigma", equation.Sigma);
        if (equation.Trend is { } trend)
            Add(equation, "trend", trend.Coefficients, "year", trend.Centre);
    }

    private void AddExtendedTerms(Model model)
    {
        Equation target = model.Target;
        Add(target, "warp", model.Parts.SourceWarp?.Places ?? [], variables[Record.SourceIndex]);
        Add(target, "shape", target.Shape);
        foreach (Amplitude amplitude in target.Amplitudes)
        {
            for (int knot = 0; knot < amplitude.Basis.Knots; knot++)
            {
                double[] bySlot = Array.ConvertAll(amplitude.BySlot, row => row[knot]);
                Add(target, "amplitude", bySlot, variables[amplitude.Driver], amplitude.Basis.Knot(knot));
            }
        }
        if (model.Source.Recovery is { } recovery)
        {
            foreach ((int knot, double mean) in recovery.Coefficients.Index())
                Add(model.Source, "recovery", [mean], variables[Record.SourceIndex], recovery.Basis.Knot(knot));
        }
        foreach (Mediator mediator in model.Mediators)
        {
            Add(target, "mediator", mediator.Response, variables[mediator.Control]);
            Add(target, "mediator_kept", [mediator.Kept], variables[mediator.Control]);
        }
        foreach (Interaction interaction in target.Interactions)
            Add(target, "interaction", interaction.Coefficients, NameOf(interaction.Modifier), interaction.Centre);
    }

    private string NameOf(int modifier) =>
        modifier switch
        {
            Interaction.SeasonSine => "season (sine)",
            Interaction.SeasonCosine => "season (cosine)",
            _ => variables[modifier],
        };

    private void Add(Equation equation, string term, double[] values, string driver = "", double knot = double.NaN)
    {
        for (int i = 0; i < values.Length; i++)
            rows.Add(new Coefficient(variables[equation.State], term, driver, knot, i, values[i]));
    }
}
