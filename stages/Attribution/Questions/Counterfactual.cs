using Exceed.Attribution.Laws;

namespace Exceed.Attribution.Questions;

/// <summary>
/// The direct counterfactual: the event as it was, against the same with a driver's forcing replaced by its value along
/// the reference (paper, Sec. VII A 1).
/// </summary>
/// <param name="Support">In the record's order.</param>
/// <param name="Effects">Of the source, and of each control that drives the target.</param>
internal sealed record Counterfactual(Outcome Numbers, Support[] Support, DriverEffect[] Effects)
{
    /// <summary>The paths themselves are large, and only the adjoint needs them.</summary>
    public EventPaths Paths { get; init; } = EventPaths.None;

    /// <summary>At each time from the start to the end of an outlook. Empty for an observed event.</summary>
    public FanStep[] Fan { get; init; } = [];
}

/// <summary>What each path of the event's ensemble gave.</summary>
/// <param name="Warmings">−D_i.</param>
/// <param name="Sensitivities">Null where the paper's formulas hold, since those need only the warmings.</param>
internal sealed record EventPaths(float[] Warmings, IPathSensitivities? Sensitivities = null)
{
    public static readonly EventPaths None = new([]);
}

/// <summary>How far one driver moved the statistic's mean, against that driver alone at its climatology.</summary>
internal sealed record DriverEffect(string Driver, double Effect);

/// <summary>
/// The shares of the window that a driver spends where the fit is extrapolated: simulated for the two states, observed
/// for a control.
/// </summary>
internal sealed record Support(string Driver, double BeyondKnots, double BeyondRange);
