namespace Exceed.Attribution.Extremes;

/// <summary>
/// The law of a season's highest value, whose location moves with the global temperature G (Philip et al. 2020):
/// P(x > u | G) = 1 − exp(−[1 + ξ (u − μ₀ − α G) / σ]^(−1/ξ)).
/// </summary>
internal readonly record struct Gev(double Mu0, double Sigma, double Xi, double Alpha)
{
    public double Exceedance(double level, double climate)
    {
        double rate = Math.Exp(LogRate((level - Mu0 - Alpha * climate) / Sigma, Xi));

        // 1 − exp(−rate) would round a rare event to none.
        return rate < 1e-8 ? rate : 1 - Math.Exp(-rate);
    }

    /// <summary>The level that is passed once in so many seasons.</summary>
    public double ReturnLevel(double period, double climate) =>
        Mu0 + Alpha * climate + Sigma * Growth(-1 / Math.Log(1 - 1 / period), Xi);

    /// <summary>A level that neither climate can reach counts as an unbounded change, in the direction of the trend.</summary>
    public double ProbabilityRatio(double level, double climate, double reference) =>
        (Exceedance(level, climate), Exceedance(level, reference)) switch
        {
            _ when climate == reference => 1,
            (0, 0) => Alpha * (climate - reference) > 0 ? double.PositiveInfinity : 0,
            var (own, cooler) => own / cooler,
        };

    /// <summary>ln (1 + ξ z)^(−1/ξ): −∞ above an upper bound, and +∞ below a lower one.</summary>
    public static double LogRate(double z, double xi) => IsGumbel(xi) ? -z : -Math.Log(Math.Max(0, 1 + xi * z)) / xi;

    /// <summary>(x^ξ − 1) / ξ.</summary>
    public static double Growth(double x, double xi) => IsGumbel(xi) ? Math.Log(x) : (Math.Pow(x, xi) - 1) / xi;

    private static bool IsGumbel(double xi) => Math.Abs(xi) < 1e-8;
}
