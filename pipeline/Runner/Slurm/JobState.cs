namespace Exceed.Runner.Slurm;

/// <summary>Where one job of an array stands.</summary>
/// <param name="Reason">Why it waits.</param>
internal sealed record JobState(string State, string Reason)
{
    public bool IsPending => State == "PENDING";

    public bool HasCompleted => State == "COMPLETED";

    public bool HasEnded =>
        State
            is "COMPLETED"
                or "FAILED"
                or "CANCELLED"
                or "TIMEOUT"
                or "PREEMPTED"
                or "OUT_OF_MEMORY"
                or "NODE_FAIL"
                or "BOOT_FAIL"
                or "DEADLINE"
                or "REVOKED";
}
