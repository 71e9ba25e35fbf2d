using System.Runtime.CompilerServices;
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
        double[][] sources = [Draw(length), Draw(length), Draw(length)];
        double[][] weights = [.. Enumerable.Range(0, 5).Select(_ => Draw(3))];

        Near.Equal(sources[0].Zip(sources[1], (a, b) => a * b).Sum(), VectorMath.Dot(sources[0], sources[1]), 0, 1e-14);

        Aligned<double>[] aligned = [.. sources.Select(Align)];
        Aligned<double>[] chosen = [.. weights.Select(_ => Align(Draw(length)))];
        Aligned<double>[] portable = [.. weights.Select(_ => Align(Draw(length)))];
        VectorMath.WeightedSums(aligned, weights, chosen);
        VectorMath.WeightedSums<PortableDoubles>(aligned, weights, portable);
        for (int row = 0; row < weights.Length; row++)
        {
            double[] expected =
            [
                .. Enumerable
                    .Range(0, length)
                    .Select(i => sources.Zip(weights[row], (source, weight) => weight * source[i]).Sum()),
            ];
            Assert.All([chosen[row], portable[row]], found => Near.Equal(expected, found.Span.ToArray(), 0, 1e-15));
        }

        double[] longer = [.. sources[1], 7];
        VectorMath.AddScaled(0.3, sources[0], longer);
        Near.Equal([.. sources[0].Zip(sources[1], (a, b) => b + 0.3 * a), 7], longer, 0, 1e-15);
    }

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void Locating_many_values_equals_locating_each(int length)
    {
        double[] x = [.. Enumerable.Range(0, length).Select(i => i % 5 == 0 ? i % 7 - 1.0 : 8 * Math.Sin(i))];
        double[] shares = new double[length];
        var segments = new int[length];
        foreach (TentBasis basis in new TentBasis[] { new(-1, 5, 7, TailRule.Linear), new(-1, 5, 2, TailRule.Flat) })
        {
            basis.Locate(x, segments, shares);
            Assert.Equal(x.Select(value => (basis.Locate(value, out double share), share)), segments.Zip(shares));
        }
    }

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void The_quadrature_keeps_the_first_three_moments(int length)
    {
        float[] values = [.. Enumerable.Range(0, length).Select(i => (float)Math.Pow(Math.Sin(i), 3))];
        (double[] nodes, double[] weights) = PathQuadrature.Of(values, scale: 25);
        for (int power = 0; power <= 3; power++)
        {
            Near.Equal(
                values.Average(value => Math.Pow(value, power)),
                nodes.Zip(weights, (node, weight) => weight * Math.Pow(node, power)).Sum(),
                0,
                1e-12
            );
        }
    }

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void The_tallies_equal_their_plain_twins(int length)
    {
        var random = new Random(length);
        float[] x = [.. Enumerable.Range(0, length).Select(_ => (float)random.Next(10))];
        float[] y = [.. x.Select(value => value + random.NextSingle())];
        Assert.Equal(x.Count(value => value is < 2 or > 6), PathTally.Outside(x, 2, 6));
        Assert.Equal(x.Zip(y, (a, b) => Math.Abs(a - b)).Max(), PathTally.LargestDifference(x, y));
    }

    [Theory]
    [MemberData(nameof(AwkwardLengths))]
    public void Cholesky_solves_what_the_library_solves(int size)
    {
        Matrix<double> design = Matrix<double>.Build.Random(2 * size + 3, size, seed: size);
        Matrix<double> matrix = design.TransposeThisAndMultiply(design);
        double[] factor = matrix.ToRowMajorArray();
        double[] solution = [.. design.Row(0)];
        Assert.True(Cholesky.TryFactor(factor, size, 0));
        Cholesky.Solve(factor, solution);
        Near.Equal([.. matrix.Solve(design.Row(0))], solution, 0, 1e-11);
    }

    [Fact]
    public void Cholesky_refuses_a_matrix_that_is_not_positive_definite() =>
        Assert.False(Cholesky.TryFactor(new double[] { 1, 2, 2, 1 }, 2, 0));

    [Fact]
    public void Workers_do_each_piece_once_and_pass_on_a_failure()
    {
        var threads = new ParallelOptions { MaxDegreeOfParallelism = 4 };
        var done = new int[1000];
        threads.For(done.Length, i => done[i]++);
        Assert.All(done, times => Assert.Equal(1, times));
        Assert.Throws<AttributionException>(() =>
            threads.For(100, i => _ = i == 50 ? throw new AttributionException("") : 0)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Workers_in_a_full_pool_can_nest_and_wait_for_a_librarys_tasks(int size)
    {
        TaskScheduler pool = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, size).ConcurrentScheduler;
        var threads = new ParallelOptions { TaskScheduler = pool, MaxDegreeOfParallelism = size };
        int done = 0;
        async Task CountAsync()
        {
            await Task.Yield();
            Interlocked.Increment(ref done);
        }
        void Stage() => threads.For(5, _ => threads.For(4, _ => CountAsync().Wait()));
        Task Start(int _) => Task.Factory.StartNew(Stage, default, TaskCreationOptions.HideScheduler, pool);

        await Task.WhenAll(Enumerable.Range(0, 6).Select(Start))
            .WaitAsync(TimeSpan.FromMinutes(1), Machine.Cancellation);
        Assert.Equal(6 * 5 * 4, done);
    }

    [Fact]
    public async Task A_busy_pool_keeps_nothing_of_a_loop_that_has_ended()
    {
        TaskScheduler pool = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, 2).ConcurrentScheduler;
        var threads = new ParallelOptions { TaskScheduler = pool, MaxDegreeOfParallelism = 2 };
        using var done = new ManualResetEventSlim();
        Task<T> Start<T>(Func<T> stage) =>
            Task.Factory.StartNew(stage, default, TaskCreationOptions.HideScheduler, pool);

        [MethodImpl(MethodImplOptions.NoInlining)]
        WeakReference Loop()
        {
            var cell = new int[4];
            threads.For(cell.Length, i => cell[i]++);
            return new WeakReference(cell);
        }

        Task<bool> otherTile = Start(() => done.Wait(TimeSpan.FromMinutes(1)));
        bool isKept = await Start(() =>
        {
            WeakReference cell = Loop();
            GC.Collect();
            return cell.IsAlive;
        });
        done.Set();
        await otherTile;
        Assert.False(isKept);
    }

    private static Aligned<double> Align(double[] values)
    {
        var aligned = new Aligned<double>(values.Length);
        values.CopyTo(aligned.Span);
        return aligned;
    }
}
