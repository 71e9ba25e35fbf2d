using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// A β = b for a symmetric, positive definite A, of which the upper triangle is kept. The memory is reused.
/// </summary>
internal sealed class NormalEquations
{
    // With the matrix scaled to a unit diagonal, a smaller pivot means that a column repeats the others, up to
    // rounding.
    private const double SmallestPivot = 1e-13;

    private double[] matrix = [];
    private double[] scale = [];

    private int Size => scale.Length;

    public ref double this[int row, int column] => ref matrix[row * Size + column];

    public void Reset(int size)
    {
        if (matrix.Length < size * size)
            matrix = new double[size * size];
        Array.Clear(matrix);
        scale = new double[size];
    }

    /// <summary>Adds the weighted squares of the knot values' second differences.</summary>
    /// <param name="knotColumns">
    /// Each knot's first of <paramref name="width"/> columns; negative for one that is held at 0.
    /// </param>
    public void Penalise(int[] knotColumns, int width, double weight)
    {
        ReadOnlySpan<double> secondDifference = [1, -2, 1];
        for (int first = 0; first + 2 < knotColumns.Length; first++)
        {
            for (int a = 0; a < 3; a++)
            {
                for (int b = a; b < 3; b++)
                {
                    int row = knotColumns[first + a];
                    int column = knotColumns[first + b];
                    if (row < 0 || column < 0)
                        continue;
                    for (int wave = 0; wave < width; wave++)
                        this[row + wave, column + wave] += weight * secondDifference[a] * secondDifference[b];
                }
            }
        }
    }

    /// <summary>Replaces b by β, and spoils A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] right)
    {
        int size = Size;
        for (int i = 0; i < size; i++)
            scale[i] = 1 / Math.Sqrt(matrix[i * size + i]);
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                matrix[i * size + j] *= scale[i] * scale[j];
        }
        if (!Cholesky.TryFactor(matrix, size, SmallestPivot))
        {
            throw new AttributionException(
                "The fit is singular: the baseline cannot tell some of its terms apart. "
                    + "Check that no control repeats another variable, lower fit.knots, or add baseline years."
            );
        }
        Substitute(right);
    }

    /// <summary>A⁻¹ times any other vector, once the system is solved.</summary>
    public double[] Solved(double[] other)
    {
        double[] solved = [.. other];
        Substitute(solved);
        return solved;
    }

    // Replaces b by A⁻¹ b, once A is scaled and factorised.
    private void Substitute(double[] right)
    {
        for (int i = 0; i < right.Length; i++)
            right[i] *= scale[i];
        Cholesky.Solve(matrix, right);
        for (int i = 0; i < right.Length; i++)
            right[i] *= scale[i];
    }
}
