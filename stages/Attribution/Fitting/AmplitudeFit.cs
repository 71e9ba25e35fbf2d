using System.Runtime.CompilerServices;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Fits m(X, h), by which the source scales the target's noise, to the sizes |z| of the standardised residuals: squares
/// would let a few storms decide it. Each time of day has its own fit, since soil that matters at noon may not at
/// night. The sums are kept by season, so that any weighting of the seasons is fitted at once.
/// </summary>
internal sealed class AmplitudeFit
{
    // The least amplitude, as a share of the mean |z|. A knot with few rows could otherwise come out with no noise, or
    // less.
    private const double Floor = 0.2;

    private readonly int knots;
    private readonly double penalty;

    // By time of day, season and knot.
    private readonly KnotSums[,,] sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AmplitudeFit(Increments increments, TentBasis source, double smoothing, ReadOnlySpan<double> standardised)
    {
        knots = source.Knots;
        penalty = ModelParts.Penalty(smoothing, stepsPerDay: 1, source.Knots);
        sums = new KnotSums[increments.StepsPerDay, increments.SeasonCount, knots];
        TentBasis basis = BasisOf(source);
        double[] values = increments.Drivers[Record.SourceIndex];
        int[] seasons = increments.Seasons;
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            int end = increments.Start(slot + 1, 0);
            for (int i = increments.Start(slot, 0); i < end; i++)
            {
                int segment = basis.Locate(values[i], out double share);
                ref KnotSums lower = ref sums[slot, seasons[i], segment];
                ref KnotSums upper = ref sums[slot, seasons[i], segment + 1];
                double size = Math.Abs(standardised[i]);
                lower.Squared += (1 - share) * (1 - share);
                lower.WithNext += (1 - share) * share;
                lower.WithSize += (1 - share) * size;
                upper.Squared += share * share;
                upper.WithSize += share * size;
            }
        }
    }

    /// <summary>An amplitude is never extrapolated, since a straight line ends below zero.</summary>
    public static TentBasis BasisOf(TentBasis source) => source with { Tail = TailRule.Flat };

    /// <summary>Divides each residual by its amplitude, if the equation has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Remove(Equation equation, Increments increments, Span<double> residuals)
    {
        TentBasis basis = BasisOf(equation.Components[0].Basis);
        double[] source = increments.Drivers[Record.SourceIndex];
        for (int slot = 0; slot < equation.Amplitude.Length; slot++)
        {
            int end = increments.Start(slot + 1, 0);
            for (int i = increments.Start(slot, 0); i < end; i++)
                residuals[i] /= basis.Evaluate(equation.Amplitude[slot], source[i]);
        }
    }

    /// <returns>
    /// m by time of day and knot. Its mean square over the weighted rows is 1, so σ(h) keeps its meaning.
    /// </returns>
    public double[][] Fit(Func<int, double> weightOfSeason) =>
        [.. Enumerable.Range(0, sums.GetLength(0)).Select(slot => Fit(slot, weightOfSeason))];

    private double[] Fit(int slot, Func<int, double> weightOfSeason)
    {
        KnotSums[] totals = WeightedSums(slot, weightOfSeason);

        // The tents add up to 1, so all their products add up to the number of rows.
        double rows = totals.Sum(knot => knot.Squared) + 2 * totals.Sum(knot => knot.WithNext);
        double least = Floor * totals.Sum(knot => knot.WithSize) / rows;
        double[] values = Array.ConvertAll(Regress(totals), value => Math.Max(value, least));

        double sumOfSquares = 0;
        for (int knot = 0; knot < knots; knot++)
        {
            double withPrevious = knot > 0 ? 2 * totals[knot - 1].WithNext * values[knot - 1] : 0;
            sumOfSquares += values[knot] * (totals[knot].Squared * values[knot] + withPrevious);
        }
        double rootMeanSquare = Math.Sqrt(sumOfSquares / rows);
        return Array.ConvertAll(values, value => value / rootMeanSquare);
    }

    private KnotSums[] WeightedSums(int slot, Func<int, double> weightOfSeason)
    {
        var totals = new KnotSums[knots];
        for (int season = 0; season < sums.GetLength(1); season++)
        {
            double weight = weightOfSeason(season);
            for (int knot = 0; knot < knots; knot++)
            {
                KnotSums own = sums[slot, season, knot];
                totals[knot].Squared += weight * own.Squared;
                totals[knot].WithNext += weight * own.WithNext;
                totals[knot].WithSize += weight * own.WithSize;
            }
        }
        return totals;
    }

    // The knot values of the penalised regression of |z| on the tents.
    private double[] Regress(KnotSums[] totals)
    {
        var equations = new NormalEquations();
        equations.Reset(knots);
        var values = new double[knots];
        for (int knot = 0; knot < knots; knot++)
        {
            values[knot] = totals[knot].WithSize;
            equations[knot, knot] = totals[knot].Squared;
            if (knot > 0)
                equations[knot - 1, knot] = totals[knot - 1].WithNext;
        }
        equations.Penalise([.. Enumerable.Range(0, knots)], 1, penalty);
        equations.Solve(values);
        return values;
    }

    // For one knot: Σ tent², Σ tent × the next tent, and Σ tent × |z|.
    private struct KnotSums
    {
        public double Squared;
        public double WithNext;
        public double WithSize;
    }
}
