using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>
/// Brings sites up to date through Slurm. What needs the network is done here, and the rest of what the cache lacks is
/// submitted. An ordinary <see cref="Scheduler"/> then finds it all in the cache, and finishes each site.
/// </summary>
/// <param name="folder">A new one for the jobs' files and logs, which the nodes can see.</param>
/// <param name="command">Starts a <see cref="SlurmWorker"/>, given the folder and an array's place.</param>
public sealed class SlurmScheduler(
    ArtifactCache cache,
    SlurmOptions slurm,
    string folder,
    IReadOnlyList<string> command,
    RunOptions options,
    RunEvents events
)
{
    private const string Name = "slurm";

    // Those whose expired artifacts a job must not take for good.
    private readonly HashSet<StagePlan> replaced = [];

    /// <exception cref="JobException">Slurm is absent, refuses the jobs, or stops answering.</exception>
    public async Task<SiteOutcome[]> RunAsync(IReadOnlyList<Func<SitePlan>> sites, CancellationToken cancellation)
    {
        Cluster.RequireInstalled();
        SitePlan[] plans = [.. sites.Select(plan => plan())];
        // How each stage ended that was run for this command, here or in a job.
        Dictionary<string, StageOutcome>[] ended = Array.ConvertAll(plans, _ => new Dictionary<string, StageOutcome>());
        try
        {
            var missing = new StagePlan[plans.Length][];
            for (int site = 0; site < plans.Length; site++)
                missing[site] = await PrepareAsync(plans[site], ended[site], cancellation).ConfigureAwait(false);
            foreach (StageResult result in await SubmitAsync(plans, missing, cancellation).ConfigureAwait(false))
            {
                ended[result.Site][result.Stage] = new StageOutcome(
                    "",
                    "",
                    result.Status,
                    Seconds: result.Seconds,
                    Error: result.Error is null ? null : new JobException(result.Error)
                );
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // Ctrl-C reaches Slurm's commands too. The stages are reported as skipped below.
        }
        var outcomes = new SiteOutcome[plans.Length];
        for (int site = 0; site < plans.Length; site++)
            outcomes[site] = await FinishAsync(plans[site], ended[site], cancellation).ConfigureAwait(false);
        return outcomes;
    }

    // Downloads, and returns the stages that are left to run.
    private async Task<StagePlan[]> PrepareAsync(
        SitePlan plan,
        Dictionary<string, StageOutcome> ended,
        CancellationToken cancellation
    )
    {
        var here = new Scheduler(cache, LocalExecutor.Create(1), options, events with { Ended = _ => { } });
        SiteOutcome downloads = (
            await here.RunAsync(
                    [() => plan.Only(stage => stage.StaysHere) with { Origin = null, Finish = null }],
                    cancellation
                )
                .ConfigureAwait(false)
        )[0];
        foreach (StageOutcome outcome in downloads.Stages)
            ended[outcome.Id] = outcome;
        List<StagePlan> missing = [];
        HashSet<string> hopeless =
        [
            .. downloads.Stages.Where(outcome => outcome.Artifact is null).Select(outcome => outcome.Id),
        ];
        foreach (
            (StagePlan stage, StagePreview preview) in plan.Stages.Zip(
                StagePreview.Of(plan, cache, options with { Forced = [.. options.Forced.Except(ended.Keys)] })
            )
        )
        {
            cancellation.ThrowIfCancellationRequested();
            if (preview.Error is not null || stage.Needs.Any(hopeless.Contains))
                hopeless.Add(stage.Id);
            if (preview.Reason is null || hopeless.Contains(stage.Id) || ended.ContainsKey(stage.Id))
                continue;
            try
            {
                stage.Fetch?.Invoke(progress => events.Progress(plan.Name, stage.Name, progress), cancellation);
                missing.Add(stage);
                if (preview.Reason == StagePreview.Expired)
                    replaced.Add(stage);
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                hopeless.Add(stage.Id);
                ended[stage.Id] = new StageOutcome(plan.Name, stage.Name, StageStatus.Failed, Error: error);
            }
        }
        return [.. missing];
    }

    private async Task<IEnumerable<StageResult>> SubmitAsync(
        SitePlan[] plans,
        StagePlan[][] missing,
        CancellationToken cancellation
    )
    {
        if (
            JobArray.Of(missing, stage => options.Forces(stage) || replaced.Contains(stage), slurm.Group)
            is not { Count: > 0 } arrays
        )
        {
            return [];
        }
        var files = new JobFolder(Directory.CreateDirectory(folder).FullName);
        foreach (int site in Enumerable.Range(0, plans.Length).Where(site => missing[site].Length > 0))
            files.WriteSite(site, plans[site].Snapshot!());
        var submission = new Submission(
            arrays,
            files,
            progress => events.Progress(Name, "jobs", progress),
            warning => events.Warning(Name, "jobs", warning)
        );
        return (await submission.RunAsync(slurm, command, cancellation).ConfigureAwait(false)).Values;
    }

    private async Task<SiteOutcome> FinishAsync(
        SitePlan plan,
        Dictionary<string, StageOutcome> ended,
        CancellationToken cancellation
    )
    {
        StageOutcome Credited(StageOutcome found) =>
            found.Status == StageStatus.Reused && ended.GetValueOrDefault(found.Id) is { Status: StageStatus.Ran } ran
                ? found with
                {
                    Status = StageStatus.Ran,
                    Seconds = ran.Seconds,
                }
                : found;

        Task Refuse(Job job, Action started, CancellationToken stop) =>
            Task.FromException(
                ended.GetValueOrDefault(job.Stage.Id)?.Error
                    ?? new JobException(
                        "its result is not in the cache as this machine sees it. "
                            + "Check that the nodes share the project's folder, and run again."
                    )
            );

        // A stage that failed must not pass for done on the strength of the artifact that it was to replace.
        var collecting = new RunOptions(
            options.SitesAtOnce,
            ended.Where(stage => stage.Value.Error is not null).Select(stage => stage.Key).ToHashSet(),
            KeepExpired: true
        );
        var scheduler = new Scheduler(
            cache,
            Refuse,
            collecting,
            events with
            {
                Ended = outcome => events.Ended(Credited(outcome)),
            }
        );
        SiteOutcome site = (await scheduler.RunAsync([() => plan], cancellation).ConfigureAwait(false))[0];
        return site with { Stages = [.. site.Stages.Select(Credited)] };
    }
}
