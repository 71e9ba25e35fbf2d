using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>What a command asks an <see cref="Execution"/> to run, and how.</summary>
/// <param name="Description">What the first line of the log calls the run.</param>
/// <param name="Plans">For each site, what makes its plan when its turn comes.</param>
/// <param name="Slurm">What to ask of the cluster, or null to run on this machine.</param>
internal sealed record RunRequest(
    string Description,
    ArtifactCache Cache,
    IReadOnlyList<Func<SitePlan>> Plans,
    RunOptions Options,
    SlurmOptions? Slurm = null
)
{
    /// <summary>The site of each plan, where the plans attribute events: their settings decide the memory.</summary>
    public IReadOnlyList<Site> Sites { get; init; } = [];

    public string ProjectFolder => Path.GetDirectoryName(Cache.Root)!;
}
