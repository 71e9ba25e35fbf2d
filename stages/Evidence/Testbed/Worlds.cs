using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Testbed;

/// <summary>
/// The transitional regime, and three worlds that each break one assumption of the fit (paper, Sec. VI E). They share
/// one soil and one noise, so that a difference between them is not sampling error. Temperatures take Euler steps.
/// </summary>
internal sealed class Worlds
{
    public const int Control = 0;
    public const int SlowMemory = 1;
    public const int StateDependent = 2;
    public const int Multiplicative = 3;
    public const double Step = 0.01;
    public const double SampleDays = 0.1;

    public static readonly string[] Names =
    [
        "control",
        "slow memory",
        "state-dependent coupling",
        "multiplicative noise",
    ];

    /// <summary>
    /// The state-dependent world's forcing grows by this share for each degree above <see cref="CouplingCentre"/>.
    /// </summary>
    public const double Coupling = 0.04;
    public const double CouplingCentre = 26;

    private const int Block = NoiseBlock.Paths;
    private const double MemoryRate = 1 / 50.0;
    private const double MemorySpread = 0.45;
    private readonly NormalRows[] noise;
    private readonly double[] memory;
    private readonly double[] forcings;
    private readonly double[] widened = new double[Block];
    private readonly CancellationToken cancellation;

    public Worlds(int paths, Trial trial)
    {
        RandomStream stream = trial.NewStream();
        cancellation = trial.Cancellation;
        noise = [.. Enumerable.Range(0, paths / Block).Select(block => new NormalRows(stream, block))];
        double[] Draw(double mean, double spread) =>
            [.. noise.SelectMany(rows => rows.Next().ToArray()).Select(normal => mean + spread * normal)];
        U = Draw(Regime.Transitional.Level, SoilSpread);
        V = Draw(0, SoilSpread);
        memory = Draw(0, MemorySpread);
        double[] start = Draw(26, HeatSpread);
        forcings = new double[paths];
        Forcing(U, forcings);
        Temperatures = Array.ConvertAll(Names, _ => (double[])[.. start]);
        Advance(SpinUpDays);
    }

    public double[] U { get; }

    /// <summary>V: an independent, centred copy of U, from which a decoy is mixed.</summary>
    public double[] V { get; }

    public double[][] Temperatures { get; }

    /// <summary>
    /// Once an intervention has begun: each world with its source term moved ε of the way to its ensemble mean.
    /// </summary>
    public double[][]? Intervened { get; private set; }

    public void Intervene() => Intervened = Array.ConvertAll(Temperatures, own => (double[])[.. own]);

    public void Advance(double days)
    {
        int steps = (int)Math.Round(days / Step);
        if (Intervened is null)
        {
            Advance(steps, []);
            return;
        }

        // The ensemble's mean is needed before each step.
        for (int k = 0; k < steps; k++)
        {
            double plain = Statistics.Mean(forcings);
            double coupled = 0;
            for (int i = 0; i < forcings.Length; i += Vector<double>.Count)
                coupled += Vector.Sum(Coupled(new(forcings, i), new(Intervened[StateDependent], i))) / forcings.Length;
            Advance(1, [plain, plain, coupled, plain]);
        }
    }

    /// <summary>The factor on the multiplicative world's noise, which grows with the forcing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> NoiseFactor(Vector<double> forcing) =>
        Vector.MaxNative(
            new Vector<double>(0.2),
            Vector<double>.One + 0.8 * (forcing * (1 / 1.5) - Vector<double>.One)
        );

    // The state-dependent world's source term.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Coupled(Vector<double> forcing, Vector<double> temperature) =>
        forcing
        * Vector.ClampNative(
            Vector<double>.One + Coupling * (temperature - new Vector<double>(CouplingCentre)),
            new Vector<double>(0.2),
            new Vector<double>(3)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int steps, double[] meanSources)
    {
        for (int block = 0; block < noise.Length; block++)
        {
            int first = block * Block;
            Span<double> u = U.AsSpan(first, Block);
            cancellation.ThrowIfCancellationRequested();
            for (int k = 0; k < steps; k++)
            {
                ReadOnlySpan<double> heat = NextNormals(block);
                StepTemperatures(Temperatures, first, heat, 0, [0, 0, 0, 0]);
                if (Intervened is not null)
                    StepTemperatures(Intervened, first, heat, Strength, meanSources);
                StepOrnsteinUhlenbeck(u, NextNormals(block), Regime.Transitional.Level, SoilRate, SoilSpread);
                StepOrnsteinUhlenbeck(V.AsSpan(first, Block), NextNormals(block), 0, SoilRate, SoilSpread);
                StepOrnsteinUhlenbeck(memory.AsSpan(first, Block), NextNormals(block), 0, MemoryRate, MemorySpread);
                Forcing(u, forcings.AsSpan(first, Block));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepTemperatures(
        double[][] temperatures,
        int first,
        ReadOnlySpan<double> normals,
        double strength,
        ReadOnlySpan<double> meanSources
    )
    {
        Span<double> control = temperatures[Control].AsSpan(first, Block);
        Span<double> slow = temperatures[SlowMemory].AsSpan(first, Block);
        Span<double> coupled = temperatures[StateDependent].AsSpan(first, Block);
        Span<double> noisy = temperatures[Multiplicative].AsSpan(first, Block);
        double amplitude = HeatSigma * Math.Sqrt(Step);
        Vector<double> plainPull = new(strength * meanSources[Control]);
        Vector<double> coupledPull = new(strength * meanSources[StateDependent]);
        for (int i = 0; i < Block; i += Vector<double>.Count)
        {
            Vector<double> forcing = new(forcings, first + i);
            Vector<double> kick = amplitude * new Vector<double>(normals[i..]);
            Vector<double> source = (1 - strength) * forcing + plainPull;
            Vector<double> coupledSource = (1 - strength) * Coupled(forcing, new(coupled[i..])) + coupledPull;
            EulerStep(control[i..], source, kick);
            EulerStep(slow[i..], source + new Vector<double>(memory, first + i), kick);
            EulerStep(coupled[i..], coupledSource, kick);
            EulerStep(noisy[i..], source, kick * NoiseFactor(forcing));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EulerStep(Span<double> temperatures, Vector<double> source, Vector<double> kick)
    {
        Vector<double> now = new(temperatures);
        (now + Step * (source - HeatRate * (now - new Vector<double>(RestingTemperature))) + kick).CopyTo(temperatures);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StepOrnsteinUhlenbeck(
        Span<double> values,
        ReadOnlySpan<double> normals,
        double level,
        double rate,
        double spread
    )
    {
        double keep = Math.Exp(-rate * Step);
        double kick = spread * Math.Sqrt(1 - keep * keep);
        Vector<double> centre = new(level);
        for (int i = 0; i < values.Length; i += Vector<double>.Count)
        {
            Vector<double> now = new(values[i..]);
            Vector<double> next = centre + keep * (now - centre) + kick * new Vector<double>(normals[i..]);
            next.CopyTo(values[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> NextNormals(int block)
    {
        ReadOnlySpan<float> drawn = noise[block].Next();
        for (int i = 0; i < Block; i += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(drawn[i..]), out Vector<double> low, out Vector<double> high);
            low.CopyTo(widened, i);
            high.CopyTo(widened, i + Vector<double>.Count);
        }
        return widened;
    }
}
