namespace Exceed.Attribution;

/// <summary>Whether the model can be believed here, which is apart from whether it detects an effect.</summary>
public enum AttributionVerdict
{
    /// <summary>It passed every check. The effect may still be too small to detect.</summary>
    Supported,

    /// <summary>Nothing refutes it, but it is not shown to be sound.</summary>
    Inconclusive,

    /// <summary>The method itself has failed here. Do not quote the result.</summary>
    Unreliable,
}
