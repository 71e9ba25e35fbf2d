using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Evidence.Testbed;

/// <summary>A level at which the soil is held on average.</summary>
internal sealed record Regime(string Name, double Moisture)
{
    public static readonly Regime Wet = new("wet", 0.74);
    public static readonly Regime Transitional = new("transitional", 0.35);
    public static readonly Regime VeryDry = new("very dry", 0.04);
    public static readonly Regime[] All = [Wet, Transitional, VeryDry];

    /// <summary>ν: the value of U that gives this moisture.</summary>
    public double Level => Math.Log(Moisture / (1 - Moisture));
}

/// <summary>
/// The paper's made-up system (Sec. VI A), in days and °C, with the soil moisture S = logistic(U):
/// dU = −θ_U (U − ν) dt + σ_U dW, and dT = (−θ_T (T − 20) + g(S)) dt + σ_T dW'.
/// </summary>
internal static class Soil
{
    /// <summary>θ_U, per day.</summary>
    public const double SoilRate = 0.08;

    /// <summary>U's stationary standard deviation.</summary>
    public const double SoilSpread = 0.35;

    /// <summary>θ_T, per day.</summary>
    public const double HeatRate = 0.25;

    /// <summary>T's stationary standard deviation given a soil path, in °C.</summary>
    public const double HeatSpread = 0.7;

    public const double RestingTemperature = 20;

    /// <summary>The window of the adjoint and envelope experiments, and the strength ε of their perturbation.</summary>
    public const double WindowDays = 5;
    public const double Strength = 0.25;

    public const double SpinUpDays = 60;

    public static readonly double SoilSigma = SoilSpread * Math.Sqrt(2 * SoilRate);
    public static readonly double HeatSigma = HeatSpread * Math.Sqrt(2 * HeatRate);

    public static double Moisture(double u) => 1 / (1 + Math.Exp(-u));

    /// <summary>g(S), in °C a day: it saturates at 3 in dry soil and at 0 in wet.</summary>
    public static double Response(double moisture) => 3 / (1 + Math.Exp((moisture - 0.35) / 0.055));

    public static double SelfDrift(double temperature) => -HeatRate * (temperature - RestingTemperature);

    /// <summary>g for a whole number of vectors of U.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forcing(ReadOnlySpan<double> u, Span<double> destination)
    {
        Vector<double> one = Vector<double>.One;
        for (int i = 0; i < u.Length; i += Vector<double>.Count)
            (one / (one + Vector.Exp(-new Vector<double>(u[i..])))).CopyTo(destination[i..]);
        for (int i = 0; i < u.Length; i += Vector<double>.Count)
        {
            Vector<double> moisture = new(destination[i..]);
            Vector<double> response = 3 * one / (one + Vector.Exp((moisture - 0.35 * one) * (1 / 0.055)));
            response.CopyTo(destination[i..]);
        }
    }
}
