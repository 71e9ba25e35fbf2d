using MathNet.Numerics.LinearAlgebra;

namespace Exceed.Attribution.Tests;

public class NumericsTests
{
    public static TheoryData<int> AwkwardLengths => [1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 65, 157];

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void The_vector_loops_equal_their_plain_twins(int length)
    {
        var random = new Random(length);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        double[][] sources = [Draw(length), Draw(length), Draw(length)], weights = [.. Enumerable.Range(0, 5).Select(_ => Draw(3))], sums = [.. weights.Select(_ => Draw(length))];

        Near.Equal(sources[0].Zip(sources[1], (a, b) => a * b).Sum(), VectorMath.Dot(sources[0], sources[1]), 0, 1e-14);

        VectorMath.WeightedSums(sources, weights, sums);
        for (int row = 0; row < weights.Length; row++)
            Near.Equal([.. Enumerable.Range(0, length).Select(i => sources.Zip(weights[row], (source, weight) => weight * source[i]).Sum())], sums[row], 0, 1e-15);

        double[] longer = [.. sources[1], 7];
        VectorMath.AddScaled(0.3, sources[0], longer);
        Near.Equal([.. sources[0].Zip(sources[1], (a, b) => b + 0.3 * a), 7], longer, 0, 1e-15);
    }

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void The_tallies_equal_their_plain_twins(int length)
    {
        var random = new Random(length);
        float[] x = [.. Enumerable.Range(0, length).Select(_ => (float)random.Next(10))], y = [.. x.Select(value => value + random.NextSingle())];
        Assert.Equal(x.Count(value => value is < 2 or > 6), PathTally.Outside(x, 2, 6));
        Assert.Equal(x.Zip(y, (a, b) => Math.Abs(a - b)).Max(), PathTally.LargestDifference(x, y));
    }

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void Cholesky_solves_what_the_library_solves(int size)
    {
        Matrix<double> design = Matrix<double>.Build.Random(2 * size + 3, size, seed: size), matrix = design.TransposeThisAndMultiply(design);
        double[] factor = matrix.ToRowMajorArray(), solution = [.. design.Row(0)];
        Assert.True(Cholesky.TryFactor(factor, size, 0));
        Cholesky.Solve(factor, solution);
        Near.Equal([.. matrix.Solve(design.Row(0))], solution, 0, 1e-11);
    }

    [Fact]
    public void Cholesky_refuses_a_matrix_that_is_not_positive_definite() => Assert.False(Cholesky.TryFactor(new double[] { 1, 2, 2, 1 }, 2, 0));

    [Fact]
    public void Workers_do_each_piece_once_and_pass_on_a_failure()
    {
        var (threads, done) = (new ParallelOptions { MaxDegreeOfParallelism = 4 }, new int[1000]);
        threads.For(done.Length, i => done[i]++);
        Assert.All(done, times => Assert.Equal(1, times));
        Assert.Throws<AttributionException>(() => threads.For(100, i => _ = i == 50 ? throw new AttributionException("") : 0));
    }
}
