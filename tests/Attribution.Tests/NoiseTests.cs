using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Tests;

public class NoiseTests
{
    private const int Row = NoiseBlock.Paths;

    [Fact]
    public void The_plain_twin_gives_the_published_Threefry_answers()
    {
        Assert.Equal([0x9c6ca96a, 0xe17eae66, 0xfc10ecd4, 0x5256a7d8], PlainThreefry([0, 0, 0, 0], [0, 0, 0, 0]));
        Assert.Equal(
            [0x59cd1dbb, 0xb8879579, 0x86b5d00c, 0xac8b6d84],
            PlainThreefry(
                [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344],
                [0xa4093822, 0x299f31d0, 0x082efa98, 0xec4e6c89]
            )
        );
    }

    [Fact]
    public void Threefry_equals_its_plain_twin_at_each_width()
    {
        var stream = new RandomStream(0x1234_5678_9ABC_DEF0, Purpose.Hindcast, 77);
        uint[] chosen = new uint[4 * Row];
        uint[] portable = new uint[4 * Row];
        Threefry.Fill(stream, 1001, 5, chosen);
        Threefry.Fill<PortableLanes>(stream, 1001, 5, portable);
        Assert.Equal(chosen, portable);
        for (int path = 0; path < Row; path++)
        {
            Assert.Equal(
                PlainThreefry([(uint)(1001 + path), 5, 0, 0], [0x9ABC_DEF0, 0x1234_5678, 4, 77]),
                Enumerable.Range(0, 4).Select(word => chosen[word * Row + path])
            );
        }
    }

    [Fact]
    public void Box_Muller_equals_its_plain_twin_at_each_width_and_at_the_ends_of_its_range()
    {
        var random = new Random(1);
        uint[] edges = [0, 1, 2, 0x3FFF_FFFF, 0x4000_0000, 0x7FFF_FFFF, 0x8000_0000, uint.MaxValue];
        for (int round = 0; round < 50; round++)
        {
            uint[] words =
            [
                .. Enumerable
                    .Range(0, 2 * Row)
                    .Select(i => i % Row < 8 ? edges[(i + (i < Row ? 0 : round)) % 8] : (uint)random.NextInt64()),
            ];
            float[] first = new float[Row];
            float[] second = new float[Row];
            if (round % 2 == 0)
                BoxMuller.Transform(words, first, second);
            else
                BoxMuller.Transform<PortableLanes>(words, first, second);
            for (int i = 0; i < Row; i++)
            {
                double radius = Math.Sqrt(-2 * Math.Log(((words[i] >> 1) + 0.5) / (1L << 31)));
                double angle = (int)(words[Row + i] << 1) * Math.PI / (1L << 32);

                // Near u = 1, rounding u to single precision is felt in a radius that is nearly 0.
                double margin = 2e-6 + Math.Min(3e-4, 1e-7 / radius);
                Near.Equal((words[Row + i] >> 31 == 1 ? -radius : radius) * Math.Cos(angle), first[i], 0, margin);
                Near.Equal(radius * Math.Sin(angle), second[i], 0, margin);
            }
        }
    }

    [Fact]
    public void The_normals_have_the_right_moments_and_tails_and_are_uncorrelated()
    {
        const int Steps = 16;
        const int Blocks = 2000;
        const double Count = 2.0 * Steps * Row * Blocks;
        var noise = new NoiseBlock(Steps);
        var colouring = new Colouring(NoiseCorrelation.White(Steps));
        double[] powers = new double[5];
        double[] products = new double[4];
        double[] above = new double[5];
        double[] below = new double[5];
        for (int block = 0; block < Blocks; block++)
        {
            noise.Draw(new RandomStream(0, Purpose.Counterfactual), block, colouring);
            ReadOnlySpan<float> xi = noise.White;
            ReadOnlySpan<float> eta = noise.Source;
            for (int i = 0; i < Steps * Row; i++)
            {
                foreach (double value in (ReadOnlySpan<double>)[xi[i], eta[i]])
                {
                    powers[1] += value;
                    powers[2] += value * value;
                    powers[3] += value * value * value;
                    powers[4] += value * value * value * value;
                    (value > 0 ? above : below)[Math.Min(4, (int)Math.Abs(value))]++;
                }
                products[0] += xi[i] * eta[i];
                products[1] += xi[i] * xi[(i + 1) % (Steps * Row)];
                products[2] += xi[i] * xi[(i + Row) % (Steps * Row)];
                products[3] += (xi[i] * xi[i] - 1) * (eta[i] * eta[i] - 1) / 2;
            }
        }

        // Each within four standard errors.
        (int Power, double Mean, double Variance)[] moments = [(1, 0.0, 1.0), (2, 1, 2), (3, 0, 15), (4, 3, 96)];
        foreach ((int power, double mean, double variance) in moments)
        {
            Near.Equal(mean, powers[power] / Count, 0, 4 * Math.Sqrt(variance / Count));
        }
        Assert.All(products, product => Near.Equal(0, product, 0, 4 * Math.Sqrt(Count / 2)));
        for (int sigmas = 0; sigmas < 5; sigmas++)
        {
            double expected = Count * (Normal.CDF(0, 1, -sigmas) - (sigmas < 4 ? Normal.CDF(0, 1, -sigmas - 1) : 0));
            Near.Equal([expected, expected], [above[sigmas], below[sigmas]], 0, 4 * Math.Sqrt(expected));
        }
    }

    [Fact]
    public void Streams_differ_by_seed_purpose_and_member()
    {
        RandomStream[] streams =
        [
            new(0, Purpose.Hindcast),
            new(1, Purpose.Hindcast),
            new(1L << 32, Purpose.Hindcast),
            new(0, Purpose.Counterfactual),
            new(0, Purpose.Hindcast, 1),
        ];
        double[] first = streams[0].Uniforms(4000);
        Assert.All(streams[1..], stream =>
            Assert.InRange(Correlation.Pearson(first, stream.Uniforms(4000)), -0.065, 0.065)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(37)]
    public void Colouring_equals_the_matrix_product_at_each_width(int steps)
    {
        double[] rho = [.. Enumerable.Range(0, steps).Select(lag => Math.Pow(0.7, lag) * Math.Cos(0.3 * lag))];
        Matrix<double> root = Matrix<double>
            .Build.Dense(steps, steps, (k, l) => rho[Math.Abs(k - l)])
            .Cholesky()
            .Factor;
        var noise = new NoiseBlock(steps);
        var colouring = new Colouring(NoiseCorrelation.From(rho));
        noise.Draw(new RandomStream(1, Purpose.Counterfactual), 0, colouring);
        float[] white = noise.White.ToArray();
        float[] portable = new float[white.Length];
        colouring.Apply<PortableLanes>(white, portable);

        double[] expected = (
            root * Matrix<double>.Build.Dense(steps, Row, (k, path) => white[k * Row + path])
        ).ToRowMajorArray();
        Assert.All([noise.Coloured.ToArray(), portable], found =>
            Near.Equal(expected, [.. found.Take(steps * Row).Select(value => (double)value)], 0, 3e-6)
        );
    }

    [Fact]
    public void A_correlation_that_is_not_positive_definite_is_mended_to_a_unit_diagonal()
    {
        // The eigenvalues are 1.9, 1.9 and −0.8. Dropping the last and rescaling leaves correlations of ±1/2.
        var correlation = NoiseCorrelation.From([1, 0.9, -0.9]);
        Assert.Equal(1, correlation.VarianceOf([0, 1, 0]), 9);
        Assert.Equal(2 + 2 * 0.5, correlation.VarianceOf([1, 1, 0]), 9);
        Assert.Equal(2 - 2 * 0.5, correlation.VarianceOf([1, 0, 1]), 9);
    }

    private static uint[] PlainThreefry(uint[] counter, uint[] key)
    {
        int[,] rotations =
        {
            { 10, 26 },
            { 11, 21 },
            { 13, 27 },
            { 23, 5 },
            { 6, 20 },
            { 17, 11 },
            { 25, 10 },
            { 18, 20 },
        };
        uint[] keys = [.. key, key.Aggregate(0x1BD11BDAu, (parity, word) => parity ^ word)];
        uint[] x = [.. counter.Zip(key, (word, added) => word + added)];
        for (int round = 0; round < 20; round++)
        {
            for (int pair = 0; pair < 2; pair++)
            {
                int sum = 2 * pair;
                int mixed = (round + pair) % 2 == 0 ? 1 : 3;
                x[sum] += x[mixed];
                x[mixed] = uint.RotateLeft(x[mixed], rotations[round % 8, pair]) ^ x[sum];
            }
            for (int word = 0; word < 4 && round % 4 == 3; word++)
                x[word] += keys[(round / 4 + 1 + word) % 5] + (word == 3 ? (uint)round / 4 + 1 : 0);
        }
        return x;
    }
}
