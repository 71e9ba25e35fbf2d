using Exceed.Runner.Cache;

namespace Exceed.Runner.Graph;

/// <summary>All that is to be done for one site.</summary>
/// <param name="Origin">
/// Where the site is defined, so that it can be told later whether it still exists. Null for a run that is not to be
/// remembered.
/// </param>
/// <param name="Stages">In an order that puts each stage after those that it needs.</param>
/// <param name="Finish">Called with the artifacts, by id, when every stage has one.</param>
public sealed record SitePlan(
    string Name,
    string? Origin,
    IReadOnlyList<StagePlan> Stages,
    Func<IReadOnlyDictionary<string, Artifact>, CancellationToken, Task>? Finish = null
)
{
    /// <summary>The stage whose result is enough to call <see cref="Finish"/>, even if others have failed.</summary>
    public string? SufficientStage { get; init; }

    /// <summary>
    /// Gives the text from which another process can make the same stages, whatever is edited meanwhile.
    /// </summary>
    public Func<string>? Snapshot { get; init; }

    /// <summary>What some of its stages take, in a process of their own.</summary>
    public Func<IEnumerable<StagePlan>, Effort> EffortOf { get; init; } = _ => Effort.None;

    /// <summary>The same plan with only the wanted stages and all that they need.</summary>
    public SitePlan Only(Func<StagePlan, bool> isWanted)
    {
        HashSet<string> needed = [];
        foreach (StagePlan stage in Stages.Reverse())
        {
            if (isWanted(stage) || needed.Contains(stage.Id))
                needed.UnionWith([stage.Id, .. stage.Needs]);
        }
        return this with { Stages = [.. Stages.Where(stage => needed.Contains(stage.Id))] };
    }
}
