using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Euler;

/// <summary>The <see cref="TargetSteps"/> along one window's own source, and not at every knot.</summary>
internal sealed class PathSteps
{
    private readonly double[] target;
    private readonly double[] persistence;
    private readonly double[] forcing;
    private readonly double[] noise;

    public PathSteps(Equation equation, Window window)
    {
        var drift = new Drift(equation, window);
        Record rows = window.Rows;
        target = rows.Target;
        persistence = drift.Persistence;
        forcing = new double[window.Steps];
        noise = drift.Noise;
        for (int k = 0; k < window.Steps; k++)
        {
            forcing[k] = drift.Forcing(k, rows.Source[k]);
            foreach (Amplitude amplitude in equation.Amplitudes)
                noise[k] *= amplitude.At(rows.Variables[amplitude.Driver][k], window.Slots[k]);

            double shape = equation.Interactions is []
                ? 0
                : drift.Basis.Evaluate(equation.Shape, rows.Source[k]) / rows.StepsPerDay;
            foreach ((int modifier, double centre, double[] coefficients) in equation.Interactions)
            {
                double weight = shape * Harmonics.Combine(coefficients, window.Waves[k]);
                bool isTarget = modifier == Record.TargetIndex;
                persistence[k] += isTarget ? weight : 0;
                forcing[k] += weight * ((isTarget ? 0 : Interaction.ValueOf(modifier, window, k)) - centre);
            }
        }
    }

    /// <summary>The target's expected path in another world, from its own start, given the noise that this one's target implies.</summary>
    public double[] Replay(PathSteps other)
    {
        double[] replayed = [.. other.target];
        for (int k = 0; k < noise.Length; k++)
        {
            double residual = target[k + 1] - persistence[k] * target[k] - forcing[k];
            replayed[k + 1] =
                other.persistence[k] * replayed[k]
                + other.forcing[k]
                + TargetSteps.Shared(residual, noise[k], other.noise[k]);
        }
        return replayed;
    }

    /// <summary>The standard deviation of a weighted sum of that replay's rows, from the noise that the two worlds do not share.</summary>
    public double UnsharedSpread(PathSteps other, double[] weights, NoiseCorrelation correlation)
    {
        var ofNoise = new double[noise.Length];
        double reaching = 0;
        for (int k = noise.Length - 1; k >= 0; k--)
        {
            reaching += weights[k + 1];
            ofNoise[k] = reaching * TargetSteps.Apart(other.noise[k], noise[k]);
            reaching *= other.persistence[k];
        }
        return Math.Sqrt(correlation.VarianceOf(ofNoise));
    }
}
