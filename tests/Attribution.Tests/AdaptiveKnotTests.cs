namespace Exceed.Attribution.Tests;

public class AdaptiveKnotTests
{
    private static readonly KnownWorld Edged = new(Seed: 2, Seasons: 40) { Effect = 0, Edge = 300 };
    private static readonly ModelParts Adaptive = new() { AdaptiveKnots = true };

    [
        Theory,
        InlineData(-1.5),
        InlineData(0),
        InlineData(0.3),
        InlineData(1),
        InlineData(2.9),
        InlineData(3),
        InlineData(7)
    ]
    public void A_warp_can_be_undone(double place)
    {
        var warp = new KnotWarp([0, 2.2, 2.7, 3]);
        Assert.Equal(place, warp.Undo(warp.Apply(place)), 1e-12);
    }

    [Fact]
    public void A_tail_is_never_stretched()
    {
        var warp = new KnotWarp([0, 2.2, 2.7, 3]);
        Assert.Equal(-1, warp.Apply(-1));
        Assert.Equal(3.3, warp.Apply(4), 1e-12);
    }

    [Fact]
    public void The_knots_crowd_at_an_edge_and_fit_it_better()
    {
        Model even = Edged.Fit().Model;
        Model adaptive = Edged.With(Adaptive).Fit().Model;
        static int KnotsOnTheEdge(Model model) =>
            Enumerable.Range(0, 5).Count(knot => model.Bases[1].Knot(knot) < 0.22);

        Assert.True(KnotsOnTheEdge(adaptive) > KnotsOnTheEdge(even));
        Assert.True(adaptive.Target.Sigma.Average() < even.Target.Sigma.Average());
    }

    [Theory, InlineData(5, false), InlineData(5, true), InlineData(20, false), InlineData(40, false)]
    public void The_kernel_finds_what_the_steps_give_along_a_source_that_crosses_every_knot(int knots, bool flat)
    {
        KnownWorld world = Edged with
        {
            Form = Edged.Form with { Knots = knots, Tail = flat ? TailRule.Flat : TailRule.Linear },
        };
        Fitted fitted = world.With(Adaptive with { Smoothing = 0.001 }).Fit();
        double[] source = [.. Enumerable.Range(0, world.EventSteps + 1).Select(k => 0.5 - 0.019 * k)];
        Scenario scenario = fitted.Scenario with { Window = fitted.Scenario.Window.With(1, source) };

        Outcome found = (fitted with { Scenario = scenario }).Attribute(256).Numbers;

        // The replay takes the same steps one at a time, in double precision.
        Assert.InRange(found[Quantity.Replayed], 1, 100);
        Near.Equal(found[Quantity.Replayed], found[Quantity.WarmingObservedSource], 1e-4);
    }

    [Fact]
    public void Freezing_at_the_ensembles_mean_leaves_the_mean_as_it_was()
    {
        Fitted fitted = Edged.With(Adaptive).Fit();
        Scenario scenario = fitted.Scenario with { Intervention = new(Reference: ReferenceKind.EnsembleMean) };
        Assert.Equal(0, (fitted with { Scenario = scenario }).Attribute(2000).Numbers[Quantity.Warming], 0.01);
    }
}
