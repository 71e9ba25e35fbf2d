namespace Exceed.Attribution.Tests;

public class BudgetTests
{
    // The observed target gains 0.1 a season, and the source loses 0.002. This series gains 0.05 a season.
    private static readonly KnownWorld World = new KnownWorld(Seed: 1, Seasons: 40) { Trend = 0.1 }.With(
        new ModelParts { Trend = true, Smoothing = 1 }
    );
    private static readonly GlobalTemperature Rising = new(
        1990,
        [.. Enumerable.Range(-10, 60).Select(year => 0.05 * year)]
    );

    [Fact]
    public void Two_switches_share_what_they_do_only_together_and_an_idle_one_gets_nothing()
    {
        // The first adds 1, the second 2, and both together 10 more.
        double[] values = [0, 1, 2, 13, 0, 1, 2, 13];

        Near.Equal([6, 7, 0], [Shapley.Of(values, 1), Shapley.Of(values, 2), Shapley.Of(values, 4)], 0, 1e-12);
    }

    [Fact]
    public void The_parts_add_up_and_are_those_of_the_known_equations()
    {
        (Outcome budget, Episode episode, _) = Split(World);

        // In a linear world, each cause's part is its own push, which fades by a tenth each step.
        double Effect(int variable, double perUnit) =>
            Enumerable
                .Range(0, 21)
                .Aggregate(0.0, (effect, k) =>
                    0.9 * effect
                    + perUnit * (episode.Window.Variables[variable][k] - episode.Normals.Variables[variable][k]) / 8
                );

        Assert.Equal(budget[Quantity.BudgetAnomaly], Budget.Shown.Sum(part => budget[part]), 1e-9);
        Near.Equal(Effect(1, -25), budget[Quantity.BudgetSoil], 0.15);
        Near.Equal(Effect(2, 0.5), budget[Quantity.BudgetCirculation], 0.15, 0.1);
        Assert.True(budget.RangeOf(Quantity.BudgetClimate).Holds(2 * Rising.At(2040)));
        Assert.True(budget.RangeOf(Quantity.BudgetClimate).Excludes(0));
    }

    [Fact]
    public void In_an_additive_world_the_soils_part_is_the_headline()
    {
        KnownWorld straight = World with { Form = World.Form with { Knots = 2 } };

        (Outcome budget, _, double replayed) = Split(straight);

        Assert.Equal(replayed, budget[Quantity.BudgetSoil], 1e-9);
    }

    [Fact]
    public void Against_its_own_climate_an_event_owes_nothing_to_warming() =>
        Assert.Equal(0, Split(World, reference: Rising.At(2040)).Budget[Quantity.BudgetClimate], 1e-9);

    [Fact]
    public void A_short_record_has_no_budget() => Assert.Empty(Split(World with { Seasons = 19 }).Budget.Quantities);

    [Theory, InlineData(0.01, 0.01), InlineData(3, 0.5), InlineData(9, 0.9)]
    public void The_soils_slope_is_halved_at_three_standard_errors(double errors, double kept)
    {
        // The scatter is at right angles to the line, and gives the slope a standard error of √(1/10).
        double[] climates = [-1, -1, -1, -1, -1, -1, 1, 1, 1, 1, 1, 1];
        double slope = errors * Math.Sqrt(0.1);
        double[] anomalies = [.. climates.Select((climate, i) => slope * climate + (i % 2 == 0 ? 1 : -1))];
        ClimateLine LineOf(bool isShrunk) =>
            new SeasonAnomalies([.. Enumerable.Range(0, 12)], climates, anomalies, isShrunk).Line;

        Assert.Equal(slope, LineOf(false).Slope, 1e-12);
        Assert.Equal(kept, LineOf(true).Slope / slope, 0.01);
    }

    private static (Outcome Budget, Episode Episode, double Replayed) Split(KnownWorld world, double reference = 0)
    {
        Episode episode = world.Episode(Rising);
        var increments = new Increments(episode.Baseline, KnownWorld.Summer);
        var fitted = new Fitted(
            increments,
            BaselineFit.Of(increments, world.Form, 21, KnownWorld.OneThread),
            KnownWorld.ScenarioOf(episode)
        );
        var plan = new BootstrapPlan(100, Paths: 0, Weighting.Resample, Seed: 1);
        return (
            Budget.Of(increments, fitted.Model, fitted.Scenario, reference, plan, KnownWorld.OneThread),
            episode,
            fitted.Attribute(16).Numbers[Quantity.Replayed]
        );
    }
}
