namespace Exceed.Attribution.Records;

/// <summary>Where the controls come from during the window.</summary>
internal enum Circulation
{
    /// <summary>The event's own, as in the paper.</summary>
    Observed,

    /// <summary>Each path takes those of a <see cref="Donor"/>. That makes an outlook, which needs only the start.</summary>
    Resampled,
}
