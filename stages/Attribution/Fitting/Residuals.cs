using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// r, what an equation leaves of the rate of change. At one time of day it is a linear form in the
/// <see cref="Features"/>: r = w · f. So Σ r = Σ_a w_a M_a1 and Σ r² = wᵀ M w, where M is the <see cref="Moments"/>.
/// </summary>
internal static class Residuals
{
    /// <summary>σ = √(Δ Var r), for each time of day or over all, from the sums alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Sigma(Equation equation, Moments moments, bool bySlot)
    {
        Increments increments = moments.Increments;
        int groups = bySlot ? increments.StepsPerDay : 1;
        double[] counts = new double[groups];
        double[] sums = new double[groups];
        double[] squares = new double[groups];
        var weights = new double[FeatureCount(equation, increments) + (moments.Extra?.Count ?? 0)];
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            SetWeights(equation, increments, slot, weights);
            foreach (Interaction interaction in equation.Interactions)
            {
                double coefficient = Harmonics.Combine(interaction.Coefficients, increments.Waves[slot]);
                weights[moments.Extra!.InteractionFeature(interaction.Modifier)] = -coefficient;
            }
            if (equation.Trend is { } trend)
                weights[moments.Extra!.ClimateFeature] = -Harmonics.Combine(trend.Coefficients, increments.Waves[slot]);
            int group = bySlot ? slot : 0;
            ReadOnlySpan<double> products = moments.BySlot[slot].Span;
            counts[group] += products[Features.Product(Features.One, Features.One)];
            for (int a = 0; a < weights.Length; a++)
            {
                if (weights[a] == 0)
                    continue;
                ReadOnlySpan<double> row = products.Slice(Features.Product(a, 0), a + 1);
                sums[group] += weights[a] * products[Features.Product(a, Features.One)];
                squares[group] += weights[a] * (2 * VectorMath.Dot(row[..a], weights) + row[a] * weights[a]);
            }
        }

        var sigma = new double[groups];
        for (int group = 0; group < groups; group++)
        {
            if (counts[group] == 0)
                throw NoIncrementsAt(increments.Baseline, group);
            double mean = sums[group] / counts[group];
            sigma[group] = Math.Sqrt(increments.Step * Math.Max(0, squares[group] / counts[group] - mean * mean));
        }
        return sigma;
    }

    /// <summary>r for each increment.</summary>
    public static double[] Of(Equation equation, Increments increments)
    {
        var residuals = new double[increments.Count];
        Evaluate(equation, increments, standardised: false, residuals);
        return residuals;
    }

    /// <summary>Writes r for each increment; or, standardised, z = r √Δ / σ(h).</summary>
    /// <param name="seasons">The only ones to write; null for all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(
        Equation equation,
        Increments increments,
        bool standardised,
        Span<double> destination,
        int[]? seasons = null
    )
    {
        var weights = new double[FeatureCount(equation, increments)];
        double[] seasonalByDay = Array.ConvertAll(Harmonics.SeasonalByDay(increments.Baseline.Calendar), waves =>
            Harmonics.Combine(equation.Seasonal, waves)
        );
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            SetWeights(equation, increments, slot, weights);
            double scale = standardised ? Math.Sqrt(increments.Step) / equation.SigmaAt(slot) : 1;
            foreach (ref double weight in weights.AsSpan())
                weight *= scale;

            foreach (Range rows in increments.RangesOf(slot, seasons))
            {
                Span<double> residuals = destination[rows];
                WriteLinearTerms(increments, equation.State, weights, seasonalByDay, rows, residuals);
                foreach (Component component in equation.Components)
                {
                    TentBasis basis = component.Basis;
                    int firstTent = Features.Tent(component.Driver, 0, basis.Knots);
                    basis.AddValues(
                        weights.AsSpan(firstTent),
                        increments.Drivers[component.Driver].AsSpan(rows),
                        residuals
                    );
                }
                if (equation.Interactions.Length > 0)
                    AddInteractions(equation, increments, slot, rows, -scale, residuals);
                if (equation.Trend is { } trend)
                    AddTrend(trend, increments.Climates.AsSpan(rows), increments.Waves[slot], -scale, residuals);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTrend(
        Trend trend,
        ReadOnlySpan<double> years,
        double[] waves,
        double scale,
        Span<double> residuals
    )
    {
        double perYear = scale * Harmonics.Combine(trend.Coefficients, waves);
        double centre = trend.Centre;
        for (int i = 0; i < residuals.Length; i++)
            residuals[i] += perYear * (years[i] - centre);
    }

    // scale × (ΔS/Δ + θ(h) S − daily(h) − seasonal(d)), from the weights at one time of day.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void WriteLinearTerms(
        Increments increments,
        int state,
        double[] weights,
        double[] seasonalByDay,
        Range rows,
        Span<double> residuals
    )
    {
        double constant = weights[Features.One];
        double centre = increments.Centres[state];
        double perState = weights[state];
        double scale = weights[Features.FirstRate + state];
        fixed (short* days = increments.DaysOfYear.AsSpan(rows))
        fixed (
            double* states = increments.Drivers[state].AsSpan(rows),
                rates = increments.Rates[state].AsSpan(rows),
                seasonal = seasonalByDay,
                destination = residuals
        )
        {
            for (nint i = 0; i < residuals.Length; i++)
                destination[i] = constant + perState * (states[i] - centre) + scale * (rates[i] - seasonal[days[i]]);
        }
    }

    // Adds scale × φ(X) × Σ (modifier − centre) β · e(h).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddInteractions(
        Equation equation,
        Increments increments,
        int slot,
        Range rows,
        double scale,
        Span<double> residuals
    )
    {
        TentBasis basis = equation.Components[0].Basis;
        var factors = new double[residuals.Length];
        double offset = 0;
        foreach ((int modifier, double centre, double[] coefficients) in equation.Interactions)
        {
            double weight = scale * Harmonics.Combine(coefficients, increments.Waves[slot]);
            VectorMath.AddScaled(weight, increments.Modifier(modifier).AsSpan(rows), factors);
            offset += weight * centre;
        }
        double[] shape = basis.Evaluate(equation.Shape, increments.Drivers[Record.SourceIndex].AsSpan(rows));
        for (int i = 0; i < residuals.Length; i++)
            residuals[i] += (factors[i] - offset) * shape[i];
    }

    private static int FeatureCount(Equation equation, Increments increments) =>
        Features.Count(increments.Drivers.Length, equation.Components[0].Basis.Knots);

    // w at one time of day, for r = ΔS/Δ + θ(h) S − daily(h) − seasonal(d) − Σ components.
    private static void SetWeights(Equation equation, Increments increments, int slot, double[] weights)
    {
        double[] waves = increments.Waves[slot];
        double relaxation = Harmonics.Combine(equation.Relaxation, waves);
        weights[Features.FirstRate + equation.State] = 1;
        weights[equation.State] = relaxation;
        weights[Features.One] =
            relaxation * increments.Centres[equation.State] - Harmonics.Combine(equation.Daily, waves);
        for (int i = 0; i < equation.Seasonal.Length; i++)
            weights[Features.FirstSeasonal + i] = -equation.Seasonal[i];
        foreach (Component component in equation.Components)
        {
            int knots = component.Basis.Knots;
            for (int knot = 0; knot < knots; knot++)
                weights[Features.Tent(component.Driver, knot, knots)] = -component.KnotValue(knot, waves);
        }
    }

    private static AttributionException NoIncrementsAt(Record baseline, int slot) =>
        new(
            $"No increment of the baseline starts at {slot * baseline.Step:hh\\:mm} UTC, "
                + "so the noise at that time of day is unknown. Fill that gap, or use data with a longer step."
        );
}
