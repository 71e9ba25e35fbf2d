using System.Diagnostics;
using Exceed.Runner.Execution;

namespace Exceed.Runner.Slurm;

/// <summary>
/// Submits job arrays, watches them until they end, and collects their results. If the watch is cut short, the jobs
/// are cancelled.
/// </summary>
/// <param name="report">Tells the user how the jobs are getting on.</param>
internal sealed class Submission(
    IReadOnlyList<JobArray> arrays,
    JobFolder folder,
    Action<string> report,
    Action<string> warn
)
{
    // A network file system may take this long to show one machine what another wrote.
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);

    private readonly List<string> arrayIds = [];
    private readonly List<SubmittedJob> jobs = [];
    private readonly Dictionary<string, JobState> lastSeen = [];

    // All the arrays go where the first went, because an id, and so a dependency, holds on one cluster only.
    private string? cluster;

    // How many of the jobs, from the first, are known to have reported all their stages.
    private int reported;

    /// <param name="optionsOf">What the jobs of an array ask for.</param>
    /// <param name="command">Runs a job, given its folder and its array's index.</param>
    /// <returns>One result for every stage that was assigned.</returns>
    public async Task<IEnumerable<StageResult>> RunAsync(
        Func<JobArray, SlurmOptions> optionsOf,
        IReadOnlyList<string> command,
        CancellationToken cancellation
    )
    {
        try
        {
            for (int index = 0; index < arrays.Count; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                Submit(index, optionsOf(arrays[index]), command);
            }
            report($"submitted {string.Join(", ", arrayIds)}; the logs are in {folder.Root}");
            await WatchAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception)
        {
            CancelJobs();
            throw;
        }
        return await CollectAsync(cancellation).ConfigureAwait(false);
    }

    private void Submit(int index, SlurmOptions options, IReadOnlyList<string> command)
    {
        JobArray array = arrays[index];
        folder.WriteArray(index, array.Jobs);
        string? after = array.After is int earlier ? arrayIds[earlier] : null;
        string[] commandLine = [.. command, folder.Root, $"{index}"];
        SubmittedArray submitted = Cluster.Submit(options, folder.Root, array.Jobs.Length, after, cluster, commandLine);
        cluster ??= submitted.Cluster;
        arrayIds.Add(submitted.Id);
        foreach ((int job, Assignment[] assignments) in array.Jobs.Index())
            jobs.Add(new SubmittedJob($"{submitted.Id}_{job}", index, job, assignments));
    }

    private void CancelJobs()
    {
        if (Cluster.Cancel(folder.Root, cluster))
            return;
        string flags = string.Join(' ', Cluster.CancelFlags(folder.Root, cluster));
        warn($"any jobs that were submitted could not be cancelled. Do it with: scancel {flags}");
    }

    private async Task WatchAsync(CancellationToken cancellation)
    {
        var sinceStart = Stopwatch.StartNew();
        var sinceAnswer = Stopwatch.StartNew();
        while (true)
        {
            await PauseAsync(PauseAfter(sinceStart.Elapsed), cancellation).ConfigureAwait(false);
            if (Cluster.StatesOf(arrayIds, cluster) is not { } states)
            {
                if (AllHaveReported())
                    return;
                ReportSilence(sinceAnswer.Elapsed);
                continue;
            }
            sinceAnswer.Restart();
            foreach ((string job, JobState state) in states)
                lastSeen[job] = state;
            JobState[] unfinished = [.. states.Values.Where(state => !state.HasEnded)];
            if (unfinished.Length == 0 || AllHaveReported())
                return;
            report(DescribeQueue(unfinished));
        }
    }

    // The pauses double up to a minute, since every question holds up a controller that the whole cluster shares.
    internal static TimeSpan PauseAfter(TimeSpan watched)
    {
        TimeSpan pause = watched + ShortestPause;
        return pause < LongestPause ? pause : LongestPause;
    }

    // The jobs' own files show when the work is done, at no cost to the controller, and that ends a long pause.
    private async Task PauseAsync(TimeSpan pause, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        await Task.Delay(ShortestPause, cancellation).ConfigureAwait(false);
        while (clock.Elapsed < pause && !AllHaveReported())
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation).ConfigureAwait(false);
    }

    private bool AllHaveReported()
    {
        while (reported < jobs.Count && !LacksResults(jobs[reported]))
            reported++;
        return reported == jobs.Count;
    }

    private void ReportSilence(TimeSpan silence)
    {
        if (silence > LongestSilence)
        {
            throw new JobException(
                $"Slurm has not answered for {LongestSilence.TotalMinutes} minutes. "
                    + "Run again when squeue works; what has finished is kept."
            );
        }
        report("waiting for squeue to answer");
    }

    private string DescribeQueue(JobState[] unfinished)
    {
        JobState[] waiting = Array.FindAll(unfinished, state => state.IsPending);
        string[] reasons =
        [
            .. waiting.Select(state => state.Reason).Except(["None", ""]).Order(StringComparer.Ordinal),
        ];
        string why = reasons.Length == 0 ? "" : $" ({string.Join(", ", reasons)})";
        return $"of {jobs.Count} jobs, {unfinished.Length - waiting.Length} run and {waiting.Length} wait{why}";
    }

    private async Task<IEnumerable<StageResult>> CollectAsync(CancellationToken cancellation)
    {
        List<StageResult> results = [];
        var clock = Stopwatch.StartNew();
        foreach (SubmittedJob job in jobs)
        {
            while (HasCompleted(job) && clock.Elapsed < FileDelay && LacksResults(job))
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation).ConfigureAwait(false);
            results.AddRange(ReportedResults(job));
            results.AddRange(ResultsIfLost(job));
        }

        // Only the first result of a stage counts, so a stage is lost only if its job reported nothing of it.
        return results.DistinctBy(result => (result.Site, result.Stage));
    }

    private bool HasCompleted(SubmittedJob job) => lastSeen.GetValueOrDefault(job.Id) is { HasCompleted: true };

    private bool LacksResults(SubmittedJob job) =>
        folder.ResultsOf(job.Array, job.Index).Length < job.Assignments.Sum(assignment => assignment.Stages.Length);

    private IEnumerable<StageResult> ReportedResults(SubmittedJob job)
    {
        string whereToLook = $"The log of its job, {job.Id}, is {LogOf(job)}.";
        foreach (StageResult result in folder.ResultsOf(job.Array, job.Index))
            yield return result.Error is null ? result : result with { Error = $"{result.Error} {whereToLook}" };
    }

    private IEnumerable<StageResult> ResultsIfLost(SubmittedJob job)
    {
        string error = ExplainLoss(job);
        foreach (Assignment assignment in job.Assignments)
        {
            foreach (string stage in assignment.Stages)
                yield return new StageResult(assignment.Site, stage, StageStatus.Failed, Seconds: 0, error);
        }
    }

    private string ExplainLoss(SubmittedJob job)
    {
        bool hasLog = File.Exists(LogOf(job));
        int? neededArray = arrays[job.Array].After;
        if (!hasLog && jobs.Exists(other => other.Array == neededArray && !HasCompleted(other)))
            return $"Slurm's job {job.Id} never started, because one that it needed did not finish.";

        string? state = lastSeen.GetValueOrDefault(job.Id) is { HasEnded: true } last ? last.State : null;
        string log = hasLog ? $"Its log is {LogOf(job)}." : "It left no log.";
        return $"Slurm's job {job.Id} {DescribeEnd(state)}. {log} A new run submits only what is missing.";
    }

    private string LogOf(SubmittedJob job) => Path.Combine(folder.Root, Cluster.LogOf(job.Id));

    private static string DescribeEnd(string? state) =>
        state switch
        {
            "TIMEOUT" or "DEADLINE" => "timed out: give it more with slurm.time in pipeline.yaml",
            "OUT_OF_MEMORY" => "ran out of memory: give it more with slurm.memory in pipeline.yaml",
            "PREEMPTED" => "was pre-empted",
            "CANCELLED" => "was cancelled",
            "COMPLETED" =>
                "ended, but its work cannot be seen here: the project must be on a file system that the nodes share",
            null => "was cancelled or lost before it finished",
            _ => $"failed ({state})",
        };

    /// <param name="Id">Slurm's name for the job, such as 12_3.</param>
    /// <param name="Array">The index of its array among the run's.</param>
    /// <param name="Index">Its index within that array.</param>
    private sealed record SubmittedJob(string Id, int Array, int Index, Assignment[] Assignments);
}
