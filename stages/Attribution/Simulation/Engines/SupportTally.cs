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

    // For the target and the source, over every time from t₀ to t₁.
    private readonly long[] beyondKnots = new long[Record.FirstControlIndex];
    private readonly long[] beyondRange = new long[Record.FirstControlIndex];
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
            float lowest = bases[state].InKnots(ranges[state].Lowest);
            float highest = bases[state].InKnots(ranges[state].Highest);
            beyondKnots[state] += PathTally.Outside(values, 1, bases[state].Knots);
            beyondRange[state] += PathTally.Outside(values, lowest, highest);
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
            for (int state = 0; state < Record.FirstControlIndex; state++)
            {
                beyondKnots[state] += part.beyondKnots[state];
                beyondRange[state] += part.beyondRange[state];
            }
            states += part.states;
            largestDifference = Math.Max(largestDifference, part.largestDifference);
        }
    }

    /// <returns>In the record's order.</returns>
    public Support[] Shares(Record window)
    {
        var support = new Support[bases.Length];
        for (int driver = 0; driver < support.Length; driver++)
            support[driver] = driver < Record.FirstControlIndex ? OfState(window, driver) : OfControl(window, driver);
        return support;
    }

    private Support OfState(Record window, int state) =>
        new(window.Names[state], (double)beyondKnots[state] / states, (double)beyondRange[state] / states);

    private Support OfControl(Record window, int control)
    {
        // No step starts from the last row.
        double[] used = window.Variables[control][..^1];
        double ShareOutside(double low, double high) =>
            (double)Array.FindAll(used, value => value < low || value > high).Length / used.Length;
        return new Support(
            window.Names[control],
            BeyondKnots: ShareOutside(bases[control].Low, bases[control].High),
            BeyondRange: ShareOutside(ranges[control].Lowest, ranges[control].Highest)
        );
    }
}
