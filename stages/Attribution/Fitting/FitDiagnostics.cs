using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>What the paper recommends checking of a fit (Sec. VI E). r is an equation's residual.</summary>
/// <param name="TauTarget">The relaxation time τ = 1/θ, in days.</param>
/// <param name="SigmaTarget">√(Δ Var r) over all hours.</param>
/// <param name="R2Target">1 − Var r / Var(ΔY/Δ).</param>
/// <param name="Heteroscedasticity">corr(r², Y).</param>
/// <param name="AutocorrelationOneStep">The autocorrelation of the target's r, not standardised.</param>
internal sealed record FitDiagnostics(
    int Seasons,
    int Increments,
    double TauTarget,
    double TauSource,
    double SigmaTarget,
    double SigmaSource,
    double R2Target,
    double R2Source,
    double Heteroscedasticity,
    double AutocorrelationOneStep
)
{
    private const int LongestLagDays = 5;

    public Skill OfControls { get; init; } = Skill.Unknown;

    /// <returns>The diagnostics, and the autocorrelation of the target's r at lags of 1, 2, … days.</returns>
    public static (FitDiagnostics Diagnostics, double[] DailyAutocorrelation) Of(Model model, Increments increments)
    {
        double[] targetResiduals = Residuals.Of(model.Target, increments);
        double targetVariance = Statistics.Variance(targetResiduals);
        double sourceVariance = Statistics.Variance(Residuals.Of(model.Source, increments));

        double[] rho = new Autocorrelation(increments, LongestLagDays * increments.StepsPerDay + 1).Of(targetResiduals);
        double[] daily = new double[LongestLagDays];
        for (int day = 1; day <= LongestLagDays; day++)
            daily[day - 1] = rho[day * increments.StepsPerDay];

        // Only the heteroscedasticity that the model's own noise amplitude leaves is a fault.
        foreach (Amplitude amplitude in model.Target.Amplitudes)
            amplitude.RemoveFrom(increments, targetResiduals);
        double[] squares = Array.ConvertAll(targetResiduals, r => r * r);

        var diagnostics = new FitDiagnostics(
            Seasons: increments.Years.Length,
            Increments: increments.Count,
            TauTarget: model.Target.Timescale,
            TauSource: model.Source.Timescale,
            SigmaTarget: Math.Sqrt(increments.Step * targetVariance),
            SigmaSource: Math.Sqrt(increments.Step * sourceVariance),
            R2Target: 1 - targetVariance / Statistics.Variance(increments.Rates[Record.TargetIndex]),
            R2Source: 1 - sourceVariance / Statistics.Variance(increments.Rates[Record.SourceIndex]),
            Heteroscedasticity: Statistics.Correlation(squares, increments.Drivers[Record.TargetIndex]),
            AutocorrelationOneStep: rho[1]
        );
        return (diagnostics, daily);
    }
}
