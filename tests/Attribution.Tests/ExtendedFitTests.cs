namespace Exceed.Attribution.Tests;

[Slow]
public class ExtendedFitTests
{
    private static readonly KnownWorld Long = new(Seed: 4, Seasons: 40);

    [Fact]
    public void Noise_with_memory_biases_the_least_squares_relaxation_and_not_the_instrumented_one()
    {
        KnownWorld world = Long with { Memory = 0.7, Relaxation = 2 };
        static double Rate(KnownWorld world) => world.MeanOverRecords(fitted => fitted.Model.Target.Relaxation[0]);
        Assert.InRange(Rate(world), 0, 1);
        Assert.Equal(2, Rate(world.With(new ModelParts { Instrumented = true })), 0.2);
        Assert.Equal(2, Rate((world with { Gaps = 0.02 }).With(new ModelParts { Instrumented = true })), 0.2);
    }

    [Fact]
    public void The_preset_recovers_a_warming_and_an_amplitude_that_the_papers_model_misses()
    {
        KnownWorld world = Long with { ByControl = 0.25, ByTarget = 0.08, NoiseByDryness = 5, Memory = 0.4 };

        // Under a high control, where the soil matters most.
        static Scenario Extreme(Fitted fitted) =>
            fitted.Scenario with
            {
                Window = fitted.Scenario.Window.With(2, Array.ConvertAll(fitted.Scenario.Reference, _ => 4.0)),
            };
        static double Warming(Model model, Fitted fitted) =>
            DirectCounterfactual
                .Run(
                    new FittedModels(model, model, fitted.Fit.Ranges),
                    Extreme(fitted),
                    1000,
                    seed: 1,
                    KnownWorld.OneThread
                )
                .Numbers[Quantity.Warming];
        static double Widening(Model model, Fitted fitted) =>
            TargetSteps.Of(model.Target, fitted.Scenario.Window) is var steps
                ? Enumerable.Range(0, 8).Sum(k => steps.NoiseAt(k, 0.24) / steps.NoiseAt(k, 0.34))
                : 0;
        double ShareOfTruth(KnownWorld fittedAs, Func<Model, Fitted, double> value) =>
            fittedAs.MeanOverRecords(fitted =>
                value(fitted.Model, fitted) / value(world.TrueModel(feedback: true), fitted)
            );

        Assert.All([ShareOfTruth(world, Warming), ShareOfTruth(world, Widening)], share =>
            Assert.InRange(share, 0, 0.7)
        );
        Assert.Equal(1, ShareOfTruth(Extended(world), Warming), 0.1);
        Assert.Equal(1, ShareOfTruth(Extended(world), Widening), 0.05);
    }

    [Fact]
    public void A_short_baseline_keeps_only_the_interactions_that_it_shows()
    {
        Assert.Equal(
            [2],
            Extended(new KnownWorld(Seed: 1, Seasons: 10) { ByControl = 0.4 }).Fit().Model.Parts.Modifiers
        );
        Assert.Empty(Extended(new KnownWorld(Seed: 1, Seasons: 10)).Fit().Model.Parts.Modifiers);
    }

    [Fact]
    public void Sigma_from_the_sums_is_that_of_the_residuals_under_every_extra_feature()
    {
        Fitted fitted = new KnownWorld(Seed: 2) { Gaps = 0.01 }
            .With(
                new ModelParts
                {
                    Modifiers = [-2, -1, 0, 2],
                    Instrumented = true,
                    Trend = true,
                    Smoothing = 0.1,
                }
            )
            .Fit();
        var residuals = new double[fitted.Increments.Count];
        Residuals.Evaluate(fitted.Model.Target, fitted.Increments, standardised: true, residuals);
        for (int slot = 0; slot < 8; slot++)
        {
            Assert.Equal(
                1,
                Statistics.Variance(
                    residuals.AsSpan(fitted.Increments.Start(slot, 0)..fitted.Increments.Start(slot + 1, 0))
                ),
                1e-8
            );
        }
    }

    [Fact]
    public void Resampled_noise_calibrates_a_source_with_rain_where_white_noise_does_not()
    {
        double ShareInLowestTenth(ModelParts parts)
        {
            KnownWorld world = (Long with { Rains = true }).With(parts);
            var plan = new HindcastPlan(world.EventSteps, TimeSpan.Zero, Bounds.None, 500, Seed: 1);
            Fitted fitted = world.Fit();
            return Hindcast
                .Run(fitted.Increments, fitted.Model, plan, KnownWorld.OneThread)
                .Full.Average(one => one.SourcePit < 0.1 ? 1.0 : 0);
        }
        Assert.InRange(ShareInLowestTenth(ModelParts.Paper), 0, 0.01);
        Assert.InRange(ShareInLowestTenth(new ModelParts { Resampled = true }), 0.05, 0.16);
    }

    [Fact]
    public void A_resampled_path_follows_the_residuals_at_their_own_time_of_day_and_restarts_at_a_gap()
    {
        var pool = new ResidualPool([float.NaN, 1, 2, 3, float.NaN, float.NaN, 6, 7, 8], stepsPerDay: 2);
        var noise = new float[4 * NoiseBlock.Paths];
        pool.Draw(new RandomStream(1, Purpose.Hindcast), 0, [1, 0, 1, 0], noise);
        string[] paths =
        [
            .. Enumerable
                .Range(0, NoiseBlock.Paths)
                .Select(path => string.Concat(Enumerable.Range(0, 4).Select(k => noise[k * NoiseBlock.Paths + path]))),
        ];
        Assert.All(paths, path =>
            Assert.Matches("^(12|3[268]|78)(?<=2)3[268]$|^(3[268]|78)(?<=6)78$|^(38|78)(12|3[268]|78)$", path)
        );
        Assert.Equal("137", string.Concat(paths.Select(path => path[0]).Distinct().Order()));
    }

    [Fact]
    public void A_control_that_drives_the_source_alone_stays_out_of_the_targets_equation()
    {
        KnownWorld world = new KnownWorld(Seed: 2) with
        {
            Form = new(5, TailRule.Linear, [new ControlRole(false, DrivesSource: true, DrivesTarget: false)]),
        };
        Fitted fitted = world.Fit();
        Assert.Equal(
            [
                [1],
                [0, 2],
            ],
            new[] { fitted.Model.Target, fitted.Model.Source }.Select(equation =>
                equation.Components.Select(component => component.Driver).ToArray()
            )
        );
        Assert.Equal(world.Form.Controls, ModelForm.Of(fitted.Model).Controls);
        Assert.Equal(["source"], fitted.Attribute(300).Effects.Select(driver => driver.Driver));
    }

    [Fact]
    public void An_events_range_holds_the_means_and_a_scarce_count_gives_no_range()
    {
        Fitted fitted = Extended(Long with { NoiseByDryness = 5, Seasons = 20 }).Fit();
        Scenario scenario = fitted.Scenario with { Event = new(EventKind.Maximum), Thresholds = [22, 40] };
        Outcome ranges = (fitted with { Scenario = scenario })
            .Refit(new BootstrapPlan(60, 500, Weighting.Dirichlet, 1, WarmingRange.Event))
            .Ranges();
        double warming = (fitted with { Scenario = scenario }).Attribute(2000).Numbers[Quantity.Warming];

        double[] nested =
        [
            ranges.RangeOf(Quantity.Warming).Low,
            ranges.RangeOf(Quantity.MeanWarming).Low,
            warming,
            ranges.RangeOf(Quantity.MeanWarming).High,
            ranges.RangeOf(Quantity.Warming).High,
        ];
        Assert.Equal(nested.Order(), nested);
        Assert.Equal(
            (0, true, Interval.Unknown),
            (
                ranges[Quantity.Failed],
                ranges.RangeOf(Quantity.RiskRatio, 0).Low >= 1,
                ranges.RangeOf(Quantity.RiskRatio, 1)
            )
        );
    }

    [Theory, InlineData(0), InlineData(1.3), InlineData(-7)]
    public void The_crps_of_a_gaussian_is_its_formula(double z)
    {
        double formula =
            2 * (z * (1 - 2 * Gaussian.Survival(z)) + 2 * Math.Exp(Gaussian.LogDensity(z)) - 1 / Math.Sqrt(Math.PI));
        Assert.Equal(formula, new TerminalLaw(10, 2, [0]).Crps(10 + 2 * z), 1e-3 * formula);
    }

    [Fact]
    public void Hindcasts_of_a_windows_maximum_are_calibrated_where_the_model_is_true()
    {
        var plan = new HindcastPlan(Long.EventSteps, TimeSpan.Zero, Bounds.None, 500, Seed: 1)
        {
            Event = new(EventKind.Maximum),
        };
        Fitted fitted = Long.Fit();
        var hindcast = Hindcast.Run(fitted.Increments, fitted.Model, plan, KnownWorld.OneThread);
        Assert.InRange(HindcastScores.Of(hindcast.Full, 0, 0).Cover90, 0.84, 0.96);
    }

    private static KnownWorld Extended(KnownWorld world) => world.With(ModelParts.Extended(world.Form.Controls));
}
