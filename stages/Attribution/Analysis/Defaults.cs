namespace Exceed.Attribution.Analysis;

/// <summary>The paper's sizes, which the tool and the library share.</summary>
internal static class Defaults
{
    public const int Knots = 14;
    public const int Paths = 200_000;
    public const int Replicates = 200;
    public const int ReplicatePaths = 20_000;
    public const int HindcastPaths = 2000;
}
