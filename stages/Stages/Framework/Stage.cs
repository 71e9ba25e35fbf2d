using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Framework;

/// <summary>What a stage is, apart from any site.</summary>
public sealed class Stage
{
    internal Stage(string name, int revision, Action<StageContext> run)
    {
        Name = name;
        Revision = revision;
        Run = run;
    }

    public string Name { get; }

    /// <summary>Raised whenever the stage's output for the same input changes.</summary>
    public int Revision { get; }

    /// <summary>Those named after it, whose defaults pipeline.yaml may set.</summary>
    public IReadOnlyList<Setting> OwnSettings { get; internal init; } = [];

    /// <summary>The stages that it cannot do without.</summary>
    public IEnumerable<string> RequiredNeeds => Inputs.Select(input => input.Stage).Distinct();

    /// <summary>What it reads of the site, besides its own settings.</summary>
    internal IReadOnlyList<Ingredient> Reads { get; init; } = [];

    internal IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>Read if pipeline.yaml has their stages before this one.</summary>
    internal IReadOnlyList<InputFile> OptionalInputs { get; init; } = [];

    /// <summary>Whether it downloads for a site, and so must run where the command does.</summary>
    internal Func<Site, bool> NeedsNetwork { get; init; } = _ => false;

    internal Action<StageContext> Run { get; }
}

/// <summary>A stage that pipeline.yaml declares.</summary>
/// <param name="Before">Every stage that must finish first, directly or not.</param>
public sealed record DeclaredStage(Stage Stage, IReadOnlyList<string> Before);
