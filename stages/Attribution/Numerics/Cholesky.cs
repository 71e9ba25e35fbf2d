using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Numerics;

/// <summary>
/// A = Uᵀ U, in place on the upper triangle of a row-major matrix, whose lower one is scratch. A run factorises several
/// hundred small matrices, and needs to choose for itself when a pivot is too small.
/// </summary>
internal static unsafe class Cholesky
{
    /// <returns>False if a pivot is not above <paramref name="smallestPivot"/>; the matrix is then spoilt.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryFactor(Span<double> matrix, int size, double smallestPivot)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.Slice(i * size + i, size - i);
            fixed (double* entries = matrix[..(size * size)])
                SubtractRowsAbove(entries, size, i);
            if (!(row[0] > smallestPivot))
                return false;
            double scale = 1 / Math.Sqrt(row[0]);
            foreach (ref double entry in row)
                entry *= scale;
        }
        return true;
    }

    // Row i, from its diagonal on, less U[k, i] × row k for each k above it. A strip of the row stays in registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractRowsAbove(double* matrix, int size, int i)
    {
        int width = Vector<double>.Count;
        int end = size;
        double* row = matrix + i * size;

        // From the right, so that the last strip may overrun into the unused lower triangle.
        for (; end > i && end >= 4 * width; end -= 4 * width)
        {
            int j = end - 4 * width;
            Vector<double> s0 = Vector.Load(row + j);
            Vector<double> s1 = Vector.Load(row + j + width);
            Vector<double> s2 = Vector.Load(row + j + 2 * width);
            Vector<double> s3 = Vector.Load(row + j + 3 * width);
            for (double* above = matrix; above < row; above += size)
            {
                var weight = new Vector<double>(-above[i]);
                s0 = Vector.MultiplyAddEstimate(weight, Vector.Load(above + j), s0);
                s1 = Vector.MultiplyAddEstimate(weight, Vector.Load(above + j + width), s1);
                s2 = Vector.MultiplyAddEstimate(weight, Vector.Load(above + j + 2 * width), s2);
                s3 = Vector.MultiplyAddEstimate(weight, Vector.Load(above + j + 3 * width), s3);
            }
            s0.Store(row + j);
            s1.Store(row + j + width);
            s2.Store(row + j + 2 * width);
            s3.Store(row + j + 3 * width);
        }
        for (int j = i; j < end; j++)
        {
            for (double* above = matrix; above < row; above += size)
                row[j] -= above[i] * above[j];
        }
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
        {
            double known = VectorMath.Dot(factor.Slice(i * size + i + 1, size - i - 1), b[(i + 1)..]);
            b[i] = (b[i] - known) / factor[i * size + i];
        }
    }
}
