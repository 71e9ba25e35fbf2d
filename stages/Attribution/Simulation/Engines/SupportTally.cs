using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// What is counted along the factual paths and their counterfactual twins. Tallies are whole numbers and maxima, so
/// threads may add them in any order.
/// </summary>
internal sealed class SupportTally(TentBasis[] bases, DriverRange[] ranges)
{
    private readonly Lock tallyLock = new();

    // States, t₀ and t₁ included: the target's beyond its knots and beyond the baseline's range, then the source's.
    private readonly long[] beyond = new long[4];
    private long states;
    private float largestDifference;

    /// <summary>Between a factual source path and its twin: the feedback that the Gaussian law neglects.</summary>
    public double LargestSourceDifference => largestDifference * bases[Record.SourceIndex].Spacing;

    /// <summary>Counts one time of a block, on the <see cref="KnotScale"/>. It is for one thread.</summary>
    public void Count(ReadOnlySpan<float> target, ReadOnlySpan<float> source, ReadOnlySpan<float> twinSource)
    {
        for (int state = 0; state < Record.FirstControlIndex; state++)
        {
            ReadOnlySpan<float> values = state == Record.TargetIndex ? target : source;
            beyond[2 * state] += PathTally.Outside(values, 1, bases[state].Knots);
            beyond[2 * state + 1] += PathTally.Outside(
                values,
                bases[state].InKnots(ranges[state].Lowest),
                bases[state].InKnots(ranges[state].Highest)
            );
        }
        states += source.Length;
        largestDifference = Math.Max(largestDifference, PathTally.LargestDifference(source, twinSource));
    }

    /// <summary>An empty one, for a thread to count in and then to <see cref="Add"/>.</summary>
    public SupportTally NewPart() => new(bases, ranges);

    public void Add(SupportTally part)
    {
        lock (tallyLock)
        {
            for (int i = 0; i < beyond.Length; i++)
                beyond[i] += part.beyond[i];
            states += part.states;
            largestDifference = Math.Max(largestDifference, part.largestDifference);
        }
    }

    /// <returns>In the record's order.</returns>
    public Support[] Shares(Record window)
    {
        var support = new Support[bases.Length];
        for (int driver = 0; driver < support.Length; driver++)
        {
            double[] used = window.Variables[driver][..^1];
            double ShareOutside(double low, double high) =>
                (double)Array.FindAll(used, value => value < low || value > high).Length / used.Length;
            support[driver] =
                driver < Record.FirstControlIndex
                    ? new Support(
                        window.Names[driver],
                        (double)beyond[2 * driver] / states,
                        (double)beyond[2 * driver + 1] / states
                    )
                    : new Support(
                        window.Names[driver],
                        ShareOutside(bases[driver].Low, bases[driver].High),
                        ShareOutside(ranges[driver].Lowest, ranges[driver].Highest)
                    );
        }
        return support;
    }
}
