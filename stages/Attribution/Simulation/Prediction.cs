using Exceed.Attribution.Laws;
using Exceed.Attribution.Simulation.Engines;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation;

/// <summary>What a model expects at a window's end.</summary>
/// <param name="Law">Of the event's statistic.</param>
/// <param name="SourcePit">The share of source paths that end below the observed source.</param>
internal sealed record Prediction(IEventLaw Law, double SourcePit);

/// <summary>The memory that one thread reuses from each <see cref="Simulator.Predict"/> to the next.</summary>
internal sealed class PredictionBuffers(int steps, int knots, int paths)
{
    public int Paths => paths;

    public BlockBuffers Block { get; } = new(steps);

    public AdditiveEnsemble OfFull { get; } = new(steps, knots, paths);

    public AdditiveEnsemble OfPlain { get; } = new(steps, knots, paths);
}
