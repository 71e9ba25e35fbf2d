using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>The smallest and largest value of a driver over the baseline's increments.</summary>
internal sealed record DriverRange(string Driver, double Lowest, double Highest);

/// <summary>What the paper recommends checking of a fit (Sec. VI E).</summary>
/// <param name="TauTarget">The relaxation time in days.</param>
/// <param name="SigmaTarget">√(Δ Var r) over all hours.</param>
/// <param name="Heteroscedasticity">corr(r², Y).</param>
/// <param name="AutocorrelationOneStep">Of r itself.</param>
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
);

/// <summary>The model of the whole baseline under each tail rule, checked for use over a window.</summary>
/// <param name="DailyAutocorrelation">Of the target's r, at lags of 1, 2, … days.</param>
internal sealed record BaselineFit(
    Model Model,
    Model OtherTail,
    DriverRange[] Ranges,
    FitDiagnostics Diagnostics,
    double[] DailyAutocorrelation
)
{
    public const int EnoughSeasons = 20;

    private const int IncrementsPerCoefficient = 5;
    private const int DiagnosedDays = 5;

    // Each season's sums are held at once for the bootstrap.
    private const long MostSums = 500_000_000;

    public static BaselineFit Of(Increments increments, ModelForm form, int steps, ParallelOptions threads)
    {
        RequireEnough(increments, form);
        var placement = new KnotPlacement(increments);
        form = PartSelection.Choose(increments, placement, form, threads);
        var models = new Model[2];
        threads.For(models.Length, i =>
            models[i] = new Fitter(increments, placement, i == 0 ? form : form.WithOtherTail(), steps).Fit().Full
        );
        Model model = models[0];
        RequireStable(model, increments, steps);

        double[] target = new double[increments.Count];
        double[] source = new double[increments.Count];
        Residuals.Evaluate(model.Target, increments, standardised: false, target);
        Residuals.Evaluate(model.Source, increments, standardised: false, source);
        double targetVariance = Statistics.Variance(target);
        double sourceVariance = Statistics.Variance(source);
        double[] rho = new Autocorrelation(increments, DiagnosedDays * increments.Slots + 1).Of(target);
        double[] daily = new double[DiagnosedDays];
        for (int day = 1; day <= DiagnosedDays; day++)
            daily[day - 1] = rho[day * increments.Slots];

        // What counts is the dependence that the amplitude leaves.
        AmplitudeFit.Remove(model.Target, increments, target);
        var diagnostics = new FitDiagnostics(
            increments.Years.Length,
            increments.Count,
            model.Target.Timescale,
            model.Source.Timescale,
            Math.Sqrt(increments.Step * targetVariance),
            Math.Sqrt(increments.Step * sourceVariance),
            1 - targetVariance / RateVariance(increments, Record.TargetIndex),
            1 - sourceVariance / RateVariance(increments, Record.SourceIndex),
            Statistics.Correlation(Array.ConvertAll(target, r => r * r), increments.Drivers[Record.TargetIndex]),
            rho[1]
        );
        return new BaselineFit(
            model,
            models[1],
            [.. increments.Baseline.Names.Zip(increments.Drivers, RangeOf)],
            diagnostics,
            daily
        );
    }

    private static DriverRange RangeOf(string driver, double[] values)
    {
        double lowest = values[0];
        double highest = values[0];
        foreach (double value in values)
        {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        return new DriverRange(driver, lowest, highest);
    }

    private static double RateVariance(Increments increments, int state)
    {
        ReadOnlySpan<double> stored = increments.Stored.Span;
        var rates = new double[increments.Count];
        for (int i = 0; i < rates.Length; i++)
            rates[i] = stored[i * Features.Stored + Features.FirstRate + state];
        return Statistics.Variance(rates);
    }

    private static void RequireEnough(Increments increments, ModelForm form)
    {
        if (increments.Count == 0)
        {
            Record rows = increments.Baseline;
            string present = string.Join(
                ", ",
                rows.Names.Select((name, i) => $"{name} {rows.Variables[i].Count(double.IsFinite):N0}")
            );
            throw new AttributionException(
                $"The baseline has no increments: no two rows {rows.Step.TotalHours:0.####} hours apart are "
                    + $"complete. Of its {rows.Count:N0} rows, these have values: {present}. "
                    + "The source needs the target's own times."
            );
        }
        if (increments.Years.Length < 2)
        {
            throw new AttributionException(
                $"The baseline has only one season with data ({increments.Years[0]}), "
                    + "and a climatology needs several. Widen baseline, or add data."
            );
        }
        int coefficients = (
            form.Parts.OnTrial.HasFlag(Trials.Modifiers)
                ? form.Target(increments.Slots)
                : form.WholeTarget(increments.Slots)
        ).Coefficients(form.Knots, increments.Slots);
        if (increments.Count < IncrementsPerCoefficient * coefficients)
        {
            throw new AttributionException(
                $"Too few increments for {form.Knots} knots: "
                    + $"the baseline has {increments.Count:N0}, and the {coefficients:N0} coefficients need at "
                    + $"least {IncrementsPerCoefficient * coefficients:N0}. Lower fit.knots, or add baseline years."
            );
        }
        long features = Features.Count(increments.Drivers.Length, form.Knots);
        if (features * features / 2 * increments.Slots * increments.Years.Length > MostSums)
        {
            throw new AttributionException(
                $"{form.Knots} knots on {increments.Drivers.Length} variables at {increments.Slots} steps a "
                    + $"day would need over {MostSums * sizeof(double) / 1_000_000_000} GB. "
                    + "Lower fit.knots, or average the data to a longer step."
            );
        }
    }

    private static void RequireStable(Model model, Increments increments, int steps)
    {
        // θ(h) may be negative for some hours; what counts is what is left of a disturbance after a whole day.
        double overDay = 1;
        foreach (double[] waves in increments.Waves)
            overDay *= 1 - increments.Step * Harmonics.Combine(model.Target.Relaxation, waves);
        if (!(Math.Abs(overDay) < 1))
        {
            throw new AttributionException(
                $"The fit is unstable: a disturbance of the target grows {Math.Abs(overDay):G4}-fold a day "
                    + "instead of dying away. Check the target for trends and jumps, "
                    + "and the controls for a copy of it."
            );
        }

        // A slow source's θ' is poorly known and may come out just below zero, which a short window does not feel.
        double overWindow = Math.Pow(Math.Abs(1 - increments.Step * model.Source.Relaxation[0]), steps);
        if (!(overWindow < 2))
        {
            throw new AttributionException(
                $"The fit is unstable: a disturbance of the source grows {overWindow:G4}-fold over the "
                    + "event's window. Check the source for trends and jumps, or shorten the event."
            );
        }
    }
}
