namespace Exceed.Attribution;

/// <summary>Whether to believe a result.</summary>
public enum AttributionVerdict
{
    /// <summary>The effect is clear of zero, and passed every check.</summary>
    Supported,

    /// <summary>The data does not settle the effect, or its size.</summary>
    Inconclusive,

    /// <summary>The method itself has failed here. Do not quote the result.</summary>
    Unreliable,
}
