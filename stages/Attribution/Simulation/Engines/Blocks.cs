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

    /// <summary>Gives every circulation the same block of noise, on the calling thread. One stratified block is all that a hindcast needs.</summary>
    public static void RunOnOneBlock(
        Scenario scenario,
        NoiseLaw noise,
        Func<int, BlockRun> under,
        CancellationToken cancellation
    )
    {
        var buffers = new BlockBuffers(scenario.Window.Steps);
        buffers.Noise.Draw(noise, block: 0);
        for (int circulation = 0; circulation < scenario.Circulations; circulation++)
        {
            cancellation.ThrowIfCancellationRequested();
            under(circulation)(circulation, buffers);
        }
    }

    /// <summary>Of the mean over all paths, from the scatter between whole blocks under the same circulation. NaN for too few blocks.</summary>
    public static double StandardError(int paths, int circulations, Func<int, double> valueOfPath)
    {
        double MeanOf(int block) => Enumerable.Range(block * NoiseBlock.Paths, NoiseBlock.Paths).Average(valueOfPath);

        int blocks = paths / NoiseBlock.Paths;
        double squares = Enumerable
            .Range(0, blocks)
            .GroupBy(block => block % circulations, MeanOf)
            .Sum(alike => alike.Count() * Statistics.Variance([.. alike]));
        return blocks > circulations ? Math.Sqrt(squares / (blocks - circulations) / blocks) : double.NaN;
    }
}
