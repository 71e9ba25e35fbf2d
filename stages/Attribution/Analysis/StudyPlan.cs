using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>Every choice that a <see cref="Study"/> needs besides its data.</summary>
internal sealed record StudyPlan(ModelForm Form, Question Question, ThresholdRule Thresholds, long Seed)
{
    /// <summary>Of the event's ensemble; null for as many as it needs.</summary>
    public int? Paths { get; init; }

    /// <summary>For each hindcast; 0 for no hindcasts.</summary>
    public int HindcastPaths { get; init; }

    /// <summary>Null for no ranges.</summary>
    public BootstrapPlan? Bootstrap { get; init; }

    /// <summary>The reference climate of a <see cref="Budget"/>; null for none.</summary>
    public double? BudgetAgainst { get; init; }

    public bool WithAdjoint { get; init; }

    /// <summary>Null for a study by itself, and for any that has an adjoint.</summary>
    public Shortcuts? Shortcuts { get; init; }
}
