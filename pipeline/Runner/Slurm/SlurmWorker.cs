using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>What runs inside one job.</summary>
/// <param name="restore">Makes a site's plan from what <see cref="SitePlan.Snapshot"/> gave.</param>
/// <param name="explain">A failure as a user is told of it.</param>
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
        foreach ((int site, string[] stages, string[] forced) in files.ReadJob(array, job))
        {
            HashSet<string> own = [.. stages];
            SitePlan plan = restore(files.ReadSite(site)).Only(stage => own.Contains(stage.Id));

            Task Execute(Job work, Action started, CancellationToken stop) =>
                own.Contains(work.Stage.Id)
                    ? local(work, started, stop)
                    : throw new JobException(
                        $"the result of {work.Stage.Id}, which another job was to make, is not in the cache. Run again."
                    );

            void Ended(StageOutcome outcome)
            {
                if (outcome.Status == StageStatus.Skipped || (!own.Contains(outcome.Id) && outcome.Error is null))
                    return;
                events.Ended(outcome);
                lock (files)
                {
                    files.Add(
                        array,
                        job,
                        new StageResult(
                            site,
                            outcome.Id,
                            outcome.Status,
                            outcome.Seconds,
                            outcome.Error is null ? null : explain(outcome.Error)
                        )
                    );
                }
            }

            // What had expired when the run began is among the forced.
            var scheduler = new Scheduler(
                cache,
                Execute,
                new RunOptions(threads, forced, KeepExpired: true),
                events with
                {
                    Ended = Ended,
                }
            );
            finished &= (await scheduler.RunAsync([() => plan], cancellation).ConfigureAwait(false))[0].Finished;
        }
        return finished;
    }
}
