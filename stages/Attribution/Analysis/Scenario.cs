using Exceed.Attribution.Fitting;
using Exceed.Attribution.Paths;

namespace Exceed.Attribution.Analysis;

/// <summary>The question put to a model: this window, against this reference path of the source.</summary>
/// <param name="Reference">X̄ at each row of the window.</param>
/// <param name="Thresholds">In the target's units.</param>
internal sealed record Scenario(Window Window, double[] Reference, Bounds Bounds, double[] Thresholds)
{
    /// <summary>Whole numbers from six below the observed peak to two above.</summary>
    public static double[] ThresholdsAround(double peak)
    {
        var thresholds = new double[9];
        for (int i = 0; i < thresholds.Length; i++)
            thresholds[i] = Math.Floor(peak) + i - 6;
        return thresholds;
    }

    public Dynamics Under(Model model) => new(model, Window, Bounds);
}
