using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Tests;

public class EffectCurveTests
{
    private const int Gap = 9;

    private static readonly KnownWorld World = new(Seed: 3)
    {
        Memory = 0.6,
        NoiseByDryness = 5,
        ByControl = 0.1,
        Mediation = 20,
    };

    private static readonly Fitted Paper = World.Fit();

    private static readonly Fitted Extended = World
        .With(
            new ModelParts
            {
                Modifiers = [0, 2],
                Mediators = [2],
                Trend = true,
                Variance = true,
                Feedback = true,
            }
        )
        .Fit();

    private static readonly BootstrapPlan Plan = new(40, 256, Weighting.Dirichlet, 1) { FormDoubt = true };

    private static readonly Dictionary<string, Fitted> Cases = new()
    {
        ["the paper's model"] = Paper,
        ["the extended model"] = Extended,
        ["a cold event"] = Asking(new(Direction: Direction.Below), Intervention.Paper),
        ["a control"] = Asking(EventDefinition.Paper, new(Driver: 2)),
        ["half of the way to the ensemble's mean"] = Asking(
            EventDefinition.Paper,
            new(Reference: ReferenceKind.EnsembleMean, Strength: 0.5)
        ),
    };

    public static TheoryData<string> Questions => [.. Cases.Keys];

    [Theory, MemberData(nameof(Questions))]
    public void The_replay_and_its_band_end_at_the_replayed_warming_and_its_range(string question)
    {
        Counterfactual direct = Cases[question].Attribute(256);
        Refits refits = Cases[question].Refit(Plan);
        Interval headline = refits.Ranges().RangeOf(Quantity.Replayed);
        Interval[] band = Band(refits, Quantity.Replay);

        Assert.True(headline.Low < headline.High);
        Assert.Equal((0, new Interval(0, 0)), (direct.Numbers.Along(Quantity.Replay)[0], band[0]));
        Assert.Equal(direct.Numbers[Quantity.Replayed], direct.Numbers.Along(Quantity.Replay)[^1], 1e-12);
        Assert.Equal(headline.Low, band[^1].Low, 1e-12);
        Assert.Equal(headline.High, band[^1].High, 1e-12);
    }

    [Theory, InlineData("Mean"), InlineData("Maximum"), InlineData("Duration")]
    public void Another_kind_of_event_takes_its_statistic_of_the_replay(string kind)
    {
        var definition = new EventDefinition(Enum.Parse<EventKind>(kind), Days: kind == "Duration" ? 2 : 1);
        Counterfactual direct = Asking(definition, Intervention.Paper).Attribute(256);
        double[] observed = Extended.Scenario.Window.Rows.Target;
        double[] replayed =
        [
            .. observed.Zip(direct.Numbers.Along(Quantity.Replay), (value, warming) => value - warming),
        ];

        double difference = definition.StatisticOf(observed, 8) - definition.StatisticOf(replayed, 8);

        Assert.Equal(direct.Numbers[Quantity.Replayed], difference, 1e-12);
    }

    [Fact]
    public void A_gap_leaves_the_replay_and_its_band_as_they_were_before_it_and_unknown_after()
    {
        Fitted broken = WithGapIn(Extended, variable: 0);
        Interval[] band = Band(broken.Refit(Plan), Quantity.Replay);
        double[] replay = broken.Attribute(256).Numbers.Along(Quantity.Replay);

        Assert.Equal(Extended.Attribute(256).Numbers.Along(Quantity.Replay)[..Gap], replay[..Gap]);
        Assert.Equal(Band(Extended.Refit(Plan), Quantity.Replay)[..Gap], band[..Gap]);
        Assert.All(replay[Gap..], warming => Assert.Equal(double.NaN, warming));
        Assert.All(band[Gap..], range => Assert.False(range.IsKnown));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_flat_tail_does_not_take_a_gap_in_the_source_for_a_value(bool feedback)
    {
        ModelForm flat = World.Form.WithOtherTail() with { Parts = new ModelParts { Feedback = feedback } };
        Counterfactual direct = WithGapIn((World with { Form = flat }).Fit(), variable: 1).Attribute(256);

        Assert.True(direct.Numbers.Along(Quantity.Replay)[Gap] > 0);
        Assert.Equal(
            (double.NaN, double.NaN),
            (direct.Numbers.Along(Quantity.Replay)[Gap + 1], direct.Numbers[Quantity.Replayed])
        );
    }

    [Fact]
    public void The_formula_of_the_unshared_noise_agrees_with_its_simulation()
    {
        var stream = new RandomStream(1, Purpose.BootstrapPaths);
        (Model model, Scenario scenario) = (Extended.Model, Extended.Scenario);
        Near.Equal(
            Simulator.UnsharedSpread(model, scenario, 20_000, stream, KnownWorld.OneThread),
            Simulator.UnsharedSpreadByStep(model, scenario, 256, stream, KnownWorld.OneThread)[^1],
            0.02
        );
    }

    [Fact]
    public void The_response_of_a_linear_world_is_its_formula()
    {
        var linear = new KnownWorld(Seed: 3);
        ResponsePoint[] points = new ResponseCurve(Paper.Increments, Paper.Scenario).Of(linear.TrueModel(false));

        // 21 steps of an eighth of a day go this share of the way to effect / θ.
        double reached = 1 - Math.Pow(1 - 0.8 / 8, 21);
        Assert.All(points, point => Assert.Equal(-25 * point.Anomaly / 0.8 * reached, point.Effect, 1e-9));
        Assert.Equal(
            Paper.Scenario.Window.Rows.Source[..^1].Average(),
            points.Single(point => point.IsEvent).Level,
            1e-12
        );
        Assert.Equal(1, points.Select(point => point.BaselineShare).Where(double.IsFinite).Sum(), 1e-9);
    }

    [Theory, InlineData(1), InlineData(2)]
    public void The_response_is_that_of_the_whole_models_own_steps(int driver)
    {
        Scenario scenario = Extended.Scenario with { Intervention = new(driver), Event = new(EventKind.Mean) };
        (Model model, Window window) = (Extended.Model, scenario.Window);
        double Statistic(double anomaly)
        {
            double[] held = Array.ConvertAll(scenario.Normals.Variables[driver], normal => normal + anomaly);
            Window moved = driver == 1 ? Mediation.Without(model, window, SourceNode.Along(held)) : window;
            moved = moved.With(driver, held);
            var steps = TargetSteps.Of(model.Target, moved);
            List<double> course = [window.Rows.Target[0]];
            for (int k = 0; k < window.Steps; k++)
                course.Add(steps.Expected(k, course[k], moved.Rows.Source[k]));
            return course.Skip(1).Average();
        }

        ResponsePoint[] points = new ResponseCurve(Extended.Increments, scenario).Of(model);

        Assert.True(model.Mediators[0].Kept > 0);
        Assert.Equal(42, points.Length);
        Assert.All(points, point => Assert.Equal(Statistic(point.Anomaly) - Statistic(0), point.Effect, 1e-9));
    }

    [Fact]
    public void The_responses_range_is_nothing_at_the_normal_and_widens_with_the_doubt_about_form()
    {
        var curve = new ResponseCurve(Extended.Increments, Extended.Scenario);
        ResponsePoint[] points = curve.Of(Extended.Model);
        int own = Array.FindIndex(points, point => point.IsEvent);
        Interval[] Ranges(bool formDoubt) =>
            Band(Extended.Refit(Plan with { Response = curve, FormDoubt = formDoubt }), Quantity.Response);

        Interval[] doubted = Ranges(formDoubt: true);
        Interval sampled = Ranges(formDoubt: false)[own];

        Assert.Equal(new Interval(0, 0), doubted[Array.FindIndex(points, point => point.IsNormal)]);
        Assert.True(doubted[own].Holds(points[own].Effect));
        Assert.True(doubted[own].High - doubted[own].Low > sampled.High - sampled.Low);
    }

    private static Interval[] Band(Refits refits, Quantity curve)
    {
        Outcome ranges = refits.Ranges();
        return [.. ranges.Along(curve.Low).Select((_, at) => ranges.RangeOf(curve, at))];
    }

    private static Fitted Asking(EventDefinition definition, Intervention intervention) =>
        Extended with
        {
            Scenario = Extended.Scenario with { Event = definition, Intervention = intervention },
        };

    private static Fitted WithGapIn(Fitted fitted, int variable)
    {
        Window window = fitted.Scenario.Window;
        double[] values = [.. window.Rows.Variables[variable]];
        values[Gap] = double.NaN;
        return fitted with
        {
            Scenario = fitted.Scenario with { Window = new Window(window.Rows.With(variable, values)) },
        };
    }
}
