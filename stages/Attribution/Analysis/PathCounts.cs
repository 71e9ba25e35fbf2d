using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>The sizes of the ensembles, where a user names none.</summary>
internal sealed record PathCounts(int Event, int Replicate, int Hindcast, int Cell, int CellReplicate)
{
    /// <summary>The most that the mean warming's Monte Carlo error may be, as a share of the spread, before the paper's count is taken.</summary>
    public const double Tolerance = 0.002;

    // A cell's Monte Carlo error is at most the spread over the root of its count, which is under 1% of it.
    private static readonly PathCounts Independent = new(
        Defaults.Paths,
        Defaults.ReplicatePaths,
        Defaults.HindcastPaths,
        Cell: 12_000,
        CellReplicate: 4480
    );

    // Whole blocks. A site's scatter no more from seed to seed than the paper's counts of independent paths do.
    private static readonly PathCounts Stratified = new(
        Event: 22_400,
        Replicate: 4480,
        Hindcast: 224,
        Cell: 4480,
        CellReplicate: 224
    );

    public static PathCounts For(ModelParts parts, EventDefinition definition) =>
        Scenario.IsStratified(parts, definition) ? Stratified : Independent;
}
