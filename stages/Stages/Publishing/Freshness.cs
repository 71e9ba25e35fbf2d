namespace Exceed.Stages.Publishing;

public enum ResultState
{
    /// <summary>They are what the settings and the data give now.</summary>
    Current,

    Stale,

    Absent,

    /// <summary>Only a run can tell.</summary>
    Unknown,
}

/// <summary>How some files under results/ stand to what would be written now.</summary>
/// <param name="Reason">Why they are not current, in words for a user.</param>
public sealed record Freshness(ResultState State, string? Reason = null);
