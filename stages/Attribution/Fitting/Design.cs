using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>A column of a regression: one of the <see cref="Features"/> times one harmonic of e(h).</summary>
internal readonly record struct Regressor(int Feature, int Wave);

/// <summary>
/// The columns of one equation's design matrix, which is never built itself. They stand in the order of the terms of
/// ΔS/Δ = −θ(h) S + Σ components + daily(h) + seasonal(d) + Σ interactions + trend + r.
/// </summary>
internal sealed class Design
{
    /// <summary>Stands for the column of a knot whose value is held at 0.</summary>
    public const int NoColumn = -1;

    private readonly EquationForm form;
    private readonly Moments moments;
    private readonly List<Regressor> columns = [];
    private readonly Range relaxation;
    private readonly Range daily;
    private readonly Range seasonal;
    private readonly Range[] interactions;
    private readonly Range trend;

    /// <param name="zeroKnots">For each term, the knot at which its component is 0.</param>
    public Design(EquationForm form, Moments moments, int knots, int[] zeroKnots)
    {
        this.form = form;
        this.moments = moments;
        relaxation = AddColumns(form.State, form.RelaxationWidth);

        KnotColumns = new int[form.Terms.Length][];
        for (int term = 0; term < form.Terms.Length; term++)
            KnotColumns[term] = AddComponent(form.Terms[term], knots, zeroKnots[term]);

        daily = AddColumns(Features.One, form.DailyTerms(moments.Increments.StepsPerDay));
        for (int i = 0; i < form.SeasonalTerms; i++)
            AddColumns(Features.FirstSeasonal + i, 1);
        seasonal = daily.End..columns.Count;

        interactions = new Range[form.Modifiers.Length];
        for (int i = 0; i < interactions.Length; i++)
            interactions[i] = AddColumns(moments.Extra!.InteractionFeature(form.Modifiers[i]), form.RelaxationWidth);
        if (form.HasTrend)
            trend = AddColumns(moments.Extra!.ClimateFeature, form.RelaxationWidth);
        Columns = [.. columns];
    }

    public Regressor[] Columns { get; }

    /// <summary>ΔS/Δ.</summary>
    public Regressor Response => new(Features.FirstRate + form.State, Wave: 0);

    /// <summary>By term and knot, the first of that knot's columns, or <see cref="NoColumn"/>.</summary>
    public int[][] KnotColumns { get; }

    /// <summary>The drift that has these coefficients on the columns. Its σ is left empty.</summary>
    public Equation EquationOf(double[] beta)
    {
        double[] theta = Array.ConvertAll(beta[relaxation], coefficient => -coefficient);
        var components = new Component[form.Terms.Length];
        for (int term = 0; term < components.Length; term++)
            components[term] = ComponentOf(term, beta);

        // The regression saw −θ(h) (S − mean S), so θ(h) × mean S belongs to the daily terms.
        double[] dailyTerms = beta[daily];
        VectorMath.AddScaled(moments.Increments.Centres[form.State], theta, dailyTerms);

        var equation = new Equation(form.State, theta, components, dailyTerms, beta[seasonal], Sigma: []);
        if (form.HasTrend)
            equation = equation with { Trend = new Trend(moments.Extra!.CentreClimate, beta[trend]) };
        if (interactions.Length == 0)
            return equation;
        ExtraFeatures extra = moments.Extra!;
        Interaction InteractionOf(int modifier, Range own) => new(modifier, extra.CentreOf(modifier), beta[own]);
        return equation with
        {
            Shape = extra.Shape,
            Interactions = [.. form.Modifiers.Zip(interactions, InteractionOf)],
        };
    }

    private Component ComponentOf(int term, double[] beta)
    {
        (int driver, int width) = form.Terms[term];
        int[] firstColumns = KnotColumns[term];
        var coefficients = new double[firstColumns.Length * width];
        for (int knot = 0; knot < firstColumns.Length; knot++)
        {
            if (firstColumns[knot] != NoColumn)
                Array.Copy(beta, firstColumns[knot], coefficients, knot * width, width);
        }
        return new Component(driver, moments.Bases[driver], width, coefficients);
    }

    private int[] AddComponent(Term term, int knots, int zeroKnot)
    {
        var firstColumns = new int[knots];
        firstColumns[zeroKnot] = NoColumn;
        for (int knot = 0; knot < knots; knot++)
        {
            if (knot == zeroKnot)
                continue;
            firstColumns[knot] = columns.Count;
            AddColumns(Features.Tent(term.Driver, knot, knots), term.Width);
        }
        return firstColumns;
    }

    // A feature times each of the first few harmonics.
    private Range AddColumns(int feature, int width)
    {
        int first = columns.Count;
        for (int wave = 0; wave < width; wave++)
            columns.Add(new Regressor(feature, wave));
        return first..columns.Count;
    }
}
