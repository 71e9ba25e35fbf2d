using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Tests;

public class SourceHistoryTests
{
    [Fact]
    public void Paths_too_many_to_hold_at_every_step_are_the_same_paths()
    {
        const int Few = 300;
        Fitted fitted = new KnownWorld(3, Seasons: 4) { Memory = 0.5, EventSteps = 21 }.Fit();
        var stream = new RandomStream(1, Purpose.Flux);
        SourceHistory Trace(int paths) =>
            Simulator.TraceSources(fitted.Model, fitted.Scenario, paths, stream, KnownWorld.OneThread);

        SourceHistory whole = Trace(Few);
        SourceHistory inStretches = Trace(250_000);

        for (int step = 0; step < fitted.Scenario.Window.Steps; step++)
        {
            Assert.Equal(whole.SourcesInKnots(step), inStretches.SourcesInKnots(step)[..Few]);
            Assert.Equal(whole.TargetNoise(step), inStretches.TargetNoise(step)[..Few]);
        }
    }
}
