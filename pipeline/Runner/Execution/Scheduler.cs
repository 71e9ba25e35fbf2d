using System.Diagnostics;
using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>
/// Brings sites up to date. Each stage is a task that awaits its needs; a failure stops only what follows from it.
/// </summary>
public sealed class Scheduler(ArtifactCache cache, Executor execute, RunOptions options, RunEvents events)
{
    /// <summary>Once cancelled it returns promptly, with what was unfinished as skipped.</summary>
    /// <param name="sites">Planned one by one as they start, so that a finished site holds no memory.</param>
    public async Task<SiteOutcome[]> RunAsync(IReadOnlyList<Func<SitePlan>> sites, CancellationToken cancellation)
    {
        var outcomes = new SiteOutcome[sites.Count];
        int next = -1;
        // A part that has begun holds a lock and a folder, and there may be thousands.
        using var partTurns = new SemaphoreSlim(options.SitesAtOnce);
        async Task TakeSitesAsync()
        {
            for (int index; (index = Interlocked.Increment(ref next)) < sites.Count; )
                outcomes[index] = await RunAsync(sites[index](), partTurns, cancellation).ConfigureAwait(false);
        }

        var takers = new Task[Math.Min(options.SitesAtOnce, sites.Count)];
        for (int i = 0; i < takers.Length; i++)
            takers[i] = Task.Run(TakeSitesAsync, CancellationToken.None);
        await Task.WhenAll(takers).ConfigureAwait(false);
        return outcomes;
    }

    private async Task<SiteOutcome> RunAsync(SitePlan site, SemaphoreSlim partTurns, CancellationToken cancellation)
    {
        Dictionary<string, Task<StageOutcome>> tasks = [];
        foreach (StagePlan stage in site.Stages)
        {
            tasks.Add(
                stage.Id,
                RunAfterAsync(
                    site.Name,
                    stage,
                    [.. stage.Needs.Select(need => tasks[need])],
                    stage.Part is null ? null : partTurns,
                    cancellation
                )
            );
        }
        StageOutcome[] stages = await Task.WhenAll(tasks.Values).ConfigureAwait(false);

        Dictionary<string, Artifact> artifacts = ArtifactsOf(stages);
        try
        {
            if (artifacts.Count > 0 && site.Origin is not null)
            {
                cache.History.Record(
                    site.Name,
                    site.Origin,
                    stages.ToDictionary(stage => stage.Id, stage => stage.Artifact?.Recipe)
                );
            }
            bool enough =
                artifacts.Count == stages.Length
                || (
                    site.Enough is string stage && artifacts.ContainsKey(stage) && !cancellation.IsCancellationRequested
                );
            if (enough && site.Finish is not null)
                await site.Finish(artifacts, cancellation).ConfigureAwait(false);
            return new SiteOutcome(site.Name, stages, Finished: artifacts.Count == stages.Length);
        }
        catch (Exception error)
        {
            return new SiteOutcome(
                site.Name,
                stages,
                Finished: false,
                cancellation.IsCancellationRequested ? null : error
            );
        }
    }

    private async Task<StageOutcome> RunAfterAsync(
        string site,
        StagePlan stage,
        Task<StageOutcome>[] needs,
        SemaphoreSlim? turns,
        CancellationToken cancellation
    )
    {
        Dictionary<string, Artifact> finished = ArtifactsOf(await Task.WhenAll(needs).ConfigureAwait(false));
        var outcome = new StageOutcome(site, stage.Name, StageStatus.Skipped) { Part = stage.Part };
        await (turns?.WaitAsync(CancellationToken.None) ?? Task.CompletedTask).ConfigureAwait(false);
        var clock = Stopwatch.StartNew();
        try
        {
            if (finished.Count == needs.Length && !cancellation.IsCancellationRequested)
            {
                // The settings may have large files to hash.
                Recipe recipe = await Task.Run(() => stage.RecipeFrom(finished), cancellation)
                    .WaitAsync(cancellation)
                    .ConfigureAwait(false);
                outcome = outcome with { Key = recipe.Key };
                outcome = await ReuseOrRunAsync(outcome, stage, recipe, finished, clock, cancellation)
                    .ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            if (!cancellation.IsCancellationRequested)
                outcome = outcome with { Status = StageStatus.Failed, Error = error };
        }
        outcome = outcome with { Seconds = outcome.Status == StageStatus.Skipped ? 0 : clock.Elapsed.TotalSeconds };
        turns?.Release();
        events.Ended(outcome);
        return outcome;
    }

    private async Task<StageOutcome> ReuseOrRunAsync(
        StageOutcome outcome,
        StagePlan stage,
        Recipe recipe,
        Dictionary<string, Artifact> finished,
        Stopwatch clock,
        CancellationToken cancellation
    )
    {
        bool IsUsable(Lookup lookup) => lookup.Artifact is { } artifact && options.Accepts(stage, artifact);

        Lookup found = cache.Find(recipe);
        if (IsUsable(found))
            return outcome with { Status = StageStatus.Reused, Artifact = found.Artifact };

        void Report(string progress) => events.Progress(outcome.Site, stage.Name, progress);
        using IDisposable keyLock = await cache
            .LockAsync(recipe.Key, () => Report("waiting for another run of the same work"), cancellation)
            .ConfigureAwait(false);
        found = cache.Find(recipe);
        if (IsUsable(found))
            return outcome with { Status = StageStatus.Reused, Artifact = found.Artifact };
        if (found.Damage is not null)
        {
            events.Warning(
                outcome.Site,
                stage.Name,
                $"the cached artifact {recipe.Key[..12]} is damaged ({found.Damage}), so it is computed again"
            );
        }

        string partial = cache.CreatePartial(recipe);
        try
        {
            var job = new Job(stage, recipe, finished, partial, Report);
            await execute(
                    job,
                    () =>
                    {
                        clock.Restart();
                        events.Started(outcome.Site, stage.Name);
                    },
                    cancellation
                )
                .ConfigureAwait(false);
            return outcome with
            {
                Status = StageStatus.Ran,
                Artifact = cache.Publish(job.ToArtifact(), replacing: found.Artifact),
            };
        }
        finally
        {
            if (Directory.Exists(partial))
                Directory.Delete(partial, recursive: true);
        }
    }

    private static Dictionary<string, Artifact> ArtifactsOf(StageOutcome[] outcomes) =>
        outcomes
            .Where(outcome => outcome.Artifact is not null)
            .ToDictionary(outcome => outcome.Id, outcome => outcome.Artifact!);
}
