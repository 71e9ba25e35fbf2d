using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <param name="Truth">The warming that was planted in the event.</param>
/// <param name="Found">What the whole method made of it. It has no numbers if the method refused.</param>
internal sealed record Planting(double Truth, Outcome Found);

/// <summary>
/// Tries the method on a known effect in the user's own weather. The fitted effect is taken out of the target. The baseline
/// then gets a made-up source, which that same weather dries, but which has acted on nothing. Last, an effect of it is added.
/// </summary>
internal sealed class PlantedEffect
{
    // The planted effect builds up over so many days, whatever the fit's own relaxation.
    private const double LagDays = 1;

    private readonly Increments increments;
    private readonly Scenario scenario;
    private readonly Record bare;
    private readonly double[] bareEvent;
    private readonly double usualSource;
    private readonly double sourceSpread;

    // The replay is the fitted effect at each row of the window.
    private PlantedEffect(Increments increments, Model model, Scenario scenario, double[] replay)
    {
        this.increments = increments;
        this.scenario = scenario;
        usualSource = increments.Centres[Record.SourceIndex];
        sourceSpread = Math.Sqrt(Statistics.Variance(increments.Drivers[Record.SourceIndex]));
        bare = increments
            .Baseline.With(Record.TargetIndex, WithoutEffect(model))
            .With(Record.SourceIndex, MadeUpSource(model));
        bareEvent = [.. scenario.Window.Rows.Target.Zip(replay, (observed, warming) => observed - warming)];
    }

    /// <returns>
    /// An effect of one spread of the event for each standard deviation of the source, and then none. Neither for an event that
    /// cannot be replayed, or for a question about a control.
    /// </returns>
    public static Planting[] Run(
        Increments increments,
        Model model,
        Scenario scenario,
        ModelForm form,
        BootstrapPlan plan,
        ParallelOptions threads
    )
    {
        if (scenario.IsOutlook || scenario.Intervention.Driver != Record.SourceIndex)
            return [];

        scenario = scenario with { Intervention = Intervention.Paper };
        Outcome? own = Simulator.Outcome(
            model,
            scenario,
            plan.Paths,
            new RandomStream(plan.Seed, Purpose.BootstrapPaths),
            threads
        );
        if (own is null || double.IsNaN(own[Quantity.Replayed]) || scenario.Window.Rows.Target.Any(double.IsNaN))
            return [];

        var bed = new PlantedEffect(increments, model, scenario, own.Along(Quantity.Replay));
        return [bed.Plant(own[Quantity.Spread], form, plan, threads), bed.Plant(0, form, plan, threads)];
    }

    // The size is the warming where the source is one standard deviation low.
    private Planting Plant(double size, ModelForm form, BootstrapPlan plan, ParallelOptions threads)
    {
        // It steepens toward the dry end, in a form that the model does not have.
        double Effect(double source) =>
            size * (Math.Exp((usualSource - source) / sourceSpread / 2) - 1) / (Math.Exp(0.5) - 1);
        double pace = 1 - Math.Exp(-increments.Step / LagDays);

        double[] target = [.. bare.Target];
        foreach (int[] rows in increments.Stretches.Select(RowsOf))
        {
            double warming = Effect(bare.Source[rows[0]]);
            foreach (int row in rows)
            {
                target[row] += warming;
                warming += pace * (Effect(bare.Source[row]) - warming);
            }
        }

        Record window = scenario.Window.Rows;
        var planted = new double[window.Count];
        for (int k = 0; k < scenario.Window.Steps; k++)
        {
            planted[k + 1] =
                planted[k] + pace * (Effect(window.Source[k]) - Effect(scenario.Reference[k]) - planted[k]);
        }
        double[] happened = [.. bareEvent.Zip(planted, (value, warming) => value + warming)];

        double Statistic(double[] course) => scenario.Event.StatisticOf(course, window.StepsPerDay);
        Scenario asked = scenario with
        {
            Window = new Window(window.With(Record.TargetIndex, happened)),
            Thresholds = [],
        };
        return new Planting(
            Statistic(happened) - Statistic(bareEvent),
            Attribute(bare.With(Record.TargetIndex, target), asked, form, plan, threads)
        );
    }

    private Outcome Attribute(
        Record baseline,
        Scenario asked,
        ModelForm form,
        BootstrapPlan plan,
        ParallelOptions threads
    )
    {
        try
        {
            var planted = new Increments(baseline, increments.Season);
            var fit = BaselineFit.Of(planted, form, asked.Window.Steps, threads);
            Counterfactual direct = DirectCounterfactual.Run(
                FittedModels.Of(fit),
                asked,
                plan.Paths,
                plan.Seed,
                threads,
                Shortcuts.Alone
            );
            Outcome numbers = direct.Numbers.With(Refits.Run(planted, fit.Model, asked, plan, threads).Ranges());
            return HeadlineWarming.Of(fit.Model.Parts.IsPaper, numbers).AddTo(numbers);
        }
        catch (AttributionException)
        {
            return Outcome.None;
        }
    }

    // The two free runs differ by the source's effect. Rows that start no increment are left out.
    private double[] WithoutEffect(Model model)
    {
        Record baseline = increments.Baseline;
        double[] level = Array.ConvertAll(baseline.Source, value => double.IsNaN(value) ? value : usualSource);
        var levelled = new Increments(baseline.With(Record.SourceIndex, level), increments.Season);
        double[] withSource = new FreeRun(increments).Follow(model.Target).Errors(blind: false);
        double[] without = new FreeRun(levelled).Follow(model.Target).Errors(blind: false);

        double[] target = Array.ConvertAll(baseline.Target, _ => double.NaN);
        foreach ((int i, int row) in increments.Rows.Index())
            target[row] = baseline.Target[row] - (without[i] - withSource[i]);
        return target;
    }

    // The source's own equation under each stretch's weather, but with the start and the noise of the one half a record away.
    private double[] MadeUpSource(Model model)
    {
        double[] real = increments.Drivers[Record.SourceIndex];
        double[] residuals = Residuals.Of(model.Source, increments);
        (double lowest, double highest) = VectorMath.Range(real);
        double persistence = 1 - increments.Step * Math.Max(0, model.Source.Relaxation[0]);
        int half = increments.Stretches[increments.Stretches.Length / 2].First;

        double[] source = Array.ConvertAll(increments.Baseline.Source, _ => double.NaN);
        foreach (Stretch stretch in increments.Stretches)
        {
            int Donor(int step) => increments.Chronological[(stretch.First + half + step) % increments.Count];
            ReadOnlySpan<int> along = increments.Along(stretch);
            double apart = real[Donor(0)] - real[along[0]];
            for (int step = 0; step < along.Length; step++)
            {
                int own = along[step];
                double value = Math.Clamp(real[own] + apart, lowest, highest);
                source[increments.Rows[own]] = value;
                apart = persistence * (value - real[own]) + increments.Step * (residuals[Donor(step)] - residuals[own]);
            }
        }
        return source;
    }

    private int[] RowsOf(Stretch stretch) =>
        Array.ConvertAll(increments.Along(stretch).ToArray(), i => increments.Rows[i]);
}
