using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Tables;

/// <summary>A model, with the names of the record's variables that its terms refer to.</summary>
internal sealed record NamedModel(Model Model, string[] Variables);

/// <summary>The tables of the fit stage.</summary>
internal static class FitTables
{
    private const string Stage = "fit";
    private const int Bins = DriverHistogram.Bins;

    public static readonly TableFile<NamedModel> Model = new(Stage, "model", ToTable, ToModel);

    public static readonly TableFile<NamedModel> OtherTail = new(Stage, "model_other_tail", ToTable, ToModel);

    public static readonly TableFile<DriverRange[]> Ranges = new(
        Stage, "ranges",
        ranges => Of(ranges).Text("driver", row => row.Driver).Number("lowest", row => row.Lowest, "the driver's").Number("highest", row => row.Highest, "the driver's"),
        table => table.Rows(row => new DriverRange(row.Text("driver"), row["lowest"], row["highest"])));

    public static readonly TableFile<DriverHistogram[]> Histograms = new(
        Stage, "histograms",
        drivers => Of([.. Enumerable.Range(0, drivers.Length * Bins)]).Text("driver", i => drivers[i / Bins].Driver)
            .Number("centre", i => drivers[i / Bins].Centres[i % Bins], "the driver's").Number("share", i => drivers[i / Bins].Shares[i % Bins]),
        table => [.. table.Values<string>("driver").Distinct().Select((driver, i) =>
            new DriverHistogram(driver, table.Values<double>("centre")[(i * Bins)..((i + 1) * Bins)], table.Values<double>("share")[(i * Bins)..((i + 1) * Bins)]))]);

    public static readonly TableFile<FitDiagnostics> Diagnostics = new(
        Stage, "diagnostics",
        fit => Of(fit).Count("seasons", row => row.Seasons).Count("increments", row => row.Increments)
            .Number("tau_target", row => row.TauTarget, "d").Number("tau_source", row => row.TauSource, "d")
            .Number("sigma_target", row => row.SigmaTarget, OfTarget + "/√d").Number("sigma_source", row => row.SigmaSource, OfSource + "/√d")
            .Number("r2_target", row => row.R2Target).Number("r2_source", row => row.R2Source)
            .Number("heteroscedasticity", row => row.Heteroscedasticity).Number("autocorrelation_1", row => row.AutocorrelationOneStep),
        table => table.Rows(row => new FitDiagnostics(
            row.Count("seasons"), row.Count("increments"), row["tau_target"], row["tau_source"], row["sigma_target"], row["sigma_source"],
            row["r2_target"], row["r2_source"], row["heteroscedasticity"], row["autocorrelation_1"]))[0]);

    public static readonly TableFile<double[]> DailyAutocorrelation = new(
        Stage, "autocorrelation",
        values => new Table([new("lag", Enumerable.Range(1, values.Length).ToArray(), "d"), new("autocorrelation", values, "1")]),
        table => table.Values<double>("autocorrelation"));

    /// <summary>One number of a model.</summary>
    /// <param name="Term">relaxation, component, daily, seasonal, sigma or rho.</param>
    /// <param name="Knot">Where a component's value stands; NaN for the other terms.</param>
    /// <param name="Index">The harmonic; for sigma the step of the day; for rho the lag in steps.</param>
    private sealed record Coefficient(string Equation, string Term, string Driver, double Knot, int Index, double Value);

    private static Table ToTable(NamedModel named)
    {
        List<Coefficient> rows = [];
        void Add(Equation equation, string term, double[] values, string driver = "", double knot = double.NaN)
        {
            for (int i = 0; i < values.Length; i++)
                rows.Add(new Coefficient(named.Variables[equation.State], term, driver, knot, i, values[i]));
        }

        foreach (Equation equation in new[] { named.Model.Target, named.Model.Source })
        {
            Add(equation, "relaxation", equation.Relaxation);
            foreach ((int driver, TentBasis basis, int width, double[] values) in equation.Components)
            {
                for (int knot = 0; knot < basis.Knots; knot++)
                    Add(equation, "component", values[(knot * width)..((knot + 1) * width)], named.Variables[driver], basis.Knot(knot));
            }
            Add(equation, "daily", equation.Daily);
            Add(equation, "seasonal", equation.Seasonal);
            Add(equation, "sigma", equation.Sigma);
        }
        Add(named.Model.Target, "rho", named.Model.Correlation.Autocorrelation);

        Table table = Of([.. rows]).Text("equation", row => row.Equation).Text("term", row => row.Term).Text("driver", row => row.Driver).Number("knot", row => row.Knot, "the driver's")
            .Count("index", row => row.Index).Number("value", row => row.Value, "relaxation 1/d; sigma the state's per √d; rho 1; otherwise the state's per d");
        return table with { Facts = new Dictionary<string, string> { ["tail"] = named.Model.Target.Components[0].Basis.Tail == TailRule.Flat ? "flat" : "linear" } };
    }

    private static NamedModel ToModel(Table table)
    {
        Coefficient[] rows = table.Rows(row => new Coefficient(row.Text("equation"), row.Text("term"), row.Text("driver"), row["knot"], row.Count("index"), row["value"]));
        TailRule tail = table.Facts["tail"] == "flat" ? TailRule.Flat : TailRule.Linear;

        // The target's equation comes first, and has a component for every other variable in the record's order.
        string[] variables = [rows[0].Equation, .. rows.Where(row => row.Equation == rows[0].Equation && row.Term == "component").Select(row => row.Driver).Distinct()];
        Coefficient[] Term(int state, string term) => Array.FindAll(rows, row => row.Equation == variables[state] && row.Term == term);
        double[] Values(Coefficient[] coefficients) => Array.ConvertAll(coefficients, row => row.Value);
        Component ToComponent(Coefficient[] own) => new(
            Array.IndexOf(variables, own[0].Driver), new TentBasis(own[0].Knot, own[^1].Knot, own.Length / (own[^1].Index + 1), tail), own[^1].Index + 1, Values(own));
        Equation ToEquation(int state) => new(
            state, Values(Term(state, "relaxation")), [.. Term(state, "component").GroupBy(row => row.Driver).Select(own => ToComponent([.. own]))],
            Values(Term(state, "daily")), Values(Term(state, "seasonal")), Values(Term(state, "sigma")));
        return new NamedModel(new Model(ToEquation(Record.TargetIndex), ToEquation(Record.SourceIndex), NoiseCorrelation.From(Values(Term(Record.TargetIndex, "rho")))), variables);
    }
}
