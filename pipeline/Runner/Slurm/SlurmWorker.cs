using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>What runs inside one job.</summary>
/// <param name="restore">Makes a site's plan from what <see cref="SitePlan.Snapshot"/> gave.</param>
/// <param name="explain">Puts a failure in words for a user.</param>
public sealed class SlurmWorker(
    ArtifactCache cache,
    Func<string, SitePlan> restore,
    Func<Exception, string> explain,
    RunEvents events
)
{
    /// <returns>Whether all its stages have their artifacts.</returns>
    public async Task<bool> RunAsync(string folder, int array, int job, int threads, CancellationToken cancellation)
    {
        var files = new JobFolder(folder);
        Executor local = LocalExecutor.Create(threads);
        bool finished = true;
        foreach (Assignment assignment in files.ReadJob(array, job))
            finished &= await RunAssignmentAsync(assignment).ConfigureAwait(false);
        return finished;

        async Task<bool> RunAssignmentAsync(Assignment assignment)
        {
            HashSet<string> own = [.. assignment.Stages];
            SitePlan plan = restore(files.ReadSite(assignment.Site)).Only(stage => own.Contains(stage.Id));

            // What had expired when the run began is among the forced.
            var options = new RunOptions(threads, assignment.Forced, KeepExpired: true);
            RunEvents recorded = events with { Ended = outcome => Record(outcome, assignment.Site, own) };
            var scheduler = new Scheduler(cache, OnlyFor(own, local), options, recorded);
            SiteOutcome site = await scheduler.RunOneAsync(plan, cancellation).ConfigureAwait(false);
            return site.Finished;
        }

        // Another job's stage is worth telling of only if it failed here.
        void Record(StageOutcome outcome, int site, HashSet<string> own)
        {
            if (outcome.Status == StageStatus.Skipped || (!own.Contains(outcome.Id) && outcome.Error is null))
                return;
            events.Ended(outcome);
            string? error = outcome.Error is null ? null : explain(outcome.Error);
            lock (files)
                files.AddResult(array, job, new StageResult(site, outcome.Id, outcome.Status, outcome.Seconds, error));
        }
    }

    // A job runs only its own stages. What they need must be in the cache already.
    private static Executor OnlyFor(HashSet<string> own, Executor execute) =>
        (job, started, cancellation) =>
        {
            if (own.Contains(job.Stage.Id))
                return execute(job, started, cancellation);
            throw new JobException(
                $"the result of {job.Stage.Id}, which another job was to make, is not in the cache. Run again."
            );
        };
}
