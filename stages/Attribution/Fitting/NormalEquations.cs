using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Exceed.Attribution.Fitting;

/// <summary>The condition that replaces one column's own: Σ instrument × residual = 0.</summary>
/// <param name="Products">The instrument's inner product with each column.</param>
/// <param name="Right">Its inner product with the response.</param>
internal sealed record InstrumentRow(int Column, double[] Products, double Right);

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
    public void Solve(double[] right, params InstrumentRow[] instruments)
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
        if (instruments.Length > 0)
            ImposeInstruments(instruments, right);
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

    // Along the instrumented columns of A⁻¹, β keeps every other column's condition. So only a small system is left.
    private void ImposeInstruments(InstrumentRow[] instruments, double[] beta)
    {
        double[][] directions = Array.ConvertAll(instruments, instrument =>
        {
            var direction = new double[Size];
            direction[instrument.Column] = 1;
            Substitute(direction);
            return direction;
        });

        // How far a unit step in each direction moves each instrument's condition, and how far each is from being met.
        int count = instruments.Length;
        var slopes = Matrix<double>.Build.Dense(count, count, (i, j) =>
            VectorMath.Dot(instruments[i].Products, directions[j])
        );
        var misses = Vector<double>.Build.Dense(count, i =>
            instruments[i].Right - VectorMath.Dot(instruments[i].Products, beta)
        );
        Vector<double> distances = slopes.Solve(misses);
        for (int i = 0; i < directions.Length; i++)
            VectorMath.AddScaled(distances[i], directions[i], beta);
    }
}
