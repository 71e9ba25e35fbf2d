namespace Exceed.Attribution.Tests;

/// <summary>
/// Events, interventions and pathways beyond the paper's, on a world's true model, against that world's own equations.
/// </summary>
[Slow]
public class QuestionTests
{
    private const int Paths = 100_000;
    private static readonly KnownWorld Additive = new(Seed: 3) { Memory = 0.5, EventSteps = 29 };
    private static readonly KnownWorld Tangled = Additive with
    {
        ByControl = 0.15,
        ByTarget = 0.1,
        NoiseByDryness = 5,
        Drying = 0.004,
    };

    private static readonly Dictionary<string, (EventDefinition Event, Intervention Intervention)> Questions = new()
    {
        ["terminal"] = (new(), new()),
        ["mean"] = (new(EventKind.Mean), new()),
        ["maximum"] = (new(EventKind.Maximum), new()),
        ["duration"] = (new(EventKind.Duration, Days: 3), new()),
        ["running mean"] = (new(EventKind.RunningMean, Days: 3), new()),
        ["cold running mean"] = (new(EventKind.RunningMean, Direction.Below, Days: 2), new()),
        ["dry running mean"] = (new(EventKind.RunningMean, Days: 2, SourceHigh: 0.23), new()),
        ["cold"] = (new(Direction: Direction.Below), new()),
        ["cold spell"] = (new(EventKind.Duration, Direction.Below, Days: 2), new()),
        ["hot and dry"] = (new(SourceHigh: 0.23), new()),
        ["hot and dry at some time"] = (new(EventKind.Maximum, SourceHigh: 0.22), new()),
        ["hot and moist on average"] = (new(EventKind.Mean, SourceLow: 0.22), new()),
        ["control"] = (new(), new(Driver: 2)),
        ["control at a value"] = (new(EventKind.Maximum), new(2, ReferenceKind.Fixed, -1, Strength: 0.6)),
        ["source at a value"] = (new(), new(Reference: ReferenceKind.Fixed, Value: 0.33, Strength: 0.4)),
        ["ensemble mean"] = (new(), new(Reference: ReferenceKind.EnsembleMean)),
    };

    public static TheoryData<string> Names => [.. Questions.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Both_probabilities_and_the_warming_are_the_worlds_own(string question)
    {
        Scenario scenario = Ask(Tangled, question);
        Counterfactual found = Attribute(Tangled, scenario);
        var truth = new PlainTwins(Tangled, scenario);

        Assert.InRange(found.Numbers[Quantity.Warming] - truth.Warming, -0.015, 0.015);
        Assert.InRange(found.Numbers[Quantity.Mean] - truth.Mean(0), -0.05, 0.05);
        Assert.Contains(found.Numbers.Rows, row => row[Quantity.PFactual] is > 0.05 and < 0.95);
        foreach (Outcome row in found.Numbers.Rows)
        {
            AssertCounted(truth.Probability(0, row[Quantity.Threshold]), row[Quantity.PFactual]);
            AssertCounted(truth.Probability(1, row[Quantity.Threshold]), row[Quantity.PCounterfactual]);
        }
    }

    [
        Theory,
        InlineData("terminal"),
        InlineData("cold"),
        InlineData("mean"),
        InlineData("maximum"),
        InlineData("duration"),
        InlineData("running mean"),
        InlineData("hot and dry"),
        InlineData("control")
    ]
    public void The_first_order_response_is_the_slope_of_the_direct_counterfactual(string question)
    {
        const double Step = 0.1;
        Scenario scenario = Ask(Tangled, question);
        Outcome At(double strength) =>
            Attribute(
                Tangled,
                scenario with
                {
                    Intervention = scenario.Intervention with { Strength = strength },
                }
            ).Numbers.Rows[1];
        Counterfactual whole = Attribute(Tangled, scenario);

        Outcome response = Adjoint.At(
            whole.Paths.Sensitivities,
            whole.Numbers.Rows[1],
            scenario.Event.Sign,
            strength: 1
        );

        double slope = Math.Log(At(-Step)[Quantity.RiskRatio] / At(Step)[Quantity.RiskRatio]) / (2 * Step);
        Assert.True(Math.Abs(slope) > 0.1 && response[Quantity.AdjointError] < 0.05 * Math.Abs(slope));
        Assert.InRange(
            response[Quantity.AdjointResponse] - slope,
            -0.03 * Math.Abs(slope) - 3 * response[Quantity.AdjointError],
            0.03 * Math.Abs(slope) + 3 * response[Quantity.AdjointError]
        );
    }

    [Theory, InlineData("terminal"), InlineData("maximum")]
    public void A_source_that_only_widens_the_noise_is_attributed_through_the_variance_alone(string question)
    {
        KnownWorld world = Additive with { Effect = 0, NoiseByDryness = 5 };
        Scenario scenario = Ask(world, question);
        Counterfactual found = Attribute(world, scenario);
        Outcome row = found.Numbers.Rows[2];
        var truth = new PlainTwins(world, scenario);

        Outcome response = Adjoint.At(found.Paths.Sensitivities, row, +1, strength: 1);

        Assert.Equal(
            (1, 1),
            (Math.Round(row[Quantity.RiskRatioOfMean], 3), Math.Round(row[Quantity.VarianceShare], 3))
        );
        AssertCounted(truth.Probability(1, row[Quantity.Threshold]), row[Quantity.PCounterfactual]);
        Assert.True(row[Quantity.RiskRatio] > 1.3 && response[Quantity.AdjointDiffusion] < -0.2);
        Assert.Equal(response[Quantity.AdjointResponse], response[Quantity.AdjointDiffusion], 1e-3);
    }

    [Fact]
    public void The_means_pathway_is_the_drift_frozen_under_the_factual_noise()
    {
        Scenario scenario = Ask(Tangled, "terminal");
        Outcome row = Attribute(Tangled, scenario).Numbers.Rows[2];
        AssertCounted(
            new PlainTwins(Tangled, scenario, holdsNoise: false).Probability(1, row[Quantity.Threshold]),
            row[Quantity.PFactual] / row[Quantity.RiskRatioOfMean]
        );
        Assert.True(row[Quantity.RiskRatioOfVariance] > 1.2);
    }

    [Fact]
    public void Without_feedback_the_general_engine_gives_the_papers_formulas_and_with_it_the_coupled_count()
    {
        KnownWorld thin = Additive with { Drying = 0.012 };
        Scenario scenario = Ask(thin, "terminal");
        Counterfactual formula = Attribute(thin, scenario, feedback: false);
        Counterfactual coupled = Attribute(thin, scenario);
        Counterfactual half = Attribute(
            thin,
            scenario with
            {
                Intervention = new(Strength: 0.5),
                Event = new(Direction: Direction.Below),
            },
            feedback: false
        );
        var law = new TerminalLaw(
            formula.Numbers[Quantity.CounterfactualMean],
            formula.Numbers[Quantity.CounterfactualSpread],
            formula.Paths.Warmings
        );

        Assert.Null(formula.Paths.Sensitivities);
        foreach ((Outcome above, Outcome below) in formula.Numbers.Rows.Zip(half.Numbers.Rows))
        {
            Assert.Equal(1 - above[Quantity.PFactual], below[Quantity.PFactual], 1e-5);
            Assert.Equal(
                1 - Math.Exp(law.LogProbability(above[Quantity.Threshold], 0.5)),
                below[Quantity.PCounterfactual],
                1e-5
            );
            Assert.Equal(
                -Adjoint.At(law, above[Quantity.Threshold])[Quantity.AdjointResponse] * above[Quantity.PFactual],
                Adjoint.At(half.Paths.Sensitivities, below, -1, 0.5)[Quantity.AdjointResponse]
                    * below[Quantity.PFactual],
                1e-3
            );
        }
        Assert.Equal(
            formula.Effects.Select(driver => Math.Round(driver.Effect, 3)),
            half.Effects.Select(driver => Math.Round(driver.Effect, 3))
        );
        Assert.True(
            Counting.Excess(
                formula.Numbers.Rows[2][Quantity.PFactual],
                formula.Numbers.Rows[2][Quantity.PFactualCounted],
                Paths
            ) > 2
        );
        AssertCounted(
            new PlainTwins(thin, scenario).Probability(0, scenario.Thresholds[2]),
            coupled.Numbers.Rows[2][Quantity.PFactual]
        );
    }

    [Fact]
    public void A_drivers_share_is_the_warming_of_freezing_it()
    {
        Counterfactual found = Attribute(Tangled, Ask(Tangled, "source at a value"));
        Assert.Equal(["source", "C"], found.Effects.Select(driver => driver.Driver));
        Assert.Equal(new PlainTwins(Tangled, Ask(Tangled, "terminal")).Warming, found.Effects[0].Effect, 0.015);
        Assert.Equal(new PlainTwins(Tangled, Ask(Tangled, "control")).Warming, found.Effects[1].Effect, 0.015);
    }

    [Fact]
    public void The_stated_errors_of_counting_are_the_scatter_between_seeds()
    {
        Scenario scenario = Ask(Additive, "maximum");
        Outcome[] rows =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(seed => Attribute(Additive, scenario, paths: 2000, seed: seed).Numbers.Rows[0]),
        ];
        double Ratio(Quantity value, Quantity error) =>
            Math.Sqrt(Statistics.Variance([.. rows.Select(row => row[value])])) / rows.Average(row => row[error]);
        Assert.All(
            [
                Ratio(Quantity.PFactual, Quantity.PFactualError),
                Ratio(Quantity.PCounterfactual, Quantity.PCounterfactualError),
                Ratio(Quantity.RiskRatio, Quantity.RiskRatioError),
            ],
            ratio => Assert.InRange(ratio, 0.8, 1.2)
        );
    }

    [Fact]
    public void With_no_counterfactual_path_in_the_event_there_is_a_bound_and_no_ratio()
    {
        KnownWorld strong = Additive with { Effect = 150 };
        Outcome row = Attribute(strong, Ask(strong, "duration"), paths: 3000).Numbers.Rows[2];
        Assert.Equal(
            (0, double.NaN, double.NaN),
            (row[Quantity.PCounterfactual], row[Quantity.RiskRatio], row[Quantity.AtMost])
        );

        // The rule of three.
        Assert.Equal(3000 * row[Quantity.PFactual] / 3, row[Quantity.AtLeast], 1.0);
    }

    [Fact]
    public void Replaying_the_observed_noise_gives_the_very_events_own_warming()
    {
        Scenario scenario = Ask(Tangled, "terminal");
        var rows = scenario.Window.Rows;
        double held = rows.Target[0];
        for (int k = 0; k < scenario.Window.Steps; k++)
        {
            double noise =
                (
                    rows.Target[k + 1]
                    - rows.Target[k]
                    - Tangled.Drift(rows.Target[k], rows.Source[k], rows.Variables[2][k], rows.Times[k]) / 8
                ) / Tangled.NoiseAt(rows.Source[k]);
            double[] sizes = [Tangled.NoiseAt(rows.Source[k]), Tangled.NoiseAt(scenario.Reference[k])];
            double correlation = (1 + sizes.Min() / sizes.Max()) / 2;
            held +=
                Tangled.Drift(held, scenario.Reference[k], rows.Variables[2][k], rows.Times[k]) / 8
                + sizes[1] * correlation * noise;
        }
        Assert.Equal(rows.Target[^1] - held, Attribute(Tangled, scenario, paths: 10).Numbers[Quantity.Replayed], 1e-9);
    }

    [Theory, InlineData("ensemble mean"), InlineData("duration")]
    public void Threads_change_no_bit(string question)
    {
        Scenario scenario = Ask(Tangled, question);
        Counterfactual one = Attribute(Tangled, scenario, paths: 5000);
        Counterfactual three = Attribute(Tangled, scenario, paths: 5000, threads: 3);
        static double[] AllOf(Outcome numbers) => [.. numbers.Quantities.SelectMany(numbers.Along)];
        static Outcome Response(Counterfactual of) => Adjoint.At(of.Paths.Sensitivities, of.Numbers.Rows[1], +1, 1);
        Assert.Equal(AllOf(one.Numbers), AllOf(three.Numbers));
        Assert.Equal(AllOf(Response(one)), AllOf(Response(three)));
    }

    // The thresholds are 1 spread short of the statistic's mean, at it, and 1.5 beyond.
    private static Scenario Ask(KnownWorld world, string question)
    {
        // Feedback that matters within days would run away over a season, so the record is made without it.
        Scenario scenario = KnownWorld.ScenarioOf((world with { Drying = 0 }).Episode(), []) with
        {
            Event = Questions[question].Event,
            Intervention = Questions[question].Intervention,
        };
        Outcome law = Attribute(world, scenario, paths: 1000).Numbers;
        return scenario with
        {
            Thresholds = Array.ConvertAll([-1, 0, 1.5], z =>
                law[Quantity.Mean] + scenario.Event.Sign * z * law[Quantity.Spread]
            ),
        };
    }

    private static Counterfactual Attribute(
        KnownWorld world,
        Scenario scenario,
        bool feedback = true,
        int paths = Paths,
        int seed = 1,
        int threads = 1
    )
    {
        Model model = world.TrueModel(feedback);
        DriverRange[] ranges = [new("target", 10, 30), new("source", 0.2, 0.4), new("C", -5, 5)];
        return DirectCounterfactual.Run(
            new FittedModels(model, model, ranges),
            scenario,
            paths,
            seed,
            new ParallelOptions { MaxDegreeOfParallelism = threads }
        );
    }

    // Four standard errors of the difference between two counts.
    private static void AssertCounted(double truth, double found) =>
        Assert.Equal(truth, found, 4 * Math.Sqrt(truth * (1 - truth) * (1.0 / PlainTwins.Paths + 1.0 / Paths)) + 5e-5);
}
