using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Solves the regressions of the paper's Sec. VII A 1 from <see cref="Moments"/>. One instance serves one thread.
/// </summary>
internal sealed class LeastSquares
{
    // Where the drivers give Ŷ next to no variation of its own, this share of Y in the instrument brings the fit back
    // to least squares.
    private const double OwnShare = 0.002;

    private readonly Increments increments;
    private readonly int knots;

    // For each pair of harmonics: their product at each time of day, and the moments summed under it.
    private readonly double[][] waveProducts;
    private readonly Aligned<double>[] byWavePair;
    private readonly NormalEquations equations = new();

    public LeastSquares(Increments increments, int knots, int extraFeatures = 0)
    {
        this.increments = increments;
        this.knots = knots;
        int dailyWidth = Harmonics.DailyWidth(increments.Slots);
        waveProducts = new double[Features.Product(dailyWidth, 0)][];
        for (int p = 0; p < dailyWidth; p++)
        {
            for (int q = 0; q <= p; q++)
                waveProducts[Features.Product(p, q)] = Array.ConvertAll(increments.Waves, waves => waves[p] * waves[q]);
        }
        int products = Features.Product(FirstExtra + extraFeatures, 0);
        byWavePair = Array.ConvertAll(waveProducts, _ => new Aligned<double>(products));
    }

    private int FirstExtra => Features.Count(increments.Drivers.Length, knots);

    public Equation[] Fit(Moments moments, params EquationForm[] forms)
    {
        VectorMath.WeightedSums(moments.BySlot, waveProducts, byWavePair);
        return Array.ConvertAll(forms, form => Fit(moments, form));
    }

    private Equation Fit(Moments moments, EquationForm form)
    {
        int size = form.Coefficients(knots, increments.Slots);
        int next = 0;
        var features = new int[size];
        var waves = new int[size];
        int AddColumns(int feature, int width)
        {
            for (int wave = 0; wave < width; wave++)
                (features[next], waves[next++]) = (feature, wave);
            return next - width;
        }

        AddColumns(form.State, form.RelaxationWidth);
        int[][] knotColumns = Array.ConvertAll(form.Terms, term =>
        {
            var columns = new int[knots];
            int pinned = BusiestKnot(term.Driver);
            for (int knot = 0; knot < knots; knot++)
                columns[knot] = knot == pinned ? -1 : AddColumns(Features.Tent(term.Driver, knot, knots), term.Width);
            return columns;
        });
        int daily = AddColumns(Features.One, form.DailyTerms(increments.Slots));
        int seasonal = next;
        for (int i = 0; i < form.SeasonalTerms; i++)
            AddColumns(Features.FirstSeasonal + i, 1);
        int interacting = next;
        foreach (int modifier in form.Modifiers)
            AddColumns(FirstExtra + moments.Extra!.PlaceOf(modifier), form.RelaxationWidth);

        double[] beta = BuildNormalEquations(features, waves, Features.FirstRate + form.State);
        for (int term = 0; term < knotColumns.Length; term++)
        {
            equations.Penalise(
                knotColumns[term],
                form.Terms[term].Width,
                ModelParts.Penalty(form.Smoothing, increments.Slots, knots)
            );
        }
        equations.Solve(beta, form.Instrumented ? Instruments(moments.Extra!, features, waves) : []);

        var components = new Component[form.Terms.Length];
        for (int i = 0; i < components.Length; i++)
        {
            (int driver, int width) = form.Terms[i];
            components[i] = new Component(driver, moments.Bases[driver], width, new double[knots * width]);
            for (int knot = 0; knot < knots; knot++)
            {
                if (knotColumns[i][knot] >= 0)
                    Array.Copy(beta, knotColumns[i][knot], components[i].Coefficients, knot * width, width);
            }
        }

        // The regression saw the state less its mean; the daily terms take that back.
        double[] relaxation = Array.ConvertAll(beta[..form.RelaxationWidth], coefficient => -coefficient);
        VectorMath.AddScaled(increments.Centres[form.State], relaxation, beta.AsSpan(daily));
        var equation = new Equation(
            form.State,
            relaxation,
            components,
            beta[daily..seasonal],
            beta[seasonal..interacting],
            []
        );
        if (form.Modifiers.Length > 0)
        {
            double[][] coefficients = [.. beta[interacting..].Chunk(form.RelaxationWidth)];
            equation = equation with
            {
                Shape = moments.Extra!.Shape,
                Interactions =
                [
                    .. form.Modifiers.Select(
                        (modifier, i) => new Interaction(modifier, moments.Extra.CentreOf(modifier), coefficients[i])
                    ),
                ],
            };
        }
        return equation with { Sigma = Residuals.Sigma(equation, moments, form.SigmaBySlot) };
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

    // Fills the matrix, and returns the right-hand side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] BuildNormalEquations(int[] features, int[] waves, int response)
    {
        equations.Reset(features.Length);
        var right = new double[features.Length];
        for (int i = 0; i < features.Length; i++)
        {
            right[i] = Sum(features[i], waves[i], response, 0);
            for (int j = i; j < features.Length; j++)
                equations[i, j] = Sum(features[i], waves[i], features[j], waves[j]);
        }
        return right;
    }

    // Each column that holds Y gets the same column with the free run Ŷ in its place, and a trace of itself.
    private InstrumentRow[] Instruments(ExtraFeatures extra, int[] features, int[] waves)
    {
        int forTarget = FirstExtra + extra.Instrument;
        int interaction = extra.PlaceOf(Record.TargetIndex);
        int response = Features.FirstRate + Record.TargetIndex;
        List<InstrumentRow> rows = [];
        for (int i = 0; i < features.Length; i++)
        {
            int instrument =
                features[i] == Record.TargetIndex ? forTarget
                : interaction >= 0 && features[i] == FirstExtra + interaction ? forTarget + 1
                : -1;
            double With(int feature, int wave) =>
                Sum(instrument, waves[i], feature, wave) + OwnShare * Sum(features[i], waves[i], feature, wave);
            if (instrument >= 0)
                rows.Add(new InstrumentRow(i, [.. features.Zip(waves, With)], With(response, 0)));
        }
        return [.. rows];
    }

    // Over the increments, of the product of two columns.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(int feature, int wave, int otherFeature, int otherWave) =>
        byWavePair[Features.Product(wave, otherWave)].Span[Features.Product(feature, otherFeature)];
}
