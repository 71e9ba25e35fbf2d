using Exceed.Runner.Cache;

namespace Exceed.Runner.Execution;

public enum StageStatus
{
    Ran,
    Reused,
    Failed,

    /// <summary>Something that it needs failed, or the run was stopped first.</summary>
    Skipped,
}

public sealed record StageOutcome(
    string Site,
    string Stage,
    StageStatus Status,
    string? Key = null,
    double Seconds = 0,
    Artifact? Artifact = null,
    Exception? Error = null
)
{
    public Graph.Part? Part { get; init; }

    public string Id => Graph.StagePlan.IdOf(Stage, Part);
}

/// <param name="FinishError">What went wrong after the stages, in <see cref="Graph.SitePlan.Finish"/>.</param>
/// <param name="Finished">Every stage has an artifact, and the plan's last step is done.</param>
public sealed record SiteOutcome(
    string Site,
    IReadOnlyList<StageOutcome> Stages,
    bool Finished,
    Exception? FinishError = null
);

/// <summary>What happens during a run. Calls come from any thread.</summary>
/// <param name="Progress">A site, a stage, and what it is doing now.</param>
/// <param name="Warning">A site, a stage, and something that was wrong but could be mended.</param>
public sealed record RunEvents(
    Action<string, string> Started,
    Action<string, string, string> Progress,
    Action<string, string, string> Warning,
    Action<StageOutcome> Ended
);
