using Exceed.Runner.Cache;
using Exceed.Runner.Execution;

namespace Exceed.Runner.Graph;

/// <summary>One file of an earlier stage's artifact.</summary>
public sealed record InputFile(string Stage, string File)
{
    public override string ToString() => $"{Stage}/{File}";
}

/// <summary>One stage of one site.</summary>
/// <param name="Needs">The stages that must finish first.</param>
/// <param name="Inputs">The files that it reads. Their contents enter its key.</param>
/// <param name="Settings">All else that its result depends on, as JSON by name. It may read files, and so may fail.</param>
/// <param name="Run">Writes the artifact's files.</param>
public sealed record StagePlan(
    string Name, int Revision, IReadOnlyList<string> Needs, IReadOnlyList<InputFile> Inputs,
    Func<IReadOnlyDictionary<string, string>> Settings, Action<Job> Run)
{
    public Recipe RecipeFrom(IReadOnlyDictionary<string, Artifact> finished) =>
        new(Name, Revision, Settings(), Inputs.ToDictionary(input => input.ToString(), input => finished[input.Stage].Files[input.File].Content));
}

/// <summary>All that is to be done for one site.</summary>
/// <param name="Origin">Where the site is defined, so that it can be told later whether it still exists. Null for a run that is not to be remembered.</param>
/// <param name="Stages">Each after its needs.</param>
/// <param name="Finish">Called with the artifacts when every stage has one.</param>
public sealed record SitePlan(
    string Name, string? Origin, IReadOnlyList<StagePlan> Stages, Func<IReadOnlyDictionary<string, Artifact>, CancellationToken, Task>? Finish = null);
