namespace Exceed.Attribution;

/// <summary>The paper's sizes, which the tool and the library share.</summary>
internal static class Defaults
{
    public const int Knots = 14,
        Paths = 200_000,
        Replicates = 200,
        ReplicatePaths = 20_000,
        HindcastPaths = 2000;
}
