using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>Runs one block of paths, whose noise is in the buffers.</summary>
internal delegate void BlockRun(int block, BlockBuffers buffers);

/// <summary>Shares an ensemble's blocks of paths among threads, and deals them in turn to its circulations.</summary>
internal static class Blocks
{
    /// <param name="under">Prepares for one circulation. Each must write its blocks' results to the same arrays.</param>
    public static void Run(
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        ParallelOptions threads,
        Func<int, BlockRun> under
    )
    {
        int blocks = NoiseBlock.BlocksFor(paths);
        BlockBuffers NewBuffers() => new(scenario.Window.Steps);
        if (scenario.IsOutlook)
        {
            threads.For(scenario.Circulations, NewBuffers, (circulation, buffers) =>
            {
                BlockRun run = under(circulation);
                for (int block = circulation; block < blocks; block += scenario.Circulations)
                {
                    threads.CancellationToken.ThrowIfCancellationRequested();
                    buffers.Noise.Draw(noise, block);
                    run(block, buffers);
                }
            });
            return;
        }

        BlockRun only = under(0);
        threads.For(blocks, NewBuffers, (block, buffers) =>
        {
            buffers.Noise.Draw(noise, block);
            only(block, buffers);
        });
    }
}
