namespace Exceed.Evidence.Testbed;

/// <summary>A fitted or a true drift, −θ T + intercept + Σ components, with its noise.</summary>
internal sealed record Generator(
    double Relaxation,
    double Intercept,
    double Sigma,
    Driver[] Drivers,
    Func<double, double>[] Components
)
{
    public static readonly Generator True = new(
        Soil.HeatRate,
        Soil.HeatRate * Soil.RestingTemperature,
        Soil.HeatSigma,
        [Driver.Moisture],
        [Soil.Response]
    );
}
