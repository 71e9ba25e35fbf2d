using Exceed.Attribution.Laws;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>Which path of the source an ensemble's target feels.</summary>
internal enum SourcePath
{
    /// <summary>Its own, which feels that target in turn.</summary>
    Coupled,

    /// <summary>That of the same path in the factual ensemble, as in the paper's formulas.</summary>
    Factual,

    Observed,
}

/// <summary>The paths of one version of the model, factual or not, and the event's statistic on each.</summary>
/// <param name="Values">The statistic. Under line sampling, its value at ζ = 0.</param>
/// <param name="Lines">Under line sampling, the rest of a <see cref="LineLaw"/>. Null where paths are counted.</param>
/// <param name="Qualifying">The statistic under the joint condition.</param>
internal sealed record Ensemble(
    GeneralTables Tables,
    SourcePath SourcePath,
    float[] Values,
    (float[] Slopes, float[] Bends)? Lines,
    float[] Qualifying
)
{
    public IEventLaw Law() =>
        Lines is var (slopes, bends) ? new LineLaw(Values, slopes, bends) : new CountedLaw(Values, Qualifying);

    /// <summary>One path's statistic at its own ζ.</summary>
    public float ValueOn(int path, float zeta) =>
        Values[path] + (Lines is var (slopes, bends) ? zeta * (slopes[path] + zeta * bends[path]) : 0);

    /// <summary>One path's statistic, averaged over ζ.</summary>
    public float MeanOn(int path) => Values[path] + (Lines?.Bends[path] ?? 0);
}
