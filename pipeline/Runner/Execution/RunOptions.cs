using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <param name="SitesAtOnce">Bounds the memory of a run over many sites, or many parts.</param>
/// <param name="Forced">Stages that run even if the cache has their result, by name or by id.</param>
/// <param name="KeepExpired">Reuse an expired artifact, because it cannot be made again now.</param>
public sealed record RunOptions(int SitesAtOnce, IReadOnlyCollection<string> Forced, bool KeepExpired = false)
{
    internal bool Forces(StagePlan stage) => Forced.Contains(stage.Name) || Forced.Contains(stage.Id);

    internal bool Accepts(StagePlan stage, Artifact cached) =>
        !Forces(stage) && (KeepExpired || !(cached.Expires <= DateTime.UtcNow));
}
