using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Tests;

public class FormDoubtTests
{
    // Their probabilities are Q(0) and Q(2).
    private static readonly Replicate[] Alike =
    [
        .. Enumerable.Repeat(
            new Replicate(false, 1, 20, 2, [0.5 / Gaussian.Survival(2)]) { Replayed = 3, LogFactual = [Math.Log(0.5)] },
            20_000
        ),
    ];

    [Fact]
    public void The_rivals_moves_add_as_independent_deviations()
    {
        Rival[] rivals =
        [
            new(FormChoice.Tail, 0.3, -0.6, [1], [new(0, 0.3)]),
            new(FormChoice.Trend, -0.4, 0.8, [1], [new(0, 0.4)]),
        ];

        var ranges = BootstrapRanges.Of(new Refits(Alike, rivals, []), 1);

        AssertRange(2 - 1.645 * 0.5, 2 + 1.645 * 0.5, ranges.Warming);
        AssertRange(3 - 1.645, 3 + 1.645, ranges.Replayed);
        AssertRange(
            0.5 / Gaussian.Survival(2 - 1.645 * 0.5),
            0.5 / Gaussian.Survival(2 + 1.645 * 0.5),
            ranges.RiskRatios[0]
        );
    }

    [Fact]
    public void An_error_that_moves_both_worlds_alike_cannot_take_the_ratio_below_one()
    {
        Rival level = new(FormChoice.Tail, 0, 0, [3], [new(2, 2)]);
        Assert.InRange(BootstrapRanges.Of(new Refits(Alike, [level], []), 1).RiskRatios[0].Low, 1, 1.2);
    }

    [Theory, InlineData(-3), InlineData(0), InlineData(1.7), InlineData(29), InlineData(80)]
    public void A_score_is_found_again_from_its_probability(double z) =>
        Assert.Equal(z, Gaussian.InverseLogSurvival(Gaussian.LogSurvival(z)), 1e-7);

    [Fact]
    public void The_mediated_part_may_vanish_or_treble_but_keeps_its_sign()
    {
        var ranges = BootstrapRanges.Of(new Refits(Alike, [new(FormChoice.Mediators, -1, -1, [0], [default])], []), 1);
        AssertRange(1 - Math.Log(0.95), 1 - Math.Log(0.05), ranges.Warming);
    }

    [Theory, InlineData(9, true), InlineData(10, false)]
    public void No_runaway_is_ever_the_end_of_a_range(int runaways, bool hasRange)
    {
        Replicate wild = Alike[0] with { Warming = -1e9, RanAway = true };
        var ranges = BootstrapRanges.Of(
            new Refits([.. Enumerable.Repeat(wild, runaways), .. Alike[..(200 - runaways)]], [], []),
            1
        );
        Assert.Equal((runaways, hasRange ? new Interval(2, 2) : Interval.Unknown), (ranges.RanAway, ranges.Warming));
    }

    [Fact]
    public void Rivals_are_fitted_only_on_request_and_leave_the_replicates_as_they_were()
    {
        Fitted fitted = new KnownWorld(Seed: 3) { Memory = 0.6, NoiseByDryness = 5 }
            .With(new ModelParts { Instrumented = true, Variance = true })
            .Fit();
        var plan = new BootstrapPlan(40, 256, Weighting.Resample, 1);

        Refits alone = fitted.Refit(plan);
        Refits doubted = fitted.Refit(plan with { FormDoubt = true });

        Assert.Empty(alone.Rivals);
        Assert.Equal(alone.Replicates.Select(one => one.Replayed), doubted.Replicates.Select(one => one.Replayed));
        Assert.Equal(
            [FormChoice.Instrument, FormChoice.Tail, FormChoice.Variance, FormChoice.SharedNoise],
            doubted.Rivals.Select(rival => rival.Choice)
        );
    }

    [Fact]
    public void A_rivals_move_is_the_difference_to_that_other_fit()
    {
        var world = new KnownWorld(Seed: 3) { Memory = 0.6 };
        Fitted instrumented = world.With(new ModelParts { Instrumented = true }).Fit();
        double Replayed(Fitted fitted) => fitted.Attribute(256).Terminal.WarmingReplayed;

        Rival rival = instrumented.Refit(new BootstrapPlan(1, 256, Weighting.Resample, 1) { FormDoubt = true }).Rivals[
            0
        ];

        Assert.Equal(Replayed(world.Fit()) - Replayed(instrumented), rival.Replayed, 1e-6);
    }

    [Fact]
    public void Worlds_whose_noises_differ_in_size_may_share_only_part_of_it()
    {
        // The noise is 1.5 times its usual size at 0.2, and so the two worlds may correlate at 2/3.
        var world = new KnownWorld(Seed: 1) { NoiseByDryness = 5 };
        Scenario dry = KnownWorld.ScenarioOf(world.Episode());
        dry = dry with
        {
            Window = dry.Window.With(1, Array.ConvertAll(dry.Reference, _ => 0.2)),
            Intervention = new(Reference: ReferenceKind.Fixed, Value: 0.3),
        };
        Model model = world.TrueModel(feedback: false);
        double whole = dry.Under(model).ConditionalSpread;

        double unshared = Simulator.UnsharedSpread(
            model,
            dry,
            20_000,
            new RandomStream(1, Purpose.BootstrapPaths),
            KnownWorld.OneThread
        );

        Near.Equal(Math.Sqrt(1 - 4.0 / 9) * whole, unshared, 0.02);
    }

    [Fact]
    public void A_control_sets_the_size_of_the_noise_too()
    {
        Model model = new KnownWorld(Seed: 1, Seasons: 40) { NoiseByControl = 0.08 }
            .With(new ModelParts { Variance = true })
            .Fit()
            .Model;
        double Amplitude(int driver, double at) =>
            Enumerable.Range(0, 8).Average(slot => model.Target.Amplitudes[driver].At(at, slot));
        Near.Equal(1.16 / 0.84, Amplitude(1, 2) / Amplitude(1, -2), 0.05);
        Near.Equal(1, Amplitude(0, 0.25) / Amplitude(0, 0.35), 0.05);
    }

    [Fact]
    public void Shuffled_seasons_find_a_small_part_of_a_real_effect()
    {
        Fitted fitted = new KnownWorld(Seed: 1, Seasons: 40) { Gaps = 0.01 }.Fit();
        double[] shuffled = fitted.Refit(new BootstrapPlan(1, 256, Weighting.Resample, 1)).Shuffled;
        double warming = fitted.Attribute(2000).Terminal.Warming;

        Assert.Equal(4, shuffled.Distinct().Count());
        Assert.All(shuffled, found => Assert.InRange(found / warming, -0.3, 0.3));
    }

    private static void AssertRange(double low, double high, Interval range)
    {
        Near.Equal(low, range.Low, 0.01);
        Near.Equal(high, range.High, 0.01);
    }
}
