using System.Diagnostics;
using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>
/// One stage whose turn has come. It makes the stage's key and looks in the cache. On a miss it takes the key's lock,
/// has the executor do the work, and moves the result into the cache.
/// </summary>
/// <param name="inputs">The artifacts of the stage's needs, by id. A need that did not finish has none.</param>
internal sealed class StageRun(
    string site,
    StagePlan stage,
    IReadOnlyDictionary<string, Artifact> inputs,
    ArtifactCache cache,
    Executor execute,
    RunOptions options,
    RunEvents events
)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    // It is unknown until the recipe is made, which may itself fail.
    private string? key;

    /// <summary>It never throws: a failure is part of the outcome.</summary>
    public async Task<StageOutcome> RunAsync(CancellationToken cancellation)
    {
        if (inputs.Count < stage.Needs.Count || cancellation.IsCancellationRequested)
            return Outcome(StageStatus.Skipped);
        try
        {
            // The settings may have large files to hash, and a stop must not wait for that.
            Task<Recipe> hashing = Task.Run(() => stage.RecipeFrom(inputs), cancellation);
            Recipe recipe = await hashing.WaitAsync(cancellation).ConfigureAwait(false);
            key = recipe.Key;
            return await ReuseOrComputeAsync(recipe, cancellation).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            return cancellation.IsCancellationRequested
                ? Outcome(StageStatus.Skipped)
                : Outcome(StageStatus.Failed, error: error);
        }
    }

    private async Task<StageOutcome> ReuseOrComputeAsync(Recipe recipe, CancellationToken cancellation)
    {
        Lookup found = cache.Find(recipe);
        if (CanReuse(found))
            return Outcome(StageStatus.Reused, found.Artifact);

        using IDisposable keyLock = await cache
            .LockAsync(recipe.Key, () => Report("waiting for another run of the same work"), cancellation)
            .ConfigureAwait(false);

        // Another run may have done the work while this one waited for the lock.
        found = cache.Find(recipe);
        if (CanReuse(found))
            return Outcome(StageStatus.Reused, found.Artifact);
        if (found.Damage is not null)
            Warn($"the cached artifact {recipe.Key[..12]} is damaged ({found.Damage}), so it is computed again");

        Artifact artifact = await ComputeAsync(recipe, replacing: found.Artifact, cancellation).ConfigureAwait(false);
        return Outcome(StageStatus.Ran, artifact);
    }

    private async Task<Artifact> ComputeAsync(Recipe recipe, Artifact? replacing, CancellationToken cancellation)
    {
        string partial = cache.CreatePartial(recipe);
        try
        {
            var job = new Job(stage, recipe, inputs, partial, Report);
            await execute(job, OnStarted, cancellation).ConfigureAwait(false);
            return cache.Publish(job.ToArtifact(), replacing);
        }
        finally
        {
            if (Directory.Exists(partial))
                Directory.Delete(partial, recursive: true);
        }
    }

    private bool CanReuse(Lookup found) => found.Artifact is not null && options.Accepts(stage, found.Artifact);

    // The time that a stage waits for a lock or a thread is not counted as its own.
    private void OnStarted()
    {
        clock.Restart();
        events.Started(site, stage.Name);
    }

    private void Report(string progress) => events.Progress(site, stage.Name, progress);

    private void Warn(string warning) => events.Warning(site, stage.Name, warning);

    private StageOutcome Outcome(StageStatus status, Artifact? artifact = null, Exception? error = null)
    {
        double seconds = status == StageStatus.Skipped ? 0 : clock.Elapsed.TotalSeconds;
        return new StageOutcome(site, stage.Name, status, key, seconds, artifact, error) { Part = stage.Part };
    }
}
