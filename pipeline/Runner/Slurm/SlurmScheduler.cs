using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>
/// Brings sites up to date through Slurm. What needs the network is done here, and the rest of what the cache lacks is
/// submitted. An ordinary <see cref="Scheduler"/> then finds it all in the cache, and finishes each site.
/// </summary>
/// <param name="folder">A new folder for the jobs' files and logs, which the nodes can see.</param>
/// <param name="command">Starts a <see cref="SlurmWorker"/>, given the folder and an array's index.</param>
public sealed class SlurmScheduler(
    ArtifactCache cache,
    SlurmOptions slurm,
    string folder,
    IReadOnlyList<string> command,
    RunOptions options,
    RunEvents events
)
{
    /// <exception cref="JobException">Slurm is absent, refuses the jobs, or stops answering.</exception>
    public async Task<SiteOutcome[]> RunAsync(IReadOnlyList<Func<SitePlan>> plans, CancellationToken cancellation)
    {
        Cluster.RequireInstalled();
        SlurmSite[] sites = [.. plans.Select(plan => new SlurmSite(plan(), cache, options, events))];
        try
        {
            foreach (SlurmSite site in sites)
                await site.PrepareAsync(cancellation).ConfigureAwait(false);
            foreach (StageResult result in await RunJobsAsync(sites, cancellation).ConfigureAwait(false))
                sites[result.Site].Record(result);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // Ctrl-C reaches Slurm's commands too. The stages are reported as skipped below.
        }

        var outcomes = new SiteOutcome[sites.Length];
        for (int i = 0; i < sites.Length; i++)
            outcomes[i] = await sites[i].FinishAsync(cancellation).ConfigureAwait(false);
        return outcomes;
    }

    private async Task<IEnumerable<StageResult>> RunJobsAsync(SlurmSite[] sites, CancellationToken cancellation)
    {
        StagePlan[][] missing = [.. sites.Select(site => site.Missing.ToArray())];
        HashSet<StagePlan> forced = [.. sites.SelectMany(site => site.Forced)];
        List<JobArray> arrays = JobArray.Of(missing, forced.Contains, slurm.Group);
        if (arrays.Count == 0)
            return [];

        var files = new JobFolder(Directory.CreateDirectory(folder).FullName);
        foreach ((int index, SlurmSite site) in sites.Index())
        {
            if (site.Missing.Count > 0)
                files.WriteSite(index, site.Plan.Snapshot!());
        }
        Effort EffortOf(Assignment[] job) =>
            Effort.InTurn(job.Select(assignment => sites[assignment.Site].EffortOf(assignment)));
        SlurmOptions OptionsOf(JobArray array) => slurm.SizedFor(Array.ConvertAll(array.Jobs, EffortOf));

        var submission = new Submission(arrays, files, Report, Warn);
        return await submission.RunAsync(OptionsOf, command, cancellation).ConfigureAwait(false);
    }

    private void Report(string progress) => events.Progress("slurm", "jobs", progress);

    private void Warn(string warning) => events.Warning("slurm", "jobs", warning);
}
