using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Solves the regressions of the paper's Sec. VII A 1 from <see cref="Moments"/>. With D the <see cref="Design"/>
/// matrix and P the penalty on the components' curvature, the normal equations are (DᵀD + P) β = Dᵀ ΔS/Δ.
/// One instance serves one thread.
/// </summary>
internal sealed class LeastSquares
{
    private readonly Increments increments;
    private readonly int knots;

    // For each pair of harmonics p and q: e_p(h) e_q(h) at each time of day, and Σ_h e_p(h) e_q(h) M(h).
    private readonly double[][] waveProducts;
    private readonly Aligned<double>[] byWavePair;
    private readonly NormalEquations equations = new();
    private Moments? taken;

    public LeastSquares(Increments increments, int knots, int extraFeatures = 0)
    {
        this.increments = increments;
        this.knots = knots;
        int dailyWidth = Harmonics.DailyWidth(increments.StepsPerDay);
        waveProducts = new double[Features.ProductCount(dailyWidth)][];
        for (int p = 0; p < dailyWidth; p++)
        {
            for (int q = 0; q <= p; q++)
                waveProducts[Features.Product(p, q)] = Array.ConvertAll(increments.Waves, waves => waves[p] * waves[q]);
        }
        int products = Features.ProductCount(Features.Count(increments.Drivers.Length, knots) + extraFeatures);
        byWavePair = Array.ConvertAll(waveProducts, _ => new Aligned<double>(products));
    }

    /// <summary>An equation for each form, all from the same moments.</summary>
    public Equation[] Fit(Moments moments, params EquationForm[] forms)
    {
        Take(moments);
        return Array.ConvertAll(forms, Fit);
    }

    /// <summary>Prepares for any number of fits to the moments as they are now.</summary>
    public void Take(Moments moments)
    {
        taken = moments;
        VectorMath.WeightedSums(moments.BySlot, waveProducts, byWavePair);
    }

    /// <summary>From the moments that were taken last.</summary>
    public Equation Fit(EquationForm form)
    {
        Moments moments = taken!;
        int[] zeroKnots = Array.ConvertAll(form.Terms, term => BusiestKnot(term.Driver));
        var design = new Design(form, moments, knots, zeroKnots);

        double[] beta = BuildNormalEquations(design);
        double penalty = ModelParts.Penalty(form.Smoothing, increments.StepsPerDay, knots);
        for (int term = 0; term < form.Terms.Length; term++)
            equations.Penalise(design.KnotColumns[term], form.Terms[term].Width, penalty);
        equations.Solve(beta);
        if (form.Instrumented)
            InstrumentsOf(design, moments.Extra!).Impose(beta, equations);

        Equation drift = design.EquationOf(beta);
        return drift with { Sigma = Residuals.Sigma(drift, moments, form.SigmaBySlot) };
    }

    // A component is 0 at one knot. Any gives the same drift, and a well-visited one keeps the equations well
    // conditioned.
    private int BusiestKnot(int driver)
    {
        ReadOnlySpan<double> overAllHours = byWavePair[0].Span;
        int busiest = 0;
        double most = double.NegativeInfinity;
        for (int knot = 0; knot < knots; knot++)
        {
            double weight = overAllHours[Features.Product(Features.Tent(driver, knot, knots), Features.One)];
            if (weight > most)
            {
                busiest = knot;
                most = weight;
            }
        }
        return busiest;
    }

    // Fills the matrix with DᵀD, and returns the right-hand side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] BuildNormalEquations(Design design)
    {
        Regressor[] columns = design.Columns;
        equations.Reset(columns.Length);
        var right = new double[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            right[i] = InnerProduct(columns[i], design.Response);
            for (int j = i; j < columns.Length; j++)
                equations[i, j] = InnerProduct(columns[i], columns[j]);
        }
        return right;
    }

    // The instrument of a column that holds Y is that column with the free run Ŷ in Y's place.
    private Instruments InstrumentsOf(Design design, ExtraFeatures extra)
    {
        int? FeatureFor(int column) => extra.InstrumentFor(design.Columns[column].Feature);
        int[] columns = [.. Enumerable.Range(0, design.Columns.Length).Where(column => FeatureFor(column) is not null)];
        Regressor[] instruments = Array.ConvertAll(columns, column =>
            design.Columns[column] with
            {
                Feature = FeatureFor(column)!.Value,
            }
        );

        double[][] ProductsWith(Regressor[] others) =>
            Array.ConvertAll(instruments, instrument =>
                Array.ConvertAll(others, other => InnerProduct(instrument, other))
            );
        double[] withResponse = Array.ConvertAll(instruments, instrument => InnerProduct(instrument, design.Response));
        return new Instruments(columns, ProductsWith(design.Columns), ProductsWith(instruments), withResponse);
    }

    // The sum over the increments of the product of two columns: Σ_h e_p(h) e_q(h) M_ab(h).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InnerProduct(Regressor a, Regressor b) =>
        byWavePair[Features.Product(a.Wave, b.Wave)].Span[Features.Product(a.Feature, b.Feature)];
}
