namespace Exceed.Evidence.Claims;

/// <summary>A number of the paper's beside ours, and whether they agree.</summary>
/// <param name="Reason">Why the claim does not hold; null if it does.</param>
internal sealed record ClaimResult(
    string Claim,
    double Paper,
    double Ours,
    double Tolerance,
    bool Holds,
    string? Reason
);
