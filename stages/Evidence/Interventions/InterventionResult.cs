namespace Exceed.Evidence.Interventions;

/// <summary>What holding the soil at its climatology really did to one event of a made-up record.</summary>
/// <param name="Ensemble">The mean warming over the weather that the controls leave open.</param>
/// <param name="Run">The warming under the weather that the record had.</param>
/// <param name="RiskRatio">At the <paramref name="Threshold"/>, counted in that ensemble.</param>
internal sealed record Truth(double Ensemble, double Run, double Threshold, double RiskRatio);

/// <summary>One dry event of a made-up system: the truth, and both models' estimates of it.</summary>
/// <param name="System">A <see cref="MadeUpSystem"/>'s key.</param>
/// <param name="Selection">How the event was picked.</param>
internal sealed record InterventionResult(
    string System,
    int Record,
    string Selection,
    CalendarTime Start,
    CalendarTime End,
    Truth Truth,
    ModelEstimate Paper,
    ModelEstimate Extended
)
{
    /// <summary>1 if another seed gives the extended model another verdict or detection, and else 0. NaN if none was tried.</summary>
    public double SeedDecides { get; init; } = double.NaN;
}
