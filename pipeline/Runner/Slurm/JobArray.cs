using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>Jobs that are submitted together.</summary>
/// <param name="Jobs">For each job, what it is to run.</param>
/// <param name="After">The index of an earlier array that must succeed first.</param>
internal sealed record JobArray(Assignment[][] Jobs, int? After)
{
    // Slurm's default limit is 1001.
    private const int MostJobs = 1000;

    /// <summary>
    /// A site's parts are shared among the jobs of one array. Its other stages take seconds, so they make one job,
    /// which follows that array. Sites with no part to run share their jobs too.
    /// </summary>
    /// <param name="missing">For each site, the stages to run.</param>
    public static List<JobArray> Of(IReadOnlyList<StagePlan[]> missing, Func<StagePlan, bool> isForced, int group)
    {
        List<JobArray> arrays = [];
        List<Assignment> sitesWithoutParts = [];
        foreach ((int site, StagePlan[] stages) in missing.Index())
        {
            StagePlan[] parts = Array.FindAll(stages, stage => stage.Part is not null);
            StagePlan[] rest = Array.FindAll(stages, stage => stage.Part is null);
            if (parts.Length == 0)
            {
                if (rest.Length > 0)
                    sitesWithoutParts.Add(Assign(site, rest));
                continue;
            }
            arrays.Add(new JobArray([.. Split(parts, group).Select(some => JobOf(site, some))], After: null));
            if (rest.Length > 0)
                arrays.Add(new JobArray([JobOf(site, rest)], After: arrays.Count - 1));
        }
        if (sitesWithoutParts.Count > 0)
            arrays.Add(new JobArray(Split(sitesWithoutParts, group), After: null));
        return arrays;

        Assignment Assign(int site, StagePlan[] stages) => new(site, IdsOf(stages), IdsOf(stages.Where(isForced)));

        Assignment[] JobOf(int site, StagePlan[] stages) => [Assign(site, stages)];
    }

    private static string[] IdsOf(IEnumerable<StagePlan> stages) => [.. stages.Select(stage => stage.Id)];

    // The groups grow beyond the size that was asked for if there would be too many of them for one array.
    private static T[][] Split<T>(IReadOnlyCollection<T> items, int group)
    {
        int smallestGroup = (items.Count + MostJobs - 1) / MostJobs;
        return [.. items.Chunk(Math.Max(group, smallestGroup))];
    }
}
