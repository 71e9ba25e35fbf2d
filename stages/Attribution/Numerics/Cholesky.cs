using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Numerics;

/// <summary>
/// A = Uᵀ U, in place on the upper triangle of a row-major matrix. A run factorises several hundred small matrices,
/// and needs to choose for itself when a pivot is too small.
/// </summary>
internal static class Cholesky
{
    /// <returns>False if a pivot is not above <paramref name="smallestPivot"/>; the matrix is then spoilt.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryFactor(Span<double> matrix, int size, double smallestPivot)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.Slice(i * size + i, size - i);
            for (int above = 0; above < i; above++)
                VectorMath.AddScaled(-matrix[above * size + i], matrix.Slice(above * size + i, size - i), row);
            if (!(row[0] > smallestPivot))
                return false;
            double scale = 1 / Math.Sqrt(row[0]);
            foreach (ref double entry in row)
                entry *= scale;
        }
        return true;
    }

    /// <summary>Replaces b by the x of Uᵀ U x = b.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> b)
    {
        int size = b.Length;
        for (int i = 0; i < size; i++)
        {
            b[i] /= factor[i * size + i];
            VectorMath.AddScaled(-b[i], factor.Slice(i * size + i + 1, size - i - 1), b[(i + 1)..]);
        }
        for (int i = size - 1; i >= 0; i--)
            b[i] = (b[i] - VectorMath.Dot(factor.Slice(i * size + i + 1, size - i - 1), b[(i + 1)..])) / factor[i * size + i];
    }
}
