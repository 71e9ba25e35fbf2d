using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Tests;

/// <summary>
/// Made-up summers from equations of the fitted form, so that the truth is known:
/// dY = (−θ Y + effect × (0.3 − X) + 0.5 C + 3 sin h + 20 θ) dt + σ dW, and dX = −(X − 0.3)/20 dt + 0.015 dW'.
/// </summary>
internal sealed record KnownWorld(int Seed, int StepsPerDay = 8, int Seasons = 12)
{
    public static readonly Season Summer = new(6, 3);
    public static readonly ParallelOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    public double Relaxation { get; init; } = 0.8;

    /// <summary>Per day, for each unit that the source is below 0.3.</summary>
    public double Effect { get; init; } = 25;

    public double Sigma { get; init; } = 1.5;

    /// <summary>The noise's autocorrelation over one step.</summary>
    public double Memory { get; init; }

    /// <summary>By how much the effect grows for each unit of C.</summary>
    public double ByControl { get; init; }

    /// <summary>The same, for each degree above 20.</summary>
    public double ByTarget { get; init; }

    /// <summary>
    /// By how much the target's noise grows for each unit that the source is below 0.3, up to 0.1 either way.
    /// </summary>
    public double NoiseByDryness { get; init; }

    /// <summary>The source's loss per day for each degree above 20.</summary>
    public double Drying { get; init; }

    /// <summary>By how much the target's noise grows for each unit of C.</summary>
    public double NoiseByControl { get; init; }

    /// <summary>A further effect, per day, for each unit that the source is below 0.21.</summary>
    public double Edge { get; init; }

    /// <summary>What the source adds to C within a day or two, for each unit that it is below 0.3.</summary>
    public double Mediation { get; init; }

    /// <summary>
    /// What is added to the observed target in each later season. The observed source loses a 50th of it.
    /// </summary>
    public double Trend { get; init; }

    /// <summary>The source's noise is mostly rare jumps and a steady fall.</summary>
    public bool Rains { get; init; }

    /// <summary>The share of the values that are knocked out, outside the event's season.</summary>
    public double Gaps { get; init; }

    public ModelForm Form { get; init; } =
        new(5, TailRule.Linear, [new ControlRole(Diurnal: true, DrivesSource: true)]);

    public int EventSteps { get; init; } = 21;

    /// <summary>The event is in the last season, which is kept dry.</summary>
    public Episode Episode(GlobalTemperature climate = null)
    {
        var random = new Random(Seed);
        double step = 1.0 / StepsPerDay;
        List<CalendarTime> times = [];
        List<double>[] series =
        [
            [],
            [],
            [],
        ];
        for (int year = 2000; year <= 2000 + Seasons; year++)
        {
            bool isEvent = year == 2000 + Seasons;
            double y = 20;
            double x = 0.3 + 0.047 * Normal.Sample(random, 0, 1);
            double c = 0;
            double noise = 0;
            double caused = Mediation * (0.3 - x);
            double trend = Trend * (year - 2000 - Seasons / 2.0);
            for (
                CalendarTime time = Summer.Opening(year);
                time < Summer.Closing(year);
                time += TimeSpan.FromDays(1) / StepsPerDay
            )
            {
                x = isEvent && time.Month < 8 ? 0.23 : x;
                times.Add(time);
                foreach ((List<double> values, double value) in series.Zip([y + trend, x - trend / 50, c + caused]))
                    values.Add(!isEvent && random.NextDouble() < Gaps ? double.NaN : value);
                noise = Memory * noise + Math.Sqrt(1 - Memory * Memory) * Normal.Sample(random, 0, 1);
                double kick = NoiseAt(x) * (1 + NoiseByControl * c) * noise;
                (y, x) = (y + step * Drift(y, x, c + caused, time) + kick, NextSource(y, x, random));
                caused += step * (Mediation * (0.3 - x) - caused);
                c += -step * c / 3 + 2 * Math.Sqrt(step) * Normal.Sample(random, 0, 1);
            }
        }
        Samples Named(string name, int i) => Samples.Present(name, [.. times], [.. series[i]]);
        var start = new DateTime(2000 + Seasons, 8, 1, 0, 0, 0, DateTimeKind.Utc);
        return Records.Episode.Extract(
            new Alignment(Named("target", 0), Named("source", 1), [Named("C", 2)]),
            Summer,
            2000,
            2000 + Seasons,
            new EventTimes(start, start + EventSteps * (TimeSpan.FromDays(1) / StepsPerDay), EndsAtPeak: false),
            climate: climate
        );
    }

    public double Drift(double y, double x, double c, CalendarTime time) =>
        -Relaxation * (y - 20)
        + Effect * (0.3 - x) * (1 + ByControl * c + ByTarget * (y - 20))
        + Edge * Math.Max(0, 0.21 - x)
        + 0.5 * c
        + 3 * double.SinPi(2 * time.TimeOfDay.TotalDays);

    /// <summary>Of one step.</summary>
    public double NoiseAt(double x) =>
        Sigma * (1 + NoiseByDryness * Math.Clamp(0.3 - x, -0.1, 0.1)) / Math.Sqrt(StepsPerDay);

    public double NextSource(double y, double x, Random random) =>
        x
        - ((x - 0.3) / 20 + Drying * (y - 20)) / StepsPerDay
        + 0.015
            / Math.Sqrt(StepsPerDay)
            * (
                Rains
                    ? ((random.NextDouble() < 0.02 ? 1 : 0) - 0.02) / 0.14 + Normal.Sample(random, 0, 0.2)
                    : Normal.Sample(random, 0, 1)
            );

    /// <summary>The same equations as a model, with no error of fitting.</summary>
    public Model TrueModel(bool feedback)
    {
        TentBasis target = new(10, 30, 3, TailRule.Linear);
        TentBasis source = new(0.2, 0.4, 3, TailRule.Linear);
        TentBasis control = new(-5, 5, 3, TailRule.Linear);
        static double[] At(TentBasis basis, Func<double, double> value) =>
            [.. Enumerable.Range(0, 3).Select(knot => value(basis.Knot(knot)))];
        Interaction[] interactions =
        [
            .. new Interaction[] { new(0, 20, [ByTarget]), new(2, 0, [ByControl]) }.Where(term =>
                term.Coefficients[0] != 0
            ),
        ];
        double[] effect = At(source, x => Effect * (0.3 - x));
        return new Model(
            new Equation(
                0,
                [Relaxation],
                [new(1, source, 1, effect), new(2, control, 1, At(control, c => 0.5 * c))],
                [20 * Relaxation, 3],
                [],
                [Sigma]
            )
            {
                Interactions = interactions,
                Shape = effect,
                Amplitudes =
                [
                    new(
                        1,
                        source,
                        [.. Enumerable.Repeat(At(source, x => 1 + NoiseByDryness * (0.3 - x)), StepsPerDay)]
                    ),
                ],
            },
            new Equation(1, [0.05], [new(0, target, 1, At(target, y => -Drying * (y - 20)))], [0.015], [], [0.015]),
            NoiseCorrelation.From([.. Enumerable.Range(0, EventSteps).Select(lag => Math.Pow(Memory, lag))])
        )
        {
            Parts = new ModelParts
            {
                Modifiers = [.. interactions.Select(term => term.Modifier)],
                Variance = NoiseByDryness != 0,
                Feedback = feedback,
            },
        };
    }

    public KnownWorld With(ModelParts parts) => this with { Form = Form with { Parts = parts } };

    /// <summary>One record's fit may be off by 15%, so a bias shows only in a mean.</summary>
    public double MeanOverRecords(Func<Fitted, double> value) =>
        Enumerable.Range(1, 12).Average(seed => value((this with { Seed = seed }).Fit()));

    public static Scenario ScenarioOf(Episode episode, double[] thresholds = null) =>
        Question.Paper(Bounds.None).ScenarioOf(episode, new(thresholds));

    public Fitted Fit()
    {
        Episode episode = Episode();
        var increments = new Increments(episode.Baseline, Summer);
        Scenario scenario = ScenarioOf(episode);
        return new Fitted(increments, BaselineFit.Of(increments, Form, EventSteps, OneThread), scenario);
    }
}

internal sealed record Fitted(Increments Increments, BaselineFit Fit, Scenario Scenario)
{
    public Model Model => Fit.Model;

    public Counterfactual Attribute(int paths, ParallelOptions threads = null) =>
        DirectCounterfactual.Run(FittedModels.Of(Fit), Scenario, paths, seed: 1, threads ?? KnownWorld.OneThread);

    public Refits Refit(BootstrapPlan plan) => Refits.Run(Increments, Model, Scenario, plan, KnownWorld.OneThread);

    public TerminalLaw Law(int paths)
    {
        Counterfactual result = Attribute(paths);
        return new TerminalLaw(
            result.Numbers[Quantity.CounterfactualMean],
            result.Numbers[Quantity.CounterfactualSpread],
            result.Paths.Warmings
        );
    }
}
