namespace Exceed.Attribution.Tests;

public class OutcomeTests
{
    [Fact]
    public void No_two_columns_share_a_name() => Assert.Distinct(Quantity.Columns.Select(column => column.Name));

    [Fact]
    public void Every_quantity_that_is_drawn_and_has_a_scale_has_a_range_about_its_estimate()
    {
        Fitted fitted = new KnownWorld(Seed: 3).With(new ModelParts { Variance = true }).Fit();
        fitted = fitted with { Scenario = fitted.Scenario with { Thresholds = [22] } };
        Outcome estimates = fitted.Attribute(2000).Numbers;
        Outcome ranges = fitted.Refit(new BootstrapPlan(60, 2000, Weighting.Dirichlet, 1)).Ranges();

        Quantity[] ranged =
        [
            .. Quantity.All.Where(one => one is { Draw: not null, Scale: not Scale.None, IsInternal: false }),
        ];
        Assert.Contains(Quantity.RiskRatio, ranged);
        Assert.All(ranged, quantity => Assert.True(ranges.RangeOf(quantity).Holds(estimates[quantity]), quantity.Name));
    }

    [Fact]
    public void A_ratio_that_a_count_has_corrected_takes_its_range_along()
    {
        var row = new Outcome
        {
            [Quantity.PFactual] = 0.2,
            [Quantity.PFactualCounted] = 0.2,
            [Quantity.PCounterfactual] = 0.01,
            [Quantity.PCounterfactualCounted] = 0.04,
            [Quantity.RiskRatio] = 20,
        };
        Outcome corrected = Counting
            .WhereFormulaFails(row, paths: 100_000)
            .With(Quantity.RiskRatio, new Interval(12, 32));

        Assert.Equal(5, corrected[Quantity.RiskRatio]);
        Assert.Equal(new Interval(3, 8), Counting.WithCorrectedRange(corrected).RangeOf(Quantity.RiskRatio));
    }
}
