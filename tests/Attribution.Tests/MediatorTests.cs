namespace Exceed.Attribution.Tests;

[Slow]
public class MediatorTests
{
    private static readonly KnownWorld Held = new(Seed: 1, Seasons: 40) { Mediation = 30, EventSteps = 64 };
    private static readonly KnownWorld Moved = Held.With(new ModelParts { Mediators = [2] });

    [Fact]
    public void The_response_is_the_worlds_own()
    {
        Assert.Equal(30 * 0.1, Moved.MeanOverRecords(ResponseToATenth), 0.3);
        Assert.InRange(Moved.MeanOverRecords(fitted => fitted.Model.Mediators[0].Kept), 0.9, 1);
    }

    [Fact]
    public void A_response_that_is_only_noise_is_mostly_shrunk_away()
    {
        KnownWorld unmoved = Moved with { Mediation = 0 };
        Assert.InRange(unmoved.MeanOverRecords(fitted => fitted.Model.Mediators[0].Kept), 0, 0.3);
        Assert.InRange(unmoved.MeanOverRecords(fitted => Math.Abs(ResponseToATenth(fitted))), 0, 0.15);
    }

    [Fact]
    public void Holding_a_mediator_hides_its_part_of_the_effect()
    {
        static double Replayed(Fitted fitted) => fitted.Attribute(256).Numbers[Quantity.Replayed];

        // Once it has settled, the source adds 25 directly, and half of 30 through C.
        Assert.Equal(40.0 / 25, Moved.MeanOverRecords(Replayed) / Held.MeanOverRecords(Replayed), 0.1);
    }

    [Fact]
    public void The_mediated_part_is_what_holding_it_loses()
    {
        Outcome moved = Moved.Fit().Attribute(2000).Numbers;
        Outcome held = Held.Fit().Attribute(2000).Numbers;
        Assert.Equal(0, held[Quantity.WarmingMediated]);
        Assert.InRange(moved[Quantity.WarmingMediated], 0.2, 5);
        Assert.Equal(moved[Quantity.Warming] - held[Quantity.Warming], moved[Quantity.WarmingMediated], 0.01);
    }

    [Fact]
    public void The_shares_count_the_mediated_part_once()
    {
        double Total(KnownWorld world) => world.Fit().Attribute(2000).Effects.Sum(driver => driver.Effect);
        Assert.Equal(Total(Held), Total(Moved), 0.1);
    }

    [Fact]
    public void The_response_builds_up_and_carries_on_over_a_gap_in_the_source()
    {
        Fitted fitted = Moved.Fit();
        double[] source = Array.ConvertAll(fitted.Scenario.Reference, _ => 0.25);
        Array.Fill(source, double.NaN, 10, 20);
        SourceNode[][] reference = SourceNode.Along(Array.ConvertAll(source, _ => 0.35));

        double[] caused = Mediation.Caused(
            fitted.Model,
            fitted.Model.Mediators[0],
            new Window(fitted.Scenario.Window.Rows.With(1, source)),
            reference
        );

        Near.Equal((1 - Math.Exp(-1)) * ResponseToATenth(fitted), caused[7], 1e-9);
        Near.Equal((1 - Math.Exp(-8)) * ResponseToATenth(fitted), caused[63], 1e-9);
    }

    [Fact]
    public void Every_replicate_refits_the_response()
    {
        Outcome[] Replicates(KnownWorld world) =>
            world.Fit().Refit(new BootstrapPlan(40, 256, Weighting.Resample, 1)).Replicates;
        double[] mediated =
        [
            .. Replicates(Moved)
                .Zip(Replicates(Held), (moved, held) => moved[Quantity.Warming] - held[Quantity.Warming]),
        ];

        // The fit of C's own effect varies by about 3%, and its response by about 10%.
        Assert.InRange(Math.Sqrt(Statistics.Variance(mediated)) / mediated.Average(), 0.06, 0.3);
    }

    [Fact]
    public void An_intervention_on_a_control_moves_no_mediator()
    {
        Fitted fitted = Moved.Fit();
        Scenario scenario = fitted.Scenario with { Intervention = new(Driver: 2) };
        Assert.Equal(0, (fitted with { Scenario = scenario }).Attribute(256).Numbers[Quantity.WarmingMediated]);
    }

    [Theory]
    [InlineData("aloft height rain", new[] { 2 })]
    [InlineData("wind aloft", new[] { 3 })]
    [InlineData("height wind", new int[0])]
    [InlineData("aloft", new int[0])]
    [InlineData("aloft aloft", new int[0])]
    [InlineData("aloft rain", new int[0])]
    public void Only_the_air_aloft_mediates_and_only_while_the_weather_is_held(string controls, int[] expected)
    {
        string[] names = controls.Split(' ');
        ControlRole[] roles =
        [
            .. names.Select(name => new ControlRole(false, name is "height" or "rain", name != "rain")),
        ];
        int[] aloft = [.. Enumerable.Range(2, names.Length).Where(place => names[place - 2] == "aloft")];
        Assert.Equal(expected, ModelParts.Extended(roles, aloft).Mediators);
    }

    private static double ResponseToATenth(Fitted fitted)
    {
        double At(double source) => fitted.Model.Bases[1].Evaluate(fitted.Model.Mediators[0].Response, source);
        return At(0.25) - At(0.35);
    }
}
