using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Tables;

/// <summary>A model, with the names of the record's variables that its terms refer to.</summary>
internal sealed record NamedModel(Model Model, string[] Variables);

/// <summary>The tables of the fit stage that hold the models.</summary>
internal static class ModelTables
{
    private const string Stage = "fit";
    private static readonly string[] SeasonWaves = ["season (sine)", "season (cosine)"];

    /// <summary>Short of its source's noise.</summary>
    public static readonly TableFile<NamedModel> Model = new(Stage, "model", ToTable, ToModel);

    public static readonly TableFile<NamedModel> OtherTail = new(Stage, "model_other_tail", ToTable, ToModel);

    /// <summary>Empty where that noise is white.</summary>
    public static readonly TableFile<float[]> SourceNoise = new(
        Stage,
        "source_noise",
        line => new Table([new("residual", line, "1")]),
        table => table.Values<float>("residual")
    );

    /// <summary>One number of a model.</summary>
    /// <param name="Term">
    /// variable, relaxation, component, daily, seasonal, sigma, shape, amplitude, interaction or rho.
    /// </param>
    /// <param name="Knot">
    /// Where a component's or an amplitude's value stands, or an interaction's centre; NaN for the other terms.
    /// </param>
    /// <param name="Index">
    /// The harmonic; for variable its place; for sigma and amplitude the step of the day; for shape the source's knot;
    /// for rho the lag in steps.
    /// </param>
    private sealed record Coefficient(
        string Equation,
        string Term,
        string Driver,
        double Knot,
        int Index,
        double Value
    );

    private static Table ToTable(NamedModel named)
    {
        Model model = named.Model;
        ModelParts parts = named.Model.Parts;
        List<Coefficient> rows =
        [
            .. named.Variables.Select((name, i) => new Coefficient("", "variable", name, double.NaN, i, double.NaN)),
        ];
        void Add(Equation equation, string term, double[] values, string driver = "", double knot = double.NaN)
        {
            for (int i = 0; i < values.Length; i++)
                rows.Add(new Coefficient(named.Variables[equation.State], term, driver, knot, i, values[i]));
        }

        foreach (Equation equation in new[] { model.Target, model.Source })
        {
            Add(equation, "relaxation", equation.Relaxation);
            foreach ((int driver, TentBasis basis, int width, double[] values) in equation.Components)
            {
                for (int knot = 0; knot < basis.Knots; knot++)
                {
                    Add(
                        equation,
                        "component",
                        values[(knot * width)..((knot + 1) * width)],
                        named.Variables[driver],
                        basis.Knot(knot)
                    );
                }
            }
            Add(equation, "daily", equation.Daily);
            Add(equation, "seasonal", equation.Seasonal);
            Add(equation, "sigma", equation.Sigma);
        }
        Add(model.Target, "shape", model.Target.Shape);
        for (int knot = 0; parts.Variance && knot < model.Bases[Record.SourceIndex].Knots; knot++)
        {
            Add(
                model.Target,
                "amplitude",
                Array.ConvertAll(model.Target.Amplitude, row => row[knot]),
                named.Variables[Record.SourceIndex],
                model.Bases[Record.SourceIndex].Knot(knot)
            );
        }
        foreach ((int modifier, double centre, double[] values) in model.Target.Interactions)
        {
            Add(
                model.Target,
                "interaction",
                values,
                modifier < 0 ? SeasonWaves[-1 - modifier] : named.Variables[modifier],
                centre
            );
        }
        Add(model.Target, "rho", model.Correlation.Autocorrelation);

        Table table = Of([.. rows])
            .Text("equation", row => row.Equation)
            .Text("term", row => row.Term)
            .Text("driver", row => row.Driver)
            .Number("knot", row => row.Knot, "the driver's")
            .Count("index", row => row.Index)
            .Number(
                "value",
                row => row.Value,
                "relaxation 1/d; sigma the state's per √d; shape, amplitude and rho 1; "
                    + "interaction the state's per d and per the driver's; otherwise the state's per d"
            );
        return table with
        {
            Facts = new Dictionary<string, string>
            {
                ["tail"] = model.Target.Components[0].Basis.Tail == TailRule.Flat ? "flat" : "linear",
                ["modifiers"] = string.Join(' ', parts.Modifiers),
                ["smoothing"] = $"{parts.Smoothing:R}",
                ["instrumented"] = $"{parts.Instrumented}",
                ["resampled_source"] = $"{parts.Resampled}",
                ["feedback"] = $"{parts.Feedback}",
            },
        };
    }

    private static NamedModel ToModel(Table table)
    {
        Coefficient[] rows = table.Rows(row => new Coefficient(
            row.Text("equation"),
            row.Text("term"),
            row.Text("driver"),
            row["knot"],
            row.Count("index"),
            row["value"]
        ));
        TailRule tail = table.Facts["tail"] == "flat" ? TailRule.Flat : TailRule.Linear;
        string[] variables = [.. rows.Where(row => row.Term == "variable").Select(row => row.Driver)];
        Coefficient[] Term(int state, string term) =>
            Array.FindAll(rows, row => row.Equation == variables[state] && row.Term == term);
        double[] Values(Coefficient[] coefficients) => Array.ConvertAll(coefficients, row => row.Value);
        Component ToComponent(Coefficient[] own) =>
            new(
                Array.IndexOf(variables, own[0].Driver),
                new TentBasis(own[0].Knot, own[^1].Knot, own.Length / (own[^1].Index + 1), tail),
                own[^1].Index + 1,
                Values(own)
            );
        Equation ToEquation(int state) =>
            new(
                state,
                Values(Term(state, "relaxation")),
                [.. Term(state, "component").GroupBy(row => row.Driver).Select(own => ToComponent([.. own]))],
                Values(Term(state, "daily")),
                Values(Term(state, "seasonal")),
                Values(Term(state, "sigma"))
            )
            {
                Shape = Values(Term(state, "shape")),
                Amplitude = [.. Term(state, "amplitude").GroupBy(row => row.Index).Select(own => Values([.. own]))],
            };

        int[] modifiers = Array.ConvertAll(
            table.Facts["modifiers"].Split(' ', StringSplitOptions.RemoveEmptyEntries),
            int.Parse
        );
        Equation target = ToEquation(Record.TargetIndex);
        target = target with
        {
            Interactions =
            [
                .. Term(Record.TargetIndex, "interaction")
                    .Chunk(target.Relaxation.Length)
                    .Select((own, i) => new Interaction(modifiers[i], own[0].Knot, Values(own))),
            ],
        };
        var parts = new ModelParts
        {
            Modifiers = modifiers,
            Smoothing = double.Parse(table.Facts["smoothing"]),
            Instrumented = bool.Parse(table.Facts["instrumented"]),
            Variance = target.Amplitude.Length > 0,
            Resampled = bool.Parse(table.Facts["resampled_source"]),
            Feedback = bool.Parse(table.Facts["feedback"]),
        };
        return new NamedModel(
            new Model(
                target,
                ToEquation(Record.SourceIndex),
                NoiseCorrelation.From(Values(Term(Record.TargetIndex, "rho")))
            )
            {
                Parts = parts,
            },
            variables
        );
    }
}
