using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <param name="SitesAtOnce">Bounds the memory of a run over many sites, or many parts.</param>
/// <param name="Forced">Stages that run even if the cache has their result, by name or by id.</param>
/// <param name="KeepExpired">Reuse an expired artifact, because it cannot be made again now.</param>
public sealed record RunOptions(int SitesAtOnce, IReadOnlyCollection<string> Forced, bool KeepExpired = false)
{
    internal bool Forces(StagePlan stage) => Forced.Contains(stage.Name) || Forced.Contains(stage.Id);

    /// <summary>Whether a cached artifact can be reused in place of running its stage.</summary>
    internal bool Accepts(StagePlan stage, Artifact cached)
    {
        bool hasExpired = cached.Expires <= DateTime.UtcNow;
        return !Forces(stage) && (KeepExpired || !hasExpired);
    }
}
