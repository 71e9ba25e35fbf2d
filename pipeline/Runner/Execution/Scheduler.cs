using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>
/// Brings sites up to date. It decides when each stage's turn comes, and a <see cref="StageRun"/> then reuses or makes
/// the stage's artifact. Each stage is a task that awaits its needs, so a failure stops only what follows from it.
/// </summary>
public sealed class Scheduler(ArtifactCache cache, Executor execute, RunOptions options, RunEvents events)
{
    /// <summary>Once cancelled it returns promptly, with what was unfinished as skipped.</summary>
    /// <param name="sites">Planned one by one as they start, so that a finished site holds no memory.</param>
    public async Task<SiteOutcome[]> RunAsync(IReadOnlyList<Func<SitePlan>> sites, CancellationToken cancellation)
    {
        // A part that has begun holds a lock and a folder, and there may be thousands, so only a few begin at once.
        using var partSlots = new SemaphoreSlim(options.SitesAtOnce);
        var outcomes = new SiteOutcome[sites.Count];

        // The signal is left out, since a site that is stopped has an outcome too.
        var atOnce = new ParallelOptions { MaxDegreeOfParallelism = options.SitesAtOnce };
        await Parallel.ForAsync(0, sites.Count, atOnce, TakeSiteAsync).ConfigureAwait(false);
        return outcomes;

        async ValueTask TakeSiteAsync(int index, CancellationToken _) =>
            outcomes[index] = await RunSiteAsync(sites[index](), partSlots, cancellation).ConfigureAwait(false);
    }

    internal async Task<SiteOutcome> RunOneAsync(SitePlan site, CancellationToken cancellation)
    {
        SiteOutcome[] outcomes = await RunAsync([() => site], cancellation).ConfigureAwait(false);
        return outcomes[0];
    }

    private async Task<SiteOutcome> RunSiteAsync(SitePlan site, SemaphoreSlim partSlots, CancellationToken cancellation)
    {
        Dictionary<string, Task<StageOutcome>> tasks = [];
        foreach (StagePlan stage in site.Stages)
        {
            Task<StageOutcome>[] needs = [.. stage.Needs.Select(need => tasks[need])];
            tasks.Add(stage.Id, RunStageAsync(site.Name, stage, needs, partSlots, cancellation));
        }
        StageOutcome[] stages = await Task.WhenAll(tasks.Values).ConfigureAwait(false);
        return await FinishSiteAsync(site, stages, cancellation).ConfigureAwait(false);
    }

    private async Task<StageOutcome> RunStageAsync(
        string site,
        StagePlan stage,
        Task<StageOutcome>[] needs,
        SemaphoreSlim partSlots,
        CancellationToken cancellation
    )
    {
        Dictionary<string, Artifact> inputs = ArtifactsOf(await Task.WhenAll(needs).ConfigureAwait(false));
        if (stage.Part is not null)
            await partSlots.WaitAsync(CancellationToken.None).ConfigureAwait(false);

        var run = new StageRun(site, stage, inputs, cache, execute, options, events);
        StageOutcome outcome = await run.RunAsync(cancellation).ConfigureAwait(false);

        if (stage.Part is not null)
            partSlots.Release();
        events.Ended(outcome);
        return outcome;
    }

    // Remembers the run, and takes the plan's last step, which usually publishes the results.
    private async Task<SiteOutcome> FinishSiteAsync(
        SitePlan site,
        StageOutcome[] stages,
        CancellationToken cancellation
    )
    {
        Dictionary<string, Artifact> artifacts = ArtifactsOf(stages);
        bool hasAll = artifacts.Count == stages.Length;
        try
        {
            if (artifacts.Count > 0 && site.Origin is not null)
                RecordHistory(site.Name, site.Origin, stages);

            bool hasEnough = site.SufficientStage is not null && artifacts.ContainsKey(site.SufficientStage);
            bool canFinish = hasAll || (hasEnough && !cancellation.IsCancellationRequested);
            if (canFinish && site.Finish is not null)
                await site.Finish(artifacts, cancellation).ConfigureAwait(false);
            return new SiteOutcome(site.Name, stages, Finished: hasAll);
        }
        catch (Exception error)
        {
            Exception? failure = cancellation.IsCancellationRequested ? null : error;
            return new SiteOutcome(site.Name, stages, Finished: false, failure);
        }
    }

    private void RecordHistory(string site, string origin, StageOutcome[] stages)
    {
        Dictionary<string, Recipe?> recipes = stages.ToDictionary(stage => stage.Id, stage => stage.Artifact?.Recipe);
        HashSet<string> names = [.. stages.Select(stage => stage.Stage)];
        cache.History.Record(site, origin, recipes, names);
    }

    private static Dictionary<string, Artifact> ArtifactsOf(StageOutcome[] outcomes) =>
        outcomes
            .Where(outcome => outcome.Artifact is not null)
            .ToDictionary(outcome => outcome.Id, outcome => outcome.Artifact!);
}
