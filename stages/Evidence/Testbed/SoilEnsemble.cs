using System.Runtime.CompilerServices;
using Exceed.Attribution.Flux;
using Exceed.Attribution.Noise;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Testbed;

/// <summary>
/// Soil paths, with the temperature's mean given each: its spread about that is always 0.7. U takes exact steps with ν
/// held, and the mean takes exact exponential steps under the trapezoid mean of g.
/// </summary>
internal sealed class SoilEnsemble
{
    public const double Step = 0.05;
    private const int Block = NoiseBlock.Paths;
    private readonly NormalRows[] noise;
    private readonly CancellationToken cancellation;

    /// <param name="start">Each path's U from a standard normal.</param>
    public SoilEnsemble(int paths, RandomStream stream, Func<double, double> start, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        noise = [.. Enumerable.Range(0, paths / Block).Select(block => new NormalRows(stream, block))];
        U = [.. noise.SelectMany(rows => rows.Next().ToArray()).Select(normal => start(normal))];
        Forcings = new double[paths];
        Forcing(U, Forcings);
        Means = Array.ConvertAll(Forcings, forcing => RestingTemperature + forcing / HeatRate);
    }

    public double[] U { get; }

    /// <summary>g(S).</summary>
    public double[] Forcings { get; }

    public double[] Means { get; }

    public static SoilEnsemble Stationary(Regime regime, int paths, Trial trial)
    {
        double Start(double normal) => regime.Level + SoilSpread * normal;
        var ensemble = new SoilEnsemble(paths, trial.NewStream(), Start, trial.Cancellation);
        return ensemble.Advance(SpinUpDays, regime.Level);
    }

    public SourceMixture Law() => new(Means, Forcings, HeatSpread);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SoilEnsemble Advance(double days, double level)
    {
        double soilKeep = Math.Exp(-SoilRate * Step);
        double kick = SoilSpread * Math.Sqrt(1 - soilKeep * soilKeep);
        double heatKeep = Math.Exp(-HeatRate * Step);
        double gain = (1 - heatKeep) / (2 * HeatRate);
        Span<double> next = stackalloc double[Block];
        for (int block = 0; block < noise.Length; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> u = U.AsSpan(block * Block, Block);
            Span<double> forcings = Forcings.AsSpan(block * Block, Block);
            Span<double> means = Means.AsSpan(block * Block, Block);
            for (int k = (int)Math.Round(days / Step); k > 0; k--)
            {
                ReadOnlySpan<float> normals = noise[block].Next();
                for (int i = 0; i < Block; i++)
                    u[i] = level + soilKeep * (u[i] - level) + kick * normals[i];
                Forcing(u, next);
                for (int i = 0; i < Block; i++)
                {
                    means[i] =
                        RestingTemperature
                        + heatKeep * (means[i] - RestingTemperature)
                        + gain * (forcings[i] + next[i]);
                }
                next.CopyTo(forcings);
            }
        }
        return this;
    }

    /// <summary>
    /// Advances, and returns I = ∫ e^(−θ(t₁ − t)) g dt over those days: what the soil has added to each mean.
    /// </summary>
    public double[] AdvanceAndIntegrate(double days, double level)
    {
        double[] before = [.. Means];
        Advance(days, level);
        double keep = Math.Exp(-HeatRate * days);
        return [.. Means.Zip(before, (now, then) => now - RestingTemperature - keep * (then - RestingTemperature))];
    }
}
