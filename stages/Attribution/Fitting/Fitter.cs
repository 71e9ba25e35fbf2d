using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Fits whole models, knots and ρ included, for a window of a given length. One instance serves one thread.
/// </summary>
internal sealed class Fitter(Increments increments, KnotPlacement placement, ModelForm form, int steps)
{
    private readonly Moments moments = new(increments, form.Knots, form.Parts.ExtraFeatureCount);
    private readonly LeastSquares leastSquares = new(increments, form.Knots, form.Parts.ExtraFeatureCount);
    private readonly Autocorrelation autocorrelation = new(increments, steps);
    private readonly double[] residuals = new double[increments.Count];

    /// <summary>The full model, and the plain one: additive, with no modulation, one σ, and white noise.</summary>
    public (Model Full, Model Plain) Fit(int? withoutSeason = null)
    {
        ModelParts parts = form.Parts;
        bool Included(int season) => season != withoutSeason;
        moments.Sum(placement.Place(form, withoutSeason), Included);
        Equation[] equations = leastSquares.Fit(
            moments,
            form.Target(increments.Slots),
            form.Target(increments.Slots, plain: true),
            form.Source()
        );
        Equation target = equations[0];
        Equation plain = equations[1];
        Equation source = equations[2];
        if (!Array.TrueForAll(target.Sigma, sigma => sigma > 0))
        {
            throw new AttributionException(
                "The fit leaves the target no noise at some time of day, so it has no probabilities. "
                    + "Check that no control is derived from the target, and that the target was not interpolated."
            );
        }
        if (parts.ExtraFeatureCount > 0)
        {
            moments.Add(new ExtraFeatures(increments, parts, target, withoutSeason), Included);
            target = leastSquares.Fit(moments, form.WholeTarget(increments.Slots))[0];
        }

        Residuals.Evaluate(target, increments, standardised: true, residuals);
        if (parts.Variance)
        {
            target = target with
            {
                Amplitude = new AmplitudeFit(
                    increments,
                    moments.Bases[Record.SourceIndex],
                    parts.Smoothing,
                    residuals
                ).Fit(season => Included(season) ? 1 : 0),
            };
        }
        AmplitudeFit.Remove(target, increments, residuals);
        double[] rho = autocorrelation.Of(residuals, withoutSeason);
        if (Array.Exists(rho, double.IsNaN))
        {
            throw new AttributionException(
                $"The baseline has too few pairs of increments up to {steps - 1} steps apart to give the "
                    + "noise over the event's window. Shorten the event, or add baseline years."
            );
        }

        ResidualPool? pool = parts.Resampled ? PoolOf(source, withoutSeason) : null;
        return (
            new Model(target, source, NoiseCorrelation.From(rho)) { Parts = parts, SourceNoise = pool },
            new Model(plain, source, NoiseCorrelation.White(steps)) { SourceNoise = pool }
        );
    }

    private ResidualPool PoolOf(Equation source, int? withoutSeason)
    {
        Residuals.Evaluate(source, increments, standardised: true, residuals);
        List<float> line = new(increments.Count);
        int previous = -1;
        foreach (int i in increments.Chronological)
        {
            if (increments.Seasons[i] == withoutSeason)
                continue;
            if (!increments.Follows(previous, i))
            {
                do line.Add(float.NaN);
                while (line.Count % increments.Slots != increments.Baseline.Slot(increments.Rows[i]));
            }
            line.Add((float)residuals[previous = i]);
        }
        return new ResidualPool([.. line], increments.Slots);
    }
}
