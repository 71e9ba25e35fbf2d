using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Analysis;

/// <summary>Evenly spaced nodes, each the centre of a cell.</summary>
internal sealed record Axis(double First, double Spacing, int Count)
{
    public double this[int index] => First + index * Spacing;
}

/// <summary>
/// The adjoint by the general route (paper, Sec. V B): the backward Kolmogorov equation on a grid, for
/// dX = F(X) dt + σ_X dW and dY = G(X, Y) dt + σ_Y dW'. The scheme is semi-Lagrangian with cubic interpolation, so it
/// adds no upwind diffusion, and is split symmetrically between X and Y. Its transpose carries the occupied
/// distribution forward. A field has a row for each node of X.
/// </summary>
internal sealed class BackwardKolmogorov
{
    private readonly Axis source;
    private readonly Axis target;
    private readonly double step;
    private readonly Tap[][] sourceHalfStep;
    private readonly Tap[][] targetStep;

    public BackwardKolmogorov(
        Axis source,
        Axis target,
        Func<double, double> sourceDrift,
        Func<double, double, double> targetDrift,
        double sourceSigma,
        double targetSigma,
        double step
    )
    {
        this.source = source;
        this.target = target;
        this.step = step;
        sourceHalfStep =
        [
            .. Enumerable
                .Range(0, source.Count)
                .Select(i => Stencil(source, i, sourceDrift, sourceSigma, step / 2, offset: 0)),
        ];
        targetStep =
        [
            .. Enumerable
                .Range(0, source.Count * target.Count)
                .Select(cell =>
                    Stencil(
                        target,
                        cell % target.Count,
                        y => targetDrift(source[cell / target.Count], y),
                        targetSigma,
                        step,
                        cell - cell % target.Count
                    )
                ),
        ];
    }

    public double[] Field(Func<double, double, double> value) =>
        [
            .. Enumerable
                .Range(0, targetStep.Length)
                .Select(cell => value(source[cell / target.Count], target[cell % target.Count])),
        ];

    /// <summary>The indicator of Y > u, averaged over each cell.</summary>
    public double[] Exceeds(double threshold) =>
        Field((_, y) => Math.Clamp((y - threshold) / target.Spacing + 0.5, 0, 1));

    /// <summary>Each cell's probability, some steps later.</summary>
    public double[] Evolve(double[] masses, int steps, CancellationToken cancellation)
    {
        for (int k = 0; k < steps; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            masses = MoveSource(MoveTarget(MoveSource(masses, forward: true), forward: true), forward: true);
        }
        return masses;
    }

    /// <summary>A = ∫ E_t[δG ∂ψ/∂y] dt, with ψ solved backward from the threshold's indicator.</summary>
    /// <param name="perturbation">δG as a field, given the masses at that time.</param>
    public FirstOrder[] Response(
        double[] start,
        int steps,
        Func<double[], double[]> perturbation,
        double[] thresholds,
        ParallelOptions threads
    )
    {
        // Mass times δG on each side of each of the target's steps, for the trapezoid rule.
        var weights = new float[2 * steps][];
        float[] Weigh(double[] masses) =>
            [.. masses.Zip(perturbation(masses), (mass, change) => (float)(mass * change))];
        double[] occupied = start;
        for (int k = 0; k < steps; k++)
        {
            weights[2 * k] = Weigh(occupied = MoveSource(occupied, forward: true));
            weights[2 * k + 1] = Weigh(occupied = MoveTarget(occupied, forward: true));
            occupied = MoveSource(occupied, forward: true);
        }

        var responses = new FirstOrder[thresholds.Length];
        threads.For(thresholds.Length, i =>
        {
            double[] psi = Exceeds(thresholds[i]);
            double adjoint = 0;
            for (int k = steps - 1; k >= 0; k--)
            {
                adjoint += step / 2 * AgainstSlope(weights[2 * k + 1], psi = MoveSource(psi, forward: false));
                adjoint += step / 2 * AgainstSlope(weights[2 * k], psi = MoveTarget(psi, forward: false));
                psi = MoveSource(psi, forward: false);
            }
            responses[i] = new FirstOrder(VectorMath.Dot(start, psi), adjoint, StandardError: 0);
        });
        return responses;
    }

    private double AgainstSlope(float[] weights, double[] psi)
    {
        double sum = 0;
        for (int row = 0; row < psi.Length; row += target.Count)
        {
            for (int cell = row + 1; cell < row + target.Count - 1; cell++)
                sum += weights[cell] * (psi[cell + 1] - psi[cell - 1]);
        }
        return sum / (2 * target.Spacing);
    }

    private double[] MoveSource(double[] field, bool forward)
    {
        var moved = new double[field.Length];
        for (int row = 0; row < source.Count; row++)
        {
            foreach ((int other, double weight) in sourceHalfStep[row])
            {
                VectorMath.AddScaled(
                    weight,
                    field.AsSpan((forward ? row : other) * target.Count, target.Count),
                    moved.AsSpan((forward ? other : row) * target.Count)
                );
            }
        }
        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] MoveTarget(double[] field, bool forward)
    {
        var moved = new double[field.Length];
        for (int cell = 0; cell < field.Length; cell++)
        {
            foreach ((int other, double weight) in targetStep[cell])
                moved[forward ? other : cell] += weight * field[forward ? cell : other];
        }
        return moved;
    }

    // Where a node goes in one step: half the drift, the noise at Gauss and Hermite's three points, then the other
    // half.
    private static Tap[] Stencil(Axis axis, int node, Func<double, double> drift, double sigma, double time, int offset)
    {
        double Drifted(double x) => x + time / 2 * drift(x + time / 4 * drift(x));
        Dictionary<int, double> taps = [];
        foreach ((double kick, double share) in new[] { (-1, 1 / 6.0), (0, 2 / 3.0), (1.0, 1 / 6.0) })
        {
            double place = Math.Clamp(
                (Drifted(Drifted(axis[node]) + kick * sigma * Math.Sqrt(3 * time)) - axis.First) / axis.Spacing,
                0,
                axis.Count - 1
            );
            int first = Math.Clamp((int)place - 1, 0, axis.Count - 4);
            for (int i = first; i < first + 4; i++)
            {
                double lagrange = Enumerable
                    .Range(first, 4)
                    .Where(j => j != i)
                    .Aggregate(1.0, (product, j) => product * (place - j) / (i - j));
                taps[offset + i] = taps.GetValueOrDefault(offset + i) + share * lagrange;
            }
        }
        return [.. taps.Select(tap => new Tap(tap.Key, tap.Value))];
    }

    private readonly record struct Tap(int Node, double Weight);
}
