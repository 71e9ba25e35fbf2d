namespace Exceed.Attribution.Simulation;

/// <summary>The factual ensemble before each step: a row for each step, and a column for each path.</summary>
internal sealed class SourceHistory(int steps, int paths)
{
    /// <summary>X, measured in its knots: 1 at the first knot, 2 at the second, and so on.</summary>
    public float[][] SourcesInKnots { get; } = Rows(steps, paths);

    /// <summary>ξ.</summary>
    public float[][] TargetNoise { get; } = Rows(steps, paths);

    private static float[][] Rows(int steps, int paths) => Array.ConvertAll(new int[steps], _ => new float[paths]);
}
