using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Tests;

public class FormDoubtTests
{
    private const int Replicates = 2000;

    // Their probabilities are Q(0) and Q(2).
    private static readonly Outcome Replicate = new(Move(FormChoice.Tail, 2, 3, 0, 2).Moves)
    {
        [Quantity.RiskRatio] = 0.5 / Gaussian.Survival(2),
        [Quantity.Failed] = 0,
        [Quantity.RanAway] = 0,
    };

    [Fact]
    public void The_unshared_noise_is_a_normal_error_of_the_size_of_its_move()
    {
        Outcome ranges = RangesUnder(Move(FormChoice.SharedNoise, 0.5, -1, 0, 0.5));

        AssertRange(2 - 1.645 * 0.5, 2 + 1.645 * 0.5, ranges.RangeOf(Quantity.Warming));
        AssertRange(3 - 1.645, 3 + 1.645, ranges.RangeOf(Quantity.Replayed));
        AssertRange(
            0.5 / Gaussian.Survival(2 - 1.645 * 0.5),
            0.5 / Gaussian.Survival(2 + 1.645 * 0.5),
            ranges.RangeOf(Quantity.RiskRatio)
        );
    }

    [Theory]
    [InlineData(1, 1, 0, 2)]
    [InlineData(-1, 3, 0.25, 2.5)]
    [InlineData(-1, -2, 0.5, 2.5)]
    public void Another_form_gets_the_replicates_that_it_predicts_better_and_at_most_half(
        double firstLoss,
        double secondLoss,
        double weight,
        double high
    )
    {
        // The first of two seasons has all the weight in the first replicate, and none in the last.
        double[][] seasonWeights =
        [
            .. Enumerable
                .Range(0, Replicates)
                .Select(i => (i + 0.5) / Replicates)
                .Select(share => new[] { 1 - share, share }),
        ];

        Rival rival = Move(FormChoice.Tail, 0.5, 0.5, 0, 0).WeighedBy([firstLoss, secondLoss], seasonWeights);

        Assert.Equal(weight, rival.Weight);
        Assert.Equal(new Interval(2, high), RangesUnder(rival).RangeOf(Quantity.Warming));
    }

    [Fact]
    public void An_error_that_moves_both_worlds_alike_cannot_take_the_ratio_below_one()
    {
        Outcome ranges = RangesUnder(Move(FormChoice.SharedNoise, 0, 0, 2, 2));
        Assert.InRange(ranges[Quantity.RiskRatio.Low], 1, 1.2);
    }

    [Theory, InlineData(-3), InlineData(0), InlineData(1.7), InlineData(29), InlineData(80)]
    public void A_score_is_found_again_from_its_probability(double z) =>
        Assert.Equal(z, Gaussian.InverseLogSurvival(Gaussian.LogSurvival(z)), 1e-7);

    [Fact]
    public void The_mediated_part_may_vanish_or_treble_but_keeps_its_sign()
    {
        Outcome ranges = RangesUnder(Move(FormChoice.Mediators, -1, -1, 0, 0));
        AssertRange(1 - Math.Log(0.95), 1 - Math.Log(0.05), ranges.RangeOf(Quantity.Warming));
    }

    [Theory, InlineData(9, true), InlineData(10, false)]
    public void No_runaway_is_ever_the_end_of_a_range(int runaways, bool hasRange)
    {
        Outcome wild = new(Replicate) { [Quantity.Warming] = -1e9, [Quantity.RanAway] = 1 };
        Outcome ranges = RangesOf([
            .. Enumerable.Repeat(wild, runaways),
            .. Enumerable.Repeat(Replicate, 200 - runaways),
        ]);
        Assert.Equal(
            (runaways, hasRange ? new Interval(2, 2) : Interval.Unknown),
            ((int)ranges[Quantity.RanAway], ranges.RangeOf(Quantity.Warming))
        );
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
        Assert.Equal(
            alone.Replicates.Select(one => one[Quantity.Replayed]),
            doubted.Replicates.Select(one => one[Quantity.Replayed])
        );
        Assert.Equal(
            [FormChoice.Instrument, FormChoice.Tail, FormChoice.SharedNoise],
            doubted.Rivals.Select(rival => rival.Choice)
        );
    }

    [Fact]
    public void A_rivals_move_is_the_difference_to_that_other_fit()
    {
        var world = new KnownWorld(Seed: 3) { Memory = 0.6 };
        Fitted instrumented = world.With(new ModelParts { Instrumented = true }).Fit();
        double Replayed(Fitted fitted) => fitted.Attribute(256).Numbers[Quantity.Replayed];

        Rival rival = instrumented.Refit(new BootstrapPlan(1, 256, Weighting.Resample, 1) { FormDoubt = true }).Rivals[
            0
        ];

        Assert.Equal(Replayed(world.Fit()) - Replayed(instrumented), rival.Moves[Quantity.Replayed], 1e-6);
    }

    [Fact]
    public void Worlds_whose_noises_differ_in_size_may_share_only_part_of_it()
    {
        // The noise is 1.5 times its usual size at 0.2, and so the two worlds correlate halfway between 2/3 and 1.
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

        Near.Equal(Math.Sqrt(1 - 25.0 / 36) * whole, unshared, 0.02);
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

    private static Rival Move(
        FormChoice choice,
        double warming,
        double replayed,
        double factual,
        double counterfactual
    ) =>
        new(
            choice,
            new Outcome
            {
                [Quantity.Warming] = warming,
                [Quantity.Replayed] = replayed,
                [Quantity.FactualScore] = factual,
                [Quantity.CounterfactualScore] = counterfactual,
            }
        );

    private static Outcome RangesUnder(params Rival[] rivals) =>
        RangesOf([.. Enumerable.Repeat(Replicate, Replicates)], rivals);

    private static Outcome RangesOf(Outcome[] replicates, params Rival[] rivals) =>
        new Refits(replicates, rivals, WarmingRange.Mean).Ranges();

    private static void AssertRange(double low, double high, Interval range)
    {
        Near.Equal(low, range.Low, 0.01);
        Near.Equal(high, range.High, 0.01);
    }
}
