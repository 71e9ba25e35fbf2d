using System.Diagnostics;
using Exceed.Runner.Execution;

namespace Exceed.Runner.Slurm;

/// <summary>
/// Arrays in Slurm's hands: submitted, watched until they end, and cancelled if the watch does not last.
/// </summary>
/// <param name="report">How the jobs are getting on.</param>
internal sealed class Submission(
    IReadOnlyList<JobArray> arrays,
    JobFolder folder,
    Action<string> report,
    Action<string> warn
)
{
    // A network file system may take this long to show one machine what another wrote.
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);

    private readonly List<string> ids = [];
    private readonly Dictionary<string, JobState> lastSeen = [];

    private IEnumerable<(int Array, int Job, string Id)> Jobs =>
        ids.SelectMany(
            (id, array) => Enumerable.Range(0, arrays[array].Jobs.Length).Select(job => (array, job, $"{id}_{job}"))
        );

    /// <param name="command">Runs a job, given its folder and its array's place.</param>
    /// <returns>A result for every stage that was assigned, by site and id.</returns>
    public async Task<Dictionary<(int, string), StageResult>> RunAsync(
        SlurmOptions options,
        IReadOnlyList<string> command,
        CancellationToken cancellation
    )
    {
        try
        {
            foreach ((int place, JobArray array) in arrays.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                folder.WriteArray(place, array.Jobs);
                ids.Add(
                    Cluster.Submit(
                        options,
                        folder.Root,
                        array.Jobs.Length,
                        array.After is int earlier ? ids[earlier] : null,
                        [.. command, folder.Root, $"{place}"]
                    )
                );
            }
            report($"submitted {string.Join(", ", ids)}; the logs are in {folder.Root}");
            await WatchAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception)
        {
            if (!Cluster.Cancel(folder.Root))
            {
                warn(
                    "any jobs that were submitted could not be cancelled. "
                        + $"Do it with: scancel --name={Cluster.NameOf(folder.Root)}"
                );
            }
            throw;
        }
        return await CollectAsync(cancellation).ConfigureAwait(false);
    }

    private async Task WatchAsync(CancellationToken cancellation)
    {
        var watched = Stopwatch.StartNew();
        var silent = Stopwatch.StartNew();
        while (true)
        {
            // Often at first, for a short run; then seldom, to spare the controller.
            await Task.Delay(
                    TimeSpan.FromSeconds(Math.Clamp(watched.Elapsed.TotalSeconds / 20, 0.5, LongestPause.TotalSeconds)),
                    cancellation
                )
                .ConfigureAwait(false);
            if (Cluster.StatesOf(ids) is not { } states)
            {
                if (silent.Elapsed > LongestSilence)
                {
                    throw new JobException(
                        $"Slurm has not answered for {LongestSilence.TotalMinutes} minutes. "
                            + "Run again when squeue works; what has finished is kept."
                    );
                }
                report("waiting for squeue to answer");
                continue;
            }
            silent.Restart();
            foreach ((string job, JobState state) in states)
                lastSeen[job] = state;
            JobState[] open = [.. states.Values.Where(state => !state.HasEnded)];
            JobState[] waiting = Array.FindAll(open, state => state.State == "PENDING");
            if (open.Length == 0)
                return;
            string[] reasons =
            [
                .. waiting.Select(state => state.Reason).Except(["None", ""]).Order(StringComparer.Ordinal),
            ];
            report(
                $"of {Jobs.Count()} jobs, {open.Length - waiting.Length} run and {waiting.Length} "
                    + $"wait{(reasons.Length == 0 ? "" : $" ({string.Join(", ", reasons)})")}"
            );
        }
    }

    private async Task<Dictionary<(int, string), StageResult>> CollectAsync(CancellationToken cancellation)
    {
        Dictionary<(int, string), StageResult> results = [];
        var clock = Stopwatch.StartNew();
        foreach ((int array, int job, string id) in Jobs)
        {
            Assignment[] assigned = arrays[array].Jobs[job];
            string? state = lastSeen.GetValueOrDefault(id) is { HasEnded: true } last ? last.State : null;
            while (
                state == "COMPLETED"
                && clock.Elapsed < FileDelay
                && folder.ResultsOf(array, job).Length < assigned.Sum(some => some.Stages.Length)
            )
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation).ConfigureAwait(false);
            }
            string log = Path.Combine(folder.Root, Cluster.LogOf(id));
            foreach (StageResult result in folder.ResultsOf(array, job))
            {
                results.TryAdd(
                    (result.Site, result.Stage),
                    result.Error is null
                        ? result
                        : result with
                        {
                            Error = $"{result.Error} The log of its job, {id}, is {log}.",
                        }
                );
            }
            string lost =
                !File.Exists(log)
                && arrays[array].After is int need
                && Jobs.Any(other => other.Array == need && lastSeen.GetValueOrDefault(other.Id)?.State != "COMPLETED")
                    ? $"Slurm's job {id} never started, because one that it needed did not finish."
                    : $"Slurm's job {id} {Describe(state)}. "
                        + $"{(File.Exists(log) ? $"Its log is {log}." : "It left no log.")} A new run submits only "
                        + "what is missing.";
            foreach ((int site, string[] stages, _) in assigned)
            {
                Array.ForEach(stages, stage =>
                    results.TryAdd((site, stage), new StageResult(site, stage, StageStatus.Failed, 0, lost))
                );
            }
        }
        return results;
    }

    private static string Describe(string? state) =>
        state switch
        {
            "TIMEOUT" or "DEADLINE" => "timed out: raise slurm.time, or lower slurm.group, in pipeline.yaml",
            "OUT_OF_MEMORY" => "ran out of memory: raise slurm.memory in pipeline.yaml",
            "PREEMPTED" => "was pre-empted",
            "CANCELLED" => "was cancelled",
            "COMPLETED" =>
                "ended, but its work cannot be seen here: the project must be on a file system that the nodes share",
            null => "was cancelled or lost before it finished",
            _ => $"failed ({state})",
        };
}
