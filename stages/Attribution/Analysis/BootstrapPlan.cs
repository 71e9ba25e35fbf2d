namespace Exceed.Attribution.Analysis;

/// <summary>What the warming's range is a range of.</summary>
internal enum WarmingRange
{
    /// <summary>The paper's: the mean over all the weather that the controls leave open.</summary>
    Mean,

    /// <summary>The warming in one event, which that weather moves too.</summary>
    Event,
}

internal sealed record BootstrapPlan(
    int Replicates,
    int Paths,
    Weighting Weighting,
    long Seed,
    WarmingRange WarmingRange = WarmingRange.Mean
)
{
    /// <summary>All that its weights depend on.</summary>
    public (int, Weighting, long?) OfWeights => (Replicates, Weighting, IsBalanced ? null : Seed);

    /// <summary>The ranges cover the doubt about the model's form too.</summary>
    public bool FormDoubt { get; init; }

    /// <summary>The <see cref="SeasonWeights"/> follow a fixed design, and not the seed as the paper's do.</summary>
    public bool IsBalanced { get; init; }

    /// <summary>Every refit draws this too. Null where no figure shows it.</summary>
    public ResponseCurve? Response { get; init; }
}
