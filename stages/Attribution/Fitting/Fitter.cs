using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Fits whole models (paper, Secs. V A and VII A 1) for a window of a given length: the knots, the drifts and σ, and
/// then the noise's amplitude and autocorrelation. One instance serves one thread.
/// </summary>
internal sealed class Fitter(Increments increments, KnotPlacement placement, ModelForm form, int steps)
{
    private readonly Moments moments = new(increments, form.Knots, form.Parts.ExtraFeatureCount);
    private readonly LeastSquares leastSquares = new(increments, form.Knots, form.Parts.ExtraFeatureCount);
    private readonly Autocorrelation autocorrelation = new(increments, steps);
    private readonly ReusedArrays<double> extraValues = new(increments.Count);
    private readonly double[] residuals = GC.AllocateUninitializedArray<double>(increments.Count);

    /// <summary>A model of the same source, whose residuals and recovery are taken over. Null to find them anew.</summary>
    public Model? Lender { get; init; }

    /// <summary>The model of every season, with all that a counterfactual needs.</summary>
    public Model FitWhole()
    {
        Model model = Fit().Full;
        MediatorFit[] mediators = MediatorFit.Of(increments, model.Bases[Record.SourceIndex], form.Parts);
        return model with { Mediators = Array.ConvertAll(mediators, mediator => mediator.Fit(_ => 1)) };
    }

    /// <summary>The full model, and the plain one: additive, with no modulation, one σ, and white noise.</summary>
    public (Model Full, Model Plain) Fit(int? withoutSeason = null)
    {
        (Equation target, Equation plainTarget, Equation source) = FitAdditiveEquations(withoutSeason);
        RequireNoise(target);
        if (form.Parts.ExtraFeatureCount > 0)
            (target, source) = RefitWithExtraFeatures(target, withoutSeason);

        (target, NoiseCorrelation correlation) = FitTargetNoise(target, withoutSeason);
        ResidualPool? sourceNoise = Lender?.SourceNoise;
        source = source with { Recovery = Lender?.Source.Recovery };
        if (form.Parts.Resampled && Lender is null)
        {
            Residuals.Evaluate(source, increments, standardised: false, residuals);
            source = source with
            {
                Recovery = Recovery.Fit(increments, target.Components[0].Basis, residuals, withoutSeason),
            };
            sourceNoise = PoolOf(source, withoutSeason);
        }

        var full = new Model(target, source, correlation) { Parts = form.Parts, SourceNoise = sourceNoise };
        var plain = new Model(plainTarget, source, NoiseCorrelation.White(steps))
        {
            Parts = form.Parts.Plain,
            SourceNoise = sourceNoise,
        };
        return (full, plain);
    }

    // One pass over the increments gives the moments, and all three regressions are solved from those.
    private (Equation Target, Equation PlainTarget, Equation Source) FitAdditiveEquations(int? withoutSeason)
    {
        TentBasis[] bases = placement.Place(form, withoutSeason);
        moments.Sum(bases, season => season != withoutSeason);
        EquationForm target = form.Target(increments.StepsPerDay);
        EquationForm plainTarget = form.Target(increments.StepsPerDay, plain: true);
        Equation[] equations = leastSquares.Fit(moments, target, plainTarget, form.Source());
        return (equations[0], equations[1], equations[2]);
    }

    // The interactions and the instruments are built from the additive fit, so they need a second regression.
    private (Equation Target, Equation Source) RefitWithExtraFeatures(Equation additive, int? withoutSeason)
    {
        var extra = new ExtraFeatures(increments, form.Parts, additive, withoutSeason, extraValues.Again());
        moments.AddExtraFeatures(extra, season => season != withoutSeason);
        Equation[] equations = leastSquares.Fit(moments, form.WholeTarget(increments.StepsPerDay), form.WholeSource());
        return (equations[0], equations[1]);
    }

    // Gives the target its amplitudes m, if the model has them. ρ is then the autocorrelation of z / m.
    private (Equation Target, NoiseCorrelation Correlation) FitTargetNoise(Equation target, int? withoutSeason)
    {
        Residuals.Evaluate(target, increments, standardised: true, residuals);
        if (form.Parts.Variance)
        {
            double Weight(int season) => season == withoutSeason ? 0 : 1;
            AmplitudeFit[] fits = AmplitudeFit.Of(target, increments, form.Parts.Smoothing, residuals, Weight);
            target = target with { Amplitudes = Array.ConvertAll(fits, fit => fit.Fit(Weight)) };
        }
        foreach (Amplitude amplitude in target.Amplitudes)
            amplitude.RemoveFrom(increments, residuals);

        double[] rho = autocorrelation.Of(residuals, withoutSeason);
        if (Array.Exists(rho, double.IsNaN))
        {
            throw new AttributionException(
                $"The baseline has too few pairs of increments up to {steps - 1} steps apart to give the "
                    + "noise over the event's window. Shorten the event, or add baseline years."
            );
        }
        return (target, NoiseCorrelation.From(rho));
    }

    // The source's residuals, standardised and in order of time.
    private ResidualPool PoolOf(Equation source, int? withoutSeason)
    {
        double scale = Math.Sqrt(increments.Step) / source.SigmaAt(0);
        List<float> line = new(increments.Count + increments.Stretches.Length * increments.StepsPerDay);
        foreach (Stretch stretch in increments.Stretches.Where(stretch => stretch.Season != withoutSeason))
        {
            // At least one NaN marks the break, and more bring the line to the stretch's time of day.
            line.Add(float.NaN);
            while (line.Count % increments.StepsPerDay != stretch.Slot)
                line.Add(float.NaN);
            foreach (int i in increments.Along(stretch))
                line.Add((float)(scale * residuals[i]));
        }
        return new ResidualPool([.. line], increments.StepsPerDay);
    }

    private static void RequireNoise(Equation target)
    {
        if (!Array.TrueForAll(target.Sigma, sigma => sigma > 0))
        {
            throw new AttributionException(
                "The fit leaves the target no noise at some time of day, so it has no probabilities. "
                    + "Check that no control is derived from the target, and that the target was not interpolated."
            );
        }
    }
}
