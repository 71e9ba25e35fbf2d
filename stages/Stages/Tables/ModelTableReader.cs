using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Tables;

/// <summary>Reads back what <see cref="ModelTableWriter"/> wrote.</summary>
internal sealed class ModelTableReader
{
    private readonly Coefficient[] rows;
    private readonly string[] variables;
    private readonly TailRule tail;
    private readonly int[] modifiers;
    private readonly KnotWarp? warp;

    private ModelTableReader(Table table)
    {
        rows = table.Rows(ToCoefficient);
        variables = [.. rows.Where(row => row.Term == "variable").Select(row => row.Driver)];
        tail = table.Facts["tail"] == "flat" ? TailRule.Flat : TailRule.Linear;
        modifiers = Array.ConvertAll(
            table.Facts["modifiers"].Split(' ', StringSplitOptions.RemoveEmptyEntries),
            int.Parse
        );
        warp = Values(Record.TargetIndex, "warp") is { Length: > 0 } places ? new KnotWarp(places) : null;
    }

    public static NamedModel ToModel(Table table)
    {
        var reader = new ModelTableReader(table);
        Equation target = reader.WithExtendedTerms(reader.AdditiveEquation(Record.TargetIndex));
        Equation source = reader.AdditiveEquation(Record.SourceIndex) with { Recovery = reader.SourcesRecovery() };
        var correlation = NoiseCorrelation.From(reader.Values(Record.TargetIndex, "rho"));
        Mediator[] mediators = reader.Mediators();
        var parts = new ModelParts
        {
            Modifiers = reader.modifiers,
            Mediators = Array.ConvertAll(mediators, mediator => mediator.Control),
            Smoothing = double.Parse(table.Facts["smoothing"]),
            Instrumented = bool.Parse(table.Facts["instrumented"]),
            AdaptiveKnots = reader.warp is not null,
            SourceWarp = reader.warp,
            Trend = target.Trend is not null,
            Variance = target.Amplitudes.Length > 0,
            Resampled = bool.Parse(table.Facts["resampled_source"]),
            Feedback = bool.Parse(table.Facts["feedback"]),
        };
        var model = new Model(target, source, correlation) { Parts = parts, Mediators = mediators };
        return new NamedModel(model, reader.variables);
    }

    private static Coefficient ToCoefficient(Row row) =>
        new(row.Text("equation"), row.Text("term"), row.Text("driver"), row["knot"], row.Count("index"), row["value"]);

    private Equation AdditiveEquation(int state)
    {
        IEnumerable<IEnumerable<Coefficient>> byDriver = Term(state, "component").GroupBy(row => row.Driver);
        return new Equation(
            state,
            Relaxation: Values(state, "relaxation"),
            Components: [.. byDriver.Select(own => ToComponent([.. own]))],
            Daily: Values(state, "daily"),
            Seasonal: Values(state, "seasonal"),
            Sigma: Values(state, "sigma")
        )
        {
            Trend = Term(state, "trend") is [var first, ..] trend ? new Trend(first.Knot, ValuesOf(trend)) : null,
        };
    }

    private Component ToComponent(Coefficient[] own)
    {
        int width = own[^1].Index + 1;
        int driver = Array.IndexOf(variables, own[0].Driver);
        var basis = new TentBasis(own[0].Knot, own[^1].Knot, own.Length / width, tail)
        {
            Warp = driver == Record.SourceIndex ? warp : null,
        };
        return new Component(driver, basis, width, ValuesOf(own));
    }

    private Equation WithExtendedTerms(Equation target)
    {
        Amplitude AmplitudeOf(IEnumerable<Coefficient> own, Component driver) =>
            new(driver.Driver, driver.Basis, [.. own.GroupBy(row => row.Index).Select(ValuesOf)]);
        IEnumerable<IEnumerable<Coefficient>> byDriver = Term(target.State, "amplitude").GroupBy(row => row.Driver);
        IEnumerable<Coefficient[]> byModifier = Term(target.State, "interaction").Chunk(target.Relaxation.Length);
        return target with
        {
            Shape = Values(target.State, "shape"),
            Amplitudes = [.. byDriver.Zip(target.Components, AmplitudeOf)],
            Interactions =
            [
                .. byModifier.Select((own, i) => new Interaction(modifiers[i], own[0].Knot, ValuesOf(own))),
            ],
        };
    }

    private Component? SourcesRecovery() =>
        Term(Record.SourceIndex, "recovery") is [var first, .., var last] own
            ? new(
                Record.SourceIndex,
                new TentBasis(first.Knot, last.Knot, own.Length, TailRule.Linear),
                Width: 1,
                ValuesOf(own)
            )
            : null;

    private Mediator[] Mediators()
    {
        Coefficient[] responses = Term(Record.TargetIndex, "mediator");
        return Array.ConvertAll(Term(Record.TargetIndex, "mediator_kept"), kept =>
        {
            double[] response = ValuesOf(responses.Where(row => row.Driver == kept.Driver));
            return new Mediator(Array.IndexOf(variables, kept.Driver), response, kept.Value);
        });
    }

    private Coefficient[] Term(int state, string term) =>
        Array.FindAll(rows, row => row.Equation == variables[state] && row.Term == term);

    private double[] Values(int state, string term) => ValuesOf(Term(state, term));

    private static double[] ValuesOf(IEnumerable<Coefficient> coefficients) =>
        [.. coefficients.Select(row => row.Value)];
}
