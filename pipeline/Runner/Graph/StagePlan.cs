using Exceed.Runner.Cache;

namespace Exceed.Runner.Graph;

/// <summary>One file of an earlier stage's artifact.</summary>
/// <param name="Stage">The <see cref="StagePlan.Id"/> of the stage that writes the file.</param>
public sealed record InputFile(string Stage, string File)
{
    public override string ToString() => $"{Stage}/{File}";
}

/// <summary>One of many runs of a stage that need nothing of each other, each with a key of its own.</summary>
/// <param name="Count">How many parts the stage has.</param>
public sealed record Part(string Label, int Count);

/// <summary>One stage of one site, or one part of it.</summary>
/// <param name="Needs">The ids of the stages that must finish first.</param>
/// <param name="Inputs">The files that it reads. Their contents enter its key.</param>
/// <param name="Settings">
/// All else that its result depends on, as JSON by name. It may read files, and so may fail.
/// </param>
/// <param name="Run">Writes the artifact's files.</param>
public sealed record StagePlan(
    string Name,
    int Revision,
    IReadOnlyList<string> Needs,
    IReadOnlyList<InputFile> Inputs,
    Func<IReadOnlyDictionary<string, string>> Settings,
    Action<Job> Run
)
{
    public Part? Part { get; init; }

    /// <summary>It needs the network while it runs, so it is never sent to another machine.</summary>
    public bool NeedsNetwork { get; init; }

    /// <summary>
    /// Downloads what <see cref="Run"/> will read, on the machine of the command. It is given a way to report progress.
    /// </summary>
    public Action<Action<string>, CancellationToken>? Fetch { get; init; }

    /// <summary>It stands for stages that could not even be listed.</summary>
    public bool IsUnplanned { get; private init; }

    /// <summary>Unique within its site.</summary>
    public string Id => IdOf(Name, Part);

    /// <summary>A stage that fails with the error of planning, so that the error stops no other site.</summary>
    public static StagePlan Unplanned(string name, Exception cause) =>
        new(name, 0, [], [], () => throw cause, _ => { }) { IsUnplanned = true };

    public static string IdOf(string name, Part? part) => part is null ? name : $"{name} {part.Label}";

    /// <summary>The stage's name within an id, without the label of a part.</summary>
    public static string NameIn(string id) => id.Split(' ')[0];

    /// <param name="finished">The artifacts of the stages that it needs, by id.</param>
    public Recipe RecipeFrom(IReadOnlyDictionary<string, Artifact> finished)
    {
        string ContentHashOf(InputFile input) => finished[input.Stage].Files[input.File].Content;
        return new Recipe(Name, Revision, Settings(), Inputs.ToDictionary(input => input.ToString(), ContentHashOf));
    }
}
