using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;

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
    public string ProjectFolder => Path.GetDirectoryName(Cache.Root)!;
}
