using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

public enum StageStatus
{
    Ran,
    Reused,
    Failed,

    /// <summary>Something that it needs failed, or the run was stopped first.</summary>
    Skipped,
}

/// <summary>How one stage, or one part of it, ended.</summary>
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
    public Part? Part { get; init; }

    public string Id => StagePlan.IdOf(Stage, Part);
}

/// <summary>How one site ended.</summary>
/// <param name="FinishError">What went wrong after the stages, in <see cref="SitePlan.Finish"/>.</param>
/// <param name="Finished">Every stage has an artifact, and the plan's last step is done.</param>
public sealed record SiteOutcome(
    string Site,
    IReadOnlyList<StageOutcome> Stages,
    bool Finished,
    Exception? FinishError = null
);
