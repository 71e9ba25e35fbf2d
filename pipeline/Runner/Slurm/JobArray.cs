using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>Jobs that are submitted together.</summary>
/// <param name="After">The place of an earlier array that must succeed first.</param>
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
        List<Assignment> small = [];
        T[][] Grouped<T>(IReadOnlyCollection<T> items) =>
            [.. items.Chunk(Math.Max(group, (items.Count + MostJobs - 1) / MostJobs))];
        foreach ((int site, StagePlan[] stages) in missing.Index())
        {
            Assignment Assign(StagePlan[] some) =>
                new(site, [.. some.Select(stage => stage.Id)], [.. some.Where(isForced).Select(stage => stage.Id)]);
            StagePlan[] parts = Array.FindAll(stages, stage => stage.Part is not null);
            StagePlan[] rest = Array.FindAll(stages, stage => stage.Part is null);
            if (parts.Length > 0)
            {
                arrays.Add(
                    new JobArray(
                        Array.ConvertAll<StagePlan[], Assignment[]>(Grouped(parts), some => [Assign(some)]),
                        After: null
                    )
                );
            }
            if (parts.Length > 0 && rest.Length > 0)
            {
                arrays.Add(
                    new JobArray(
                        [
                            [Assign(rest)],
                        ],
                        After: arrays.Count - 1
                    )
                );
            }
            else if (rest.Length > 0)
            {
                small.Add(Assign(rest));
            }
        }
        if (small.Count > 0)
            arrays.Add(new JobArray(Grouped(small), After: null));
        return arrays;
    }
}
