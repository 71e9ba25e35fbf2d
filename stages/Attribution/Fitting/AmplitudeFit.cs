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
    // Of the mean size. A knot with few rows could otherwise come out with no noise, or less.
    private const double Floor = 0.2;

    private readonly int knots;
    private readonly double penalty;

    // By time of day, season and knot: Σ tent², Σ tent × the next tent, and Σ tent |z|.
    private readonly (double Own, double Shared, double Size)[,,] sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AmplitudeFit(Increments increments, TentBasis source, double smoothing, ReadOnlySpan<double> standardised)
    {
        knots = source.Knots;
        penalty = ModelParts.Penalty(smoothing, stepsPerDay: 1, source.Knots);
        sums = new (double, double, double)[increments.Slots, increments.Years.Length, knots];
        TentBasis basis = BasisOf(source);
        double[] values = increments.Drivers[Record.SourceIndex];
        int[] seasons = increments.Seasons;
        for (int slot = 0, i = 0; slot < increments.Slots; slot++)
        {
            for (int end = increments.Start(slot + 1, 0); i < end; i++)
            {
                int segment = basis.Locate(values[i], out double share);
                ref (double Own, double Shared, double Size) lower = ref sums[slot, seasons[i], segment];
                ref (double Own, double Shared, double Size) upper = ref sums[slot, seasons[i], segment + 1];
                double size = Math.Abs(standardised[i]);
                lower = (
                    lower.Own + (1 - share) * (1 - share),
                    lower.Shared + (1 - share) * share,
                    lower.Size + (1 - share) * size
                );
                upper = (upper.Own + share * share, upper.Shared, upper.Size + share * size);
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
        for (int slot = 0, i = 0; slot < equation.Amplitude.Length; slot++)
        {
            for (int end = increments.Start(slot + 1, 0); i < end; i++)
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
        double[] own = new double[knots];
        double[] shared = new double[knots];
        double[] values = new double[knots];
        for (int season = 0; season < sums.GetLength(1); season++)
        {
            double weight = weightOfSeason(season);
            for (int knot = 0; knot < knots; knot++)
            {
                (double Own, double Shared, double Size) sum = sums[slot, season, knot];
                own[knot] += weight * sum.Own;
                shared[knot] += weight * sum.Shared;
                values[knot] += weight * sum.Size;
            }
        }
        double rows = own.Sum() + 2 * shared.Sum();
        double least = Floor * values.Sum() / rows;

        var equations = new NormalEquations();
        equations.Reset(knots);
        for (int knot = 0; knot < knots; knot++)
        {
            equations[knot, knot] = own[knot];
            if (knot > 0)
                equations[knot - 1, knot] = shared[knot - 1];
        }
        equations.Penalise([.. Enumerable.Range(0, knots)], 1, penalty);
        equations.Solve(values);

        values = Array.ConvertAll(values, value => Math.Max(value, least));
        double meanSquare =
            values
                .Select(
                    (value, knot) =>
                        value * (own[knot] * value + (knot > 0 ? 2 * shared[knot - 1] * values[knot - 1] : 0))
                )
                .Sum() / rows;
        return Array.ConvertAll(values, value => value / Math.Sqrt(meanSquare));
    }
}
