using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Euler;

/// <summary>One value of the source, and its share of an ensemble.</summary>
internal readonly record struct SourceNode(double Value, double Weight)
{
    /// <summary>An ensemble that is one path, step by step.</summary>
    public static SourceNode[][] Along(double[] path) =>
        Array.ConvertAll(path, value => new SourceNode[] { new(value, 1) });

    /// <summary>The mean over an ensemble of a function that is given at the source's knots.</summary>
    public static double Mean(SourceNode[] nodes, TentBasis basis, double[] knotValues)
    {
        double mean = 0;
        foreach (SourceNode node in nodes)
            mean += node.Weight * basis.Evaluate(knotValues, node.Value);
        return mean;
    }
}

/// <summary>
/// The target's Euler steps in their most general form, Y ← Persistence_k(X) Y + Forcing_k(X) + Noise_k(X) ξ_k. Each
/// function is given at the source's knots, a row for each step. An intervention is just other values.
/// </summary>
internal sealed record TargetSteps(TentBasis Basis, double[][] Persistence, double[][] Forcing, double[][] Noise)
{
    public int Steps => Persistence.Length;

    public TentBasis NoiseBasis { get; } = Amplitude.BasisOf(Basis);

    public static TargetSteps Of(Equation equation, Window window)
    {
        var drift = new Drift(equation, window);
        double[][] Rows() => Array.ConvertAll(window.Slots, _ => new double[drift.Basis.Knots]);
        var steps = new TargetSteps(drift.Basis, Rows(), Rows(), Rows());
        for (int k = 0; k < window.Steps; k++)
        {
            int slot = window.Slots[k];
            double noise = drift.Noise[k];
            foreach (Amplitude ofControl in equation.Amplitudes.Skip(1))
                noise *= ofControl.At(window.Rows.Variables[ofControl.Driver][k], slot);
            for (int knot = 0; knot < drift.Basis.Knots; knot++)
            {
                steps.Persistence[k][knot] = drift.Persistence[k];
                steps.Forcing[k][knot] = drift.KnotValues(k)[knot] + drift.Prescribed(k);
                steps.Noise[k][knot] =
                    noise * (equation.Amplitudes is [var ofSource, ..] ? ofSource.BySlot[slot][knot] : 1);
            }
            foreach ((int modifier, double centre, double[] coefficients) in equation.Interactions)
            {
                double weight = Harmonics.Combine(coefficients, window.Waves[k]) / window.Rows.StepsPerDay;
                bool isTarget = modifier == Record.TargetIndex;

                // An interaction with the target itself changes its persistence, and any other only its forcing.
                double prescribed = isTarget ? 0 : Interaction.ValueOf(modifier, window, k);
                VectorMath.AddScaled(isTarget ? weight : 0, equation.Shape, steps.Persistence[k]);
                VectorMath.AddScaled(weight * (prescribed - centre), equation.Shape, steps.Forcing[k]);
            }
        }
        return steps;
    }

    /// <summary>
    /// With each function at its mean over the source's values at that step, so that the source no longer enters.
    /// </summary>
    public TargetSteps FrozenAt(SourceNode[][] reference)
    {
        double[][] Freeze(double[][] rows, TentBasis basis)
        {
            var frozen = new double[rows.Length][];
            for (int k = 0; k < rows.Length; k++)
            {
                double[] row = rows[k];
                frozen[k] = new double[row.Length];
                Array.Fill(frozen[k], SourceNode.Mean(reference[k], basis, row));
            }
            return frozen;
        }
        return new TargetSteps(Basis, Freeze(Persistence, Basis), Freeze(Forcing, Basis), Freeze(Noise, NoiseBasis));
    }

    /// <summary>A share of the way to other steps: one share for the drift, one for the noise.</summary>
    public TargetSteps Toward(TargetSteps other, double drift, double noise)
    {
        static double[][] Blend(double[][] from, double[][] to, double share)
        {
            var blend = new double[from.Length][];
            for (int k = 0; k < from.Length; k++)
            {
                blend[k] = new double[from[k].Length];
                for (int knot = 0; knot < from[k].Length; knot++)
                    blend[k][knot] = from[k][knot] + share * (to[k][knot] - from[k][knot]);
            }
            return blend;
        }
        return new TargetSteps(
            Basis,
            Blend(Persistence, other.Persistence, drift),
            Blend(Forcing, other.Forcing, drift),
            Blend(Noise, other.Noise, noise)
        );
    }

    /// <summary>
    /// How two worlds' noises correlate, whose sizes differ by a ratio r. One may be a multiple of the other, which gives 1.
    /// Or the larger may be the smaller plus an independent part, which gives r. No record can tell, so we take the middle.
    /// </summary>
    public static double Correlation(double noise, double other) =>
        (1 + Math.Min(noise, other) / Math.Max(noise, other)) / 2;

    /// <summary>These steps with only the noise that they do not share with others.</summary>
    public TargetSteps WithNoiseApartFrom(TargetSteps other) =>
        this with
        {
            Noise = [.. Noise.Zip(other.Noise, (own, others) => own.Zip(others, Apart).ToArray())],
        };

    /// <summary>Y after step k, short of its noise. NaN in a gap, which a flat tail would take for a value.</summary>
    public double Expected(int k, double target, double source) =>
        double.IsNaN(source)
            ? double.NaN
            : Basis.Evaluate(Persistence[k], source) * target + Basis.Evaluate(Forcing[k], source);

    public double NoiseAt(int k, double source) => NoiseBasis.Evaluate(Noise[k], source);

    /// <summary>The target's standard deviation at each row, along a given source. NaN from a gap on.</summary>
    public double[] SpreadAlong(double[] source, NoiseCorrelation correlation)
    {
        // The target's departure from its mean is a sum of independent standard normals with these weights.
        var weights = new double[Steps];
        var spread = new double[Steps + 1];
        for (int k = 0; k < Steps; k++)
        {
            double persistence = Basis.Evaluate(Persistence[k], source[k]);
            double noise = double.IsNaN(source[k]) ? double.NaN : NoiseAt(k, source[k]);
            for (int earlier = 0; earlier <= k; earlier++)
                weights[earlier] = persistence * weights[earlier] + noise * correlation.Root(k, earlier);
            spread[k + 1] = Math.Sqrt(VectorMath.Dot(weights, weights));
        }
        return spread;
    }

    /// <summary>The sum of the noise ξ that takes these steps along the observed rows, in its own standard deviations.</summary>
    public double Surprise(Record observed, NoiseCorrelation correlation)
    {
        double ImpliedNoise(int k) =>
            (observed.Target[k + 1] - Expected(k, observed.Target[k], observed.Source[k]))
            / NoiseAt(k, observed.Source[k]);

        double[] implied = [.. Enumerable.Range(0, Steps).Select(ImpliedNoise)];
        double[] isKnown = Array.ConvertAll(implied, noise => double.IsFinite(noise) ? 1.0 : 0);
        return implied.Where(double.IsFinite).Sum() / Math.Sqrt(correlation.VarianceOf(isKnown));
    }

    /// <summary>
    /// The target's expected path under other steps, given the noise that takes these steps along the observed rows. NaN from a gap
    /// on.
    /// </summary>
    public double[] Replay(TargetSteps other, Record observed)
    {
        double[] target = observed.Target;
        double[] source = observed.Source;
        double[] replayed = [.. observed.Target];
        for (int k = 0; k < Steps; k++)
        {
            double residual = target[k + 1] - Expected(k, target[k], source[k]);
            double shared = Shared(residual, NoiseAt(k, source[k]), other.NoiseAt(k, source[k]));
            replayed[k + 1] = other.Expected(k, replayed[k], source[k]) + shared;
        }
        return replayed;
    }

    /// <summary>What another world is expected to have of a step's residual, given both worlds' sizes of noise.</summary>
    public static double Shared(double residual, double noise, double otherNoise) =>
        Correlation(noise, otherNoise) * residual * otherNoise / noise;

    /// <summary>The size of the noise that one world does not share with another.</summary>
    public static double Apart(double own, double others) => own * Math.Sqrt(1 - Math.Pow(Correlation(own, others), 2));
}
