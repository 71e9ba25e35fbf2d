using Exceed.Attribution.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Exceed.Attribution.Noise;

/// <summary>
/// R, the correlation of the target's noise between the steps of a window: the matrix ρ(|k − l|), with its
/// eigenvalues raised to at least 10⁻¹⁰ and its diagonal scaled back to 1.
/// </summary>
internal sealed class NoiseCorrelation
{
    private const double SmallestEigenvalue = 1e-10;

    // Lᵀ, row-major; null where R is the identity.
    private readonly double[]? factor;

    private NoiseCorrelation(double[] autocorrelation, double[]? factor)
    {
        Autocorrelation = autocorrelation;
        this.factor = factor;
    }

    /// <summary>ρ at lags of 0, 1, … steps, as estimated.</summary>
    public double[] Autocorrelation { get; }

    public int Steps => Autocorrelation.Length;

    public static NoiseCorrelation White(int steps) => new([1, .. new double[steps - 1]], null);

    public static NoiseCorrelation From(double[] autocorrelation)
    {
        int size = autocorrelation.Length;

        // If R − 10⁻¹⁰ I is positive definite no eigenvalue needs raising, and the costly decomposition is spared.
        bool definite = Cholesky.TryFactor(Toeplitz(autocorrelation, SmallestEigenvalue), size, 0);
        double[] matrix = definite ? Toeplitz(autocorrelation, 0) : WithEigenvaluesRaised(autocorrelation);
        if (!Cholesky.TryFactor(matrix, size, 0))
        {
            throw new AttributionException(
                "The residuals' autocorrelation is not that of any noise over so long a window. "
                    + "Shorten the event or add baseline years."
            );
        }
        return new NoiseCorrelation(autocorrelation, factor: matrix);
    }

    /// <summary>An entry of the lower triangle of L, where L Lᵀ = R.</summary>
    public double Root(int row, int column)
    {
        if (factor is null)
            return row == column ? 1 : 0;
        return factor[column * Steps + row];
    }

    /// <summary>The variance of Σ weights_k ξ_k.</summary>
    public double VarianceOf(ReadOnlySpan<double> weights)
    {
        double variance = 0;
        for (int k = 0; k < Steps; k++)
        {
            double loading = factor is null
                ? weights[k]
                : VectorMath.Dot(factor.AsSpan(k * Steps + k, Steps - k), weights[k..]);
            variance += loading * loading;
        }
        return variance;
    }

    /// <summary>R × weights: each ξ_k's covariance with that sum.</summary>
    public double[] CovariancesWith(ReadOnlySpan<double> weights)
    {
        if (factor is null)
            return [.. weights];
        var covariances = new double[Steps];
        for (int k = 0; k < Steps; k++)
        {
            ReadOnlySpan<double> row = factor.AsSpan(k * Steps + k, Steps - k);
            VectorMath.AddScaled(VectorMath.Dot(row, weights[k..]), row, covariances.AsSpan(k));
        }
        return covariances;
    }

    private static double[] Toeplitz(double[] autocorrelation, double lessOnDiagonal)
    {
        int size = autocorrelation.Length;
        var upper = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            autocorrelation.AsSpan(0, size - row).CopyTo(upper.AsSpan(row * size + row));
            upper[row * size + row] -= lessOnDiagonal;
        }
        return upper;
    }

    // With R = V Λ Vᵀ, the rows of V √Λ are scaled to unit length, and their inner products are the mended matrix.
    private static double[] WithEigenvaluesRaised(double[] autocorrelation)
    {
        int size = autocorrelation.Length;
        var spectrum = Matrix<double>
            .Build.Dense(size, size, (k, l) => autocorrelation[Math.Abs(k - l)])
            .Evd(Symmetricity.Symmetric);
        double[][] rows = spectrum.EigenVectors.ToRowArrays();
        foreach (double[] row in rows)
        {
            for (int i = 0; i < size; i++)
                row[i] *= Math.Sqrt(Math.Max(spectrum.EigenValues[i].Real, SmallestEigenvalue));
        }
        double[] norms = Array.ConvertAll(rows, row => Math.Sqrt(VectorMath.Dot(row, row)));
        var upper = new double[size * size];
        for (int k = 0; k < size; k++)
        {
            for (int l = k; l < size; l++)
                upper[k * size + l] = VectorMath.Dot(rows[k], rows[l]) / (norms[k] * norms[l]);
        }
        return upper;
    }
}
