namespace Exceed.Runner.Execution;

/// <summary>Why a stage would run. <see cref="RunReasonWording"/> puts it in words.</summary>
public abstract record RunReason
{
    private RunReason() { }

    /// <summary>The site's history has no earlier run of the stage.</summary>
    public sealed record NeverRun : RunReason;

    /// <summary>The user asked for it to run, whatever the cache holds.</summary>
    public sealed record Forced : RunReason;

    /// <summary>Its artifact holds preliminary data, which the publisher may have revised by now.</summary>
    public sealed record Expired : RunReason;

    /// <summary>Its folder in the cache cannot be used.</summary>
    public sealed record Damaged(string Damage) : RunReason;

    /// <summary>Its key is that of its last run, but the artifact is gone.</summary>
    public sealed record NoLongerCached : RunReason;

    /// <summary>Its key is not that of its last run.</summary>
    public sealed record Changed(IReadOnlyList<RecipeChange> Changes) : RunReason;

    /// <summary>Stages that it needs would run first, so its key cannot be known yet.</summary>
    /// <param name="Changes">What has changed in its own revision and settings besides.</param>
    public sealed record AfterOthers(IReadOnlyList<string> Stages, IReadOnlyList<RecipeChange> Changes) : RunReason;

    /// <summary>Its key cannot be made.</summary>
    public sealed record WouldFail(Exception Error) : RunReason;
}
