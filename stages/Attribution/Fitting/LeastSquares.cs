using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>Solves the regressions of the paper's Sec. VII A 1 from <see cref="Moments"/>. One instance serves one thread.</summary>
internal sealed class LeastSquares
{
    // On the squared second differences of the knot values, so that a knot that no row touches follows its neighbours.
    private const double Penalty = 1e-8;

    // Of the normal matrix scaled to a unit diagonal: below it a column repeats the others, up to rounding.
    private const double SmallestPivot = 1e-13;

    private readonly Increments increments;
    private readonly int knots;

    // For each pair of harmonics: their product at each time of day, and the moments summed under it.
    private readonly double[][] waveProducts;
    private readonly Aligned<double>[] byWavePair;
    private double[] matrix = [];

    public LeastSquares(Increments increments, int knots)
    {
        (this.increments, this.knots) = (increments, knots);
        int dailyWidth = Harmonics.DailyWidth(increments.Slots);
        waveProducts = new double[Features.Product(dailyWidth, 0)][];
        for (int p = 0; p < dailyWidth; p++)
        {
            for (int q = 0; q <= p; q++)
                waveProducts[Features.Product(p, q)] = Array.ConvertAll(increments.Waves, waves => waves[p] * waves[q]);
        }
        int products = Features.Product(Features.Count(increments.Drivers.Length, knots), 0);
        byWavePair = Array.ConvertAll(waveProducts, _ => new Aligned<double>(products));
    }

    public Equation[] Fit(Moments moments, params EquationForm[] forms)
    {
        VectorMath.WeightedSums(moments.BySlot, waveProducts, byWavePair);
        return Array.ConvertAll(forms, form => Fit(moments, form));
    }

    private Equation Fit(Moments moments, EquationForm form)
    {
        int size = form.Coefficients(knots, increments.Slots), next = 0;
        var (features, waves) = (new int[size], new int[size]);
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
        int daily = AddColumns(Features.One, form.DailyTerms(increments.Slots)), seasonal = next;
        for (int i = 0; i < form.SeasonalTerms; i++)
            AddColumns(Features.FirstSeasonal + i, 1);

        double[] beta = BuildNormalEquations(features, waves, Features.FirstRate + form.State);
        for (int term = 0; term < knotColumns.Length; term++)
            Penalise(knotColumns[term], form.Terms[term].Width, size);
        Solve(beta);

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
        var equation = new Equation(form.State, relaxation, components, beta[daily..seasonal], beta[seasonal..], []);
        return equation with { Sigma = Residuals.Sigma(equation, moments, form.SigmaBySlot) };
    }

    // A component is 0 at one knot. Any gives the same drift, and a well-visited one keeps the equations well conditioned.
    private int BusiestKnot(int driver)
    {
        ReadOnlySpan<double> overAllHours = byWavePair[0].Span;
        (int busiest, double most) = (0, double.NegativeInfinity);
        for (int knot = 0; knot < knots; knot++)
        {
            double weight = overAllHours[Features.Product(Features.Tent(driver, knot, knots), Features.One)];
            if (weight > most)
                (busiest, most) = (knot, weight);
        }
        return busiest;
    }

    // Fills the matrix's upper triangle, and returns the right-hand side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] BuildNormalEquations(int[] features, int[] waves, int response)
    {
        int size = features.Length;
        if (matrix.Length < size * size)
            matrix = new double[size * size];
        Array.Clear(matrix);
        var right = new double[size];
        for (int i = 0; i < size; i++)
        {
            right[i] = byWavePair[Features.Product(waves[i], 0)].Span[Features.Product(features[i], response)];
            for (int j = i; j < size; j++)
                matrix[i * size + j] = byWavePair[Features.Product(waves[i], waves[j])].Span[Features.Product(features[i], features[j])];
        }
        return right;
    }

    private void Penalise(int[] knotColumns, int width, int size)
    {
        ReadOnlySpan<double> secondDifference = [1, -2, 1];
        for (int first = 0; first + 2 < knots; first++)
        {
            for (int a = 0; a < 3; a++)
            {
                for (int b = a; b < 3; b++)
                {
                    (int row, int column) = (knotColumns[first + a], knotColumns[first + b]);
                    for (int wave = 0; wave < width && row >= 0 && column >= 0; wave++)
                        matrix[(row + wave) * size + column + wave] += Penalty * secondDifference[a] * secondDifference[b];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(double[] right)
    {
        int size = right.Length;
        var scale = new double[size];
        for (int i = 0; i < size; i++)
            right[i] *= scale[i] = 1 / Math.Sqrt(matrix[i * size + i]);
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                matrix[i * size + j] *= scale[i] * scale[j];
        }
        if (!Cholesky.TryFactor(matrix, size, SmallestPivot))
            throw new AttributionException("The fit is singular: the baseline cannot tell some of its terms apart. Check that no control repeats another variable, lower fit.knots, or add baseline years.");
        Cholesky.Solve(matrix, right);
        for (int i = 0; i < size; i++)
            right[i] *= scale[i];
    }
}
