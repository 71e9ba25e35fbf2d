using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// A histogram of the target at each time, in each world. Counts are whole numbers, so threads may add in any order.
/// </summary>
internal sealed class FanTally(TentBasis target, Scenario outlook)
{
    // They span the knots, and as far again on each side.
    private const int Bins = 1024;

    // A figure needs no more paths than these.
    private const int BlocksOfEachDonor = 4;

    private readonly Record rows = outlook.Window.Rows;
    private readonly int[] factual = new int[outlook.Window.Rows.Count * Bins];
    private readonly int[] counterfactual = new int[outlook.Window.Rows.Count * Bins];
    private readonly double lowest = 2 * target.Low - target.High;
    private readonly double width = 3 * (target.High - target.Low) / Bins;

    /// <summary>Takes a whole block's paths, a row for each time, on the <see cref="KnotScale"/>.</summary>
    public void Count(int block, ReadOnlySpan<float> factualPaths, ReadOnlySpan<float> counterfactualPaths)
    {
        if (block >= BlocksOfEachDonor * outlook.Circulations)
            return;
        Count(factualPaths, factual);
        Count(counterfactualPaths, counterfactual);
    }

    public FanStep[] Quantiles()
    {
        double[] QuantilesOf(int[] counts, int row) =>
            Array.ConvertAll(FanStep.Shares, share =>
                row == 0 ? rows.Target[0] : Quantile(counts.AsSpan(row * Bins, Bins), share)
            );
        FanStep At(CalendarTime time, int row) =>
            new(time, QuantilesOf(factual, row), QuantilesOf(counterfactual, row), outlook.Normals.Target[row]);
        return [.. rows.Times.Select(At)];
    }

    private void Count(ReadOnlySpan<float> paths, int[] counts)
    {
        for (int i = 0; i < paths.Length; i++)
        {
            int bin = Math.Clamp((int)((target.FromKnots(paths[i]) - lowest) / width), 0, Bins - 1);
            Interlocked.Increment(ref counts[i / NoiseBlock.Paths * Bins + bin]);
        }
    }

    // Linear within its bin.
    private double Quantile(ReadOnlySpan<int> counts, double share)
    {
        double toGo = 0;
        foreach (int count in counts)
            toGo += share * count;
        int bin = 0;
        for (; counts[bin] < toGo; bin++)
            toGo -= counts[bin];
        return lowest + width * (bin + toGo / counts[bin]);
    }
}
