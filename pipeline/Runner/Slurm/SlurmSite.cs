using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>What the submitting machine does for one site, before its jobs run and after.</summary>
internal sealed class SlurmSite(SitePlan plan, ArtifactCache cache, RunOptions options, RunEvents events)
{
    // How each stage ended that was run for this command, here or in a job, by id.
    private readonly Dictionary<string, StageOutcome> ended = [];

    public SitePlan Plan => plan;

    /// <summary>The stages that jobs are to run.</summary>
    public List<StagePlan> Missing { get; } = [];

    /// <summary>The missing stages whose cached artifacts a job must not reuse: the forced and the expired.</summary>
    public List<StagePlan> Forced { get; } = [];

    /// <summary>Does all that needs the network, and finds the stages that are left for jobs.</summary>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        await RunLocalStagesAsync(cancellation).ConfigureAwait(false);

        // A forced stage that has just run here is not forced again.
        RunOptions remaining = options with { Forced = [.. options.Forced.Except(ended.Keys)] };
        List<StagePreview> previews = StagePreview.Of(plan, cache, remaining);

        // These stages can get no artifact in this run, and so neither can those that need them.
        HashSet<string> blocked = [.. ended.Keys.Where(id => ended[id].Artifact is null)];
        foreach ((StagePlan stage, StagePreview preview) in plan.Stages.Zip(previews))
        {
            cancellation.ThrowIfCancellationRequested();
            if (preview.Error is not null || stage.Needs.Any(blocked.Contains))
                blocked.Add(stage.Id);
            if (!preview.WouldRun || blocked.Contains(stage.Id) || ended.ContainsKey(stage.Id))
                continue;
            if (!TryFetch(stage, cancellation))
            {
                blocked.Add(stage.Id);
                continue;
            }
            Missing.Add(stage);
            if (options.Forces(stage) || preview.WouldReplace)
                Forced.Add(stage);
        }
    }

    public Effort EffortOf(Assignment assignment) =>
        plan.EffortOf(Missing.IntersectBy(assignment.Stages, stage => stage.Id));

    /// <summary>Takes note of how a stage ended in a job.</summary>
    public void Record(StageResult result)
    {
        string stage = StagePlan.NameIn(result.Stage);
        JobException? error = result.Error is null ? null : new JobException(result.Error);
        ended[result.Stage] = new StageOutcome(plan.Name, stage, result.Status, Seconds: result.Seconds, Error: error);
    }

    /// <summary>Finds the jobs' artifacts in the cache, and takes the plan's last step. No stage runs here.</summary>
    public async Task<SiteOutcome> FinishAsync(CancellationToken cancellation)
    {
        // A stage that failed is forced, so that the artifact that it was to replace does not pass for its result.
        HashSet<string> failed = [.. ended.Keys.Where(id => ended[id].Error is not null)];
        var collecting = new RunOptions(options.SitesAtOnce, Forced: failed, KeepExpired: true);
        RunEvents corrected = events with { Ended = outcome => events.Ended(WithTrueStatus(outcome)) };
        var scheduler = new Scheduler(cache, FailAsMissing, collecting, corrected);
        SiteOutcome site = await scheduler.RunOneAsync(plan, cancellation).ConfigureAwait(false);
        return site with { Stages = [.. site.Stages.Select(WithTrueStatus)] };
    }

    // Their ends are told later, with all the others, and the site is neither remembered nor published yet.
    private async Task RunLocalStagesAsync(CancellationToken cancellation)
    {
        SitePlan local = plan.Only(stage => stage.NeedsNetwork) with { Origin = null, Finish = null };
        var scheduler = new Scheduler(cache, LocalExecutor.Create(1), options, events with { Ended = _ => { } });
        SiteOutcome site = await scheduler.RunOneAsync(local, cancellation).ConfigureAwait(false);
        foreach (StageOutcome outcome in site.Stages)
            ended[outcome.Id] = outcome;
    }

    private bool TryFetch(StagePlan stage, CancellationToken cancellation)
    {
        try
        {
            stage.Fetch?.Invoke(progress => events.Progress(plan.Name, stage.Name, progress), cancellation);
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            ended[stage.Id] = new StageOutcome(plan.Name, stage.Name, StageStatus.Failed, Error: error);
            return false;
        }
    }

    // The executor of the last pass, which is called only for a stage that has left no artifact.
    private Task FailAsMissing(Job job, Action started, CancellationToken cancellation)
    {
        Exception? error = ended.GetValueOrDefault(job.Stage.Id)?.Error;
        error ??= new JobException(
            "its result is not in the cache as this machine sees it. "
                + "Check that the nodes share the project's folder, and run again."
        );
        return Task.FromException(error);
    }

    // The last pass finds every artifact in the cache, but a stage that ran for this command was not "reused".
    private StageOutcome WithTrueStatus(StageOutcome found)
    {
        if (found.Status == StageStatus.Reused && ended.GetValueOrDefault(found.Id) is { Status: StageStatus.Ran } ran)
            return found with { Status = StageStatus.Ran, Seconds = ran.Seconds };
        return found;
    }
}
