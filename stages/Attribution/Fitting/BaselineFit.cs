using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The model of the whole baseline, checked for use over a window. This is where a fit starts: <see cref="Fitter"/>
/// makes each model, by summing the <see cref="Increments"/> into <see cref="Moments"/>, from which
/// <see cref="LeastSquares"/> solves the equations.
/// </summary>
/// <param name="OtherTail">The same model, fitted under the tail rule that was not chosen.</param>
/// <param name="DailyAutocorrelation">The autocorrelation of the target's residuals at lags of 1, 2, … days.</param>
internal sealed record BaselineFit(
    Model Model,
    Model OtherTail,
    DriverRange[] Ranges,
    FitDiagnostics Diagnostics,
    double[] DailyAutocorrelation
)
{
    /// <summary>A baseline with fewer seasons counts as short.</summary>
    public const int EnoughSeasons = 20;

    /// <param name="steps">The length of the window that the model will be run over.</param>
    public static BaselineFit Of(Increments increments, ModelForm form, int steps, ParallelOptions threads)
    {
        FitChecks.RequireEnoughData(increments, form);
        var placement = new KnotPlacement(increments);
        ModelForm chosen = PartSelection.Choose(increments, placement, form, threads);

        ModelForm[] forms = [chosen, chosen.WithOtherTail()];
        var models = new Model[forms.Length];
        threads.For(forms.Length, i => models[i] = new Fitter(increments, placement, forms[i], steps).FitWhole());
        Model model = models[0];
        FitChecks.RequireStable(model, increments, steps);

        DriverRange[] ranges = [.. increments.Baseline.Names.Zip(increments.Drivers, DriverRange.Of)];
        (FitDiagnostics diagnostics, double[] dailyAutocorrelation) = FitDiagnostics.Of(model, increments);
        diagnostics = diagnostics with { OfControls = Skill.OfControls(increments, placement, chosen, threads) };
        return new BaselineFit(model, OtherTail: models[1], ranges, diagnostics, dailyAutocorrelation);
    }
}
