using Exceed.Attribution.Noise;

namespace Exceed.Evidence.Testbed;

/// <summary>One number, or one point of a curve; X is NaN for a lone number.</summary>
internal sealed record Measurement(int Replicate, string Name, double X, double Value);

/// <summary>
/// One independent replicate of an experiment: its random numbers, its size, and what it has measured.
/// </summary>
/// <param name="experiment">Keeps the experiments' streams apart.</param>
/// <param name="scale">The experiment's size, as a share of the paper's.</param>
internal sealed class Trial(int experiment, int replicate, double scale, CancellationToken cancellation)
{
    private readonly List<Measurement> measurements = [];
    private int streams;

    public IReadOnlyList<Measurement> Measurements => measurements;

    public CancellationToken Cancellation => cancellation;

    /// <summary>A stream that has not been handed out before.</summary>
    public RandomStream NewStream() => new(Seed: replicate, Purpose.Testbed, 1000 * experiment + streams++);

    /// <summary>A size of the paper's, scaled, and rounded up to whole blocks of paths.</summary>
    public int Sized(int paths) => NoiseBlock.BlocksFor((int)Math.Ceiling(scale * paths)) * NoiseBlock.Paths;

    public void Record(string name, double value) => Record(name, double.NaN, value);

    public void Record(string name, double x, double value) =>
        measurements.Add(new Measurement(replicate, name, x, value));

    public void Record(string name, IEnumerable<double> xs, IEnumerable<double> values)
    {
        foreach ((double x, double value) in xs.Zip(values))
            Record(name, x, value);
    }

    public static double[] Evenly(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(i => first + (last - first) * i / (count - 1))];
}
