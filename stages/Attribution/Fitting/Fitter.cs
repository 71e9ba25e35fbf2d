using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Fitting;

/// <summary>Fits whole models, knots and ρ included, for a window of a given length. One instance serves one thread.</summary>
internal sealed class Fitter(Increments increments, KnotPlacement placement, int knots, int steps)
{
    private readonly Moments moments = new(increments, knots);
    private readonly LeastSquares leastSquares = new(increments, knots);
    private readonly Autocorrelation autocorrelation = new(increments, steps);
    private readonly double[] residuals = new double[increments.Count];

    /// <summary>The full model, and the plain one: no modulation, one σ, and white noise.</summary>
    public (Model Full, Model Plain) Fit(ModelForm form, int? withoutSeason = null)
    {
        moments.Sum(placement.Place(form, withoutSeason), season => season != withoutSeason);
        Equation[] equations = leastSquares.Fit(moments, form.Target(increments.Slots), form.Target(increments.Slots, plain: true), form.Source());
        (Equation target, Equation plain, Equation source) = (equations[0], equations[1], equations[2]);
        if (!Array.TrueForAll(target.Sigma, sigma => sigma > 0))
            throw new AttributionException("The fit leaves the target no noise at some time of day, so it has no probabilities. Check that no control is derived from the target, and that the target was not interpolated.");

        Residuals.Evaluate(target, increments, standardised: true, residuals);
        double[] rho = autocorrelation.Of(residuals, withoutSeason);
        if (Array.Exists(rho, double.IsNaN))
            throw new AttributionException($"The baseline has too few pairs of increments up to {steps - 1} steps apart to give the noise over the event's window. Shorten the event, or add baseline years.");
        return (new Model(target, source, NoiseCorrelation.From(rho)), new Model(plain, source, NoiseCorrelation.White(steps)));
    }
}
