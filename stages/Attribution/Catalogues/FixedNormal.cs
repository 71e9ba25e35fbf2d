using Exceed.Attribution.Analysis;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Catalogues;

/// <summary>A study sets the source against the normal of its own climate. A trend needs one normal for every season, or it would lose any drying.</summary>
internal static class FixedNormal
{
    // Both worlds share their noise, so their difference needs few.
    private const int Paths = 2000;

    /// <summary>What the mean warming gains against the whole baseline's normal.</summary>
    public static double Gain(Study study, Episode episode, long seed, ParallelOptions threads)
    {
        if (!episode.Climatology.FollowsClimate)
            return 0;

        Scenario own = study.Question.ScenarioOf(episode, new ThresholdRule([]));
        var steady = new Climatology(episode.Baseline with { Climate = null }, episode.Season, isSmooth: true);
        double Warming(Scenario scenario) =>
            Simulator
                .Outcome(study.Model, scenario, Paths, new RandomStream(seed, Purpose.BootstrapPaths), threads)
                ?[Quantity.Warming]
            ?? double.NaN;

        return Warming(own with { Normals = steady.Normals(episode.Window) }) - Warming(own);
    }
}
