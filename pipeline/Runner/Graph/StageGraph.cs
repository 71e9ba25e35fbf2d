namespace Exceed.Runner.Graph;

/// <summary>The stages wait on each other in a circle.</summary>
/// <param name="cycle">From a stage back to itself.</param>
public sealed class CycleException(IReadOnlyList<string> cycle)
    : Exception($"the stages need each other in a cycle: {string.Join(" -> ", cycle)}")
{
    public IReadOnlyList<string> Cycle => cycle;
}

public static class StageGraph
{
    /// <summary>The given stages and all that they need, each after its needs.</summary>
    /// <exception cref="CycleException">There is no such order.</exception>
    public static List<string> Order(IEnumerable<string> stages, Func<string, IEnumerable<string>> needsOf)
    {
        List<string> ordered = [];
        List<string> path = [];
        foreach (string stage in stages)
            Visit(stage);
        return ordered;

        void Visit(string stage)
        {
            if (path.Contains(stage))
                throw new CycleException([.. path[path.IndexOf(stage)..], stage]);
            if (ordered.Contains(stage))
                return;
            path.Add(stage);
            foreach (string need in needsOf(stage))
                Visit(need);
            path.Remove(stage);
            ordered.Add(stage);
        }
    }
}
