using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>The factual ensemble of any model and event.</summary>
internal sealed class GeneralFactual(Model model, Scenario scenario, int paths, ReusedArrays<float>? memory = null)
    : IFactualEnsemble
{
    private readonly EnsembleSet ensembles = new(model, scenario, paths, memory);

    public ReadOnlySpan<float> Run(int block, ReadOnlySpan<float> targetNoise, BlockBuffers buffers)
    {
        ensembles.Run(block, targetNoise, buffers, keepFactual: true);
        return buffers.Factual.Source[^NoiseBlock.Paths..];
    }

    public IEventLaw Law() => ensembles.Factual.Law();
}
