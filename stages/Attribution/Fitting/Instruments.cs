using Exceed.Attribution.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Theil's k-class estimator, as a step from least squares. Each column that holds Y is replaced, in its own normal
/// equation, by what the instruments and the other columns predict of it, plus a trace of itself. That system is positive
/// definite, so where the instruments say little the fit returns to least squares, and cannot blow up.
/// </summary>
/// <param name="Columns">Those of the design that hold Y. Each has one instrument.</param>
/// <param name="WithDesign">For each instrument, its inner product with each column.</param>
/// <param name="WithEachOther">The instruments' inner products.</param>
/// <param name="WithResponse">Each one's inner product with the response.</param>
internal sealed record Instruments(
    int[] Columns,
    double[][] WithDesign,
    double[][] WithEachOther,
    double[] WithResponse
)
{
    // 1 − k. The instruments take over where they explain more than this share of what the other columns leave of Y.
    private const double OwnShare = 0.002;

    // An instrument that the other columns repeat is then worth nothing, and not 0/0.
    private const double Ridge = 1e-9;

    /// <param name="beta">The coefficients by least squares, which are moved.</param>
    /// <param name="equations">Those that gave them.</param>
    public void Impose(double[] beta, NormalEquations equations)
    {
        Matrix<double> Square(Func<int, int, double> entry) =>
            Matrix<double>.Build.Dense(Columns.Length, Columns.Length, entry);

        // Along these directions β keeps every other column's condition, so only a small system is left.
        double[][] directions = Array.ConvertAll(Columns, column =>
            equations.Solved([.. beta.Select((_, i) => i == column ? 1.0 : 0)])
        );
        Matrix<double> slopes = Square((i, j) => VectorMath.Dot(WithDesign[i], directions[j]));

        // The first stage, on what the other columns leave of the instruments Z and of Y.
        double[][] projections = Array.ConvertAll(WithDesign, equations.Solved);
        Matrix<double> zy = slopes * Square((i, j) => directions[j][Columns[i]]).Inverse();
        Matrix<double> beyondDesign = Square(
            (i, j) => WithEachOther[i][j] * (i == j ? 1 + Ridge : 1) - VectorMath.Dot(WithDesign[i], projections[j])
        );
        Matrix<double> zz = beyondDesign + zy * slopes.Transpose();
        Matrix<double> predicting = (1 - OwnShare) * zz.Solve(zy).Transpose();

        var misses = Vector<double>.Build.Dense(Columns.Length, i =>
            WithResponse[i] - VectorMath.Dot(WithDesign[i], beta)
        );
        Matrix<double> system = predicting * slopes + Square((i, j) => i == j ? OwnShare : 0);
        Vector<double> distances = system.Solve(predicting * misses);
        for (int i = 0; i < directions.Length; i++)
            VectorMath.AddScaled(distances[i], directions[i], beta);
    }
}
