namespace Exceed.Attribution.Flux;

/// <summary>
/// The marginal probability current at one value of the target, by the terms of the drift, in probability per day
/// (paper, Sec. II). Its total at a threshold is dP/dt. Its terms are gross transports, and attribute nothing (Sec.
/// III).
/// </summary>
/// <param name="Self">f(y) ρ.</param>
/// <param name="MeanForcing">b E[X] ρ: what any source with a mean would give.</param>
/// <param name="ConditionalExcess">
/// b (E[X | y] − E[X]) ρ, which vanishes if the source is independent of the target.
/// </param>
/// <param name="Diffusion">−½ σ² ∂ρ/∂y.</param>
internal readonly record struct Current(double Self, double MeanForcing, double ConditionalExcess, double Diffusion)
{
    public double Source => MeanForcing + ConditionalExcess;

    public double Total => Self + Source + Diffusion;

    /// <param name="selfDrift">f(y): the drift without the source.</param>
    public static Current At(SourceMixture law, double y, double selfDrift, double sigma)
    {
        Marginal at = law.At(y);
        return new Current(
            selfDrift * at.Density,
            law.MeanForcing * at.Density,
            at.Forced - law.MeanForcing * at.Density,
            -0.5 * sigma * sigma * at.DensitySlope
        );
    }
}
