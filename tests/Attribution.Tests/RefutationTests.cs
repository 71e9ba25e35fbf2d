using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Tests;

/// <summary>Each check of the verdict, on a sound record and on one with the fault that it is there to find.</summary>
public class RefutationTests
{
    private static readonly KnownWorld World = new KnownWorld(Seed: 1, Seasons: 40).With(
        new ModelParts { Smoothing = 1 }
    );

    [Fact]
    public void A_sound_record_passes_every_check()
    {
        Study study = StudyOf(World.Episode());
        Outcome numbers = study.Numbers();

        Assert.Equal([], VerdictOf(study).Concerns);
        Assert.Equal(1, numbers[Quantity.Detected]);
        Assert.InRange(numbers[Quantity.EarlierShare] / numbers[Quantity.SourcePersistence], 0.8, 1.2);
    }

    [Fact]
    public void A_sound_record_without_an_effect_is_supported_and_detects_none()
    {
        Study study = StudyOf((World with { Effect = 0 }).Episode());

        Assert.Equal((Grade.Supported, 0), (VerdictOf(study).Grade, study.Numbers()[Quantity.Detected]));
    }

    [Fact]
    public void Noise_for_a_control_has_no_skill()
    {
        Episode episode = World.Episode();
        var random = new Random(1);
        foreach (double[] control in new[] { episode.Baseline, episode.Window }.Select(rows => rows.Variables[2]))
            Normal.Samples(random, control, 0, 2);

        Assert.Contains(Concern.ControlsLackSkill, VerdictOf(StudyOf(episode)).Concerns);
    }

    [Fact]
    public void A_heat_that_no_input_explains_is_implausible()
    {
        Episode episode = World.Episode();
        for (int row = 1; row < episode.Window.Count; row++)
            episode.Window.Target[row] += 10;

        Assert.Equal([Concern.ImplausibleEvent], VerdictOf(StudyOf(episode)).Concerns);
    }

    [Fact]
    public void A_source_that_only_echoes_the_days_heat_loses_its_effect_with_that_of_days_before()
    {
        Episode episode = (World with { Effect = 0 }).Episode();
        Record baseline = episode.Baseline;

        // It falls with the heat of the step that is to come.
        for (int row = 0; row + 1 < baseline.Count; row++)
            baseline.Source[row] -= 0.03 * (baseline.Target[row + 1] - baseline.Target[row]);

        Assert.Contains(Concern.EarlierSourceLosesEffect, VerdictOf(StudyOf(episode)).Concerns);
    }

    [Fact]
    public void Shuffled_seasons_find_a_small_part_of_a_real_effect()
    {
        Fitted fitted = new KnownWorld(Seed: 1, Seasons: 40) { Gaps = 0.01 }.Fit();

        double[] shuffled = fitted.Refit(new BootstrapPlan(1, 256, Weighting.Resample, 1)).Shuffled;

        double warming = fitted.Attribute(2000).Numbers[Quantity.Warming];
        Assert.Equal(4, shuffled.Distinct().Count());
        Assert.All(shuffled, found => Assert.InRange(found / warming, -0.3, 0.3));
    }

    [Fact]
    public void A_planted_effect_is_recovered_and_none_is_found_where_none_was_planted()
    {
        Fitted fitted = World.Fit();
        var plan = new BootstrapPlan(40, 256, Weighting.Resample, 1);

        Planting[] plantings = PlantedEffect.Run(
            fitted.Increments,
            fitted.Model,
            fitted.Scenario,
            World.Form,
            plan,
            KnownWorld.OneThread
        );

        double planted = plantings[0].Truth;
        Assert.InRange(planted, 1, 5);
        Assert.Equal(0, plantings[1].Truth);
        Assert.All(plantings, one => Assert.Equal(one.Truth, one.Found[Quantity.Headline], tolerance: 0.25 * planted));
    }

    private static Study StudyOf(Episode episode)
    {
        var plan = new StudyPlan(World.Form, Question.Paper(Bounds.None), new ThresholdRule(), Seed: 1)
        {
            Paths = 1000,
            Bootstrap = new BootstrapPlan(40, 256, Weighting.Resample, 1) { FormDoubt = true, IsBalanced = true },
        };
        return Study.Run(episode, plan, KnownWorld.OneThread);
    }

    private static Verdict VerdictOf(Study study) =>
        Verdict.Of(
            study.Model.Parts,
            study.Numbers(),
            World.Seasons,
            hasRivals: true,
            holdsControl: true,
            failsCheck: false
        );
}
