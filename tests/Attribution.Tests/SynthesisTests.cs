using Exceed.Attribution.Extremes;

namespace Exceed.Attribution.Tests;

public class SynthesisTests
{
    private const double Inf = double.PositiveInfinity;

    [Fact]
    public void Datasets_are_averaged_and_widened_by_their_scatter()
    {
        // The sides average 2 below and 3 above, and the estimates 1 and 3 have a variance of 2.
        var found = Synthesis.Of([Dataset(1, 0, 3), Dataset(3, 0, 7)], areRatios: false);

        const double Scatter = 1.96 * 1.96 * 2;
        AssertIs([2, 2 - Math.Sqrt(4 + Scatter), 2 + Math.Sqrt(9 + Scatter)], found.Observations);
        Assert.Null(found.Models);
        AssertIs(Ends(found.Observations), found.Combined);
    }

    [Fact]
    public void Models_that_agree_are_weighed_by_their_precision()
    {
        // The weights are 4 to 1.
        var found = Synthesis.Of([Model(1, 0, 2), Model(2, 0, 4)], areRatios: false);

        AssertIs([1.2, 1.2 - Math.Sqrt(1.6), 1.2 + Math.Sqrt(1.6)], found.Models);
        Assert.Null(found.Observations);
    }

    [Fact]
    public void Models_that_disagree_get_the_variance_that_explains_it()
    {
        // χ² = 2 × 5² / (s² + τ²) is 1 at s² + τ² = 50.
        var found = Synthesis.Of([Model(0, -1, 1), Model(10, 9, 11)], areRatios: false);

        AssertIs([5, 5 - 1.96 * Math.Sqrt(50), 5 + 1.96 * Math.Sqrt(50)], found.Models);
    }

    [Fact]
    public void The_two_groups_are_not_widened_by_their_disagreement() =>
        AssertIs([5, 4, 6], Synthesis.Of([Dataset(0, -1, 1), Model(10, 9, 11)], areRatios: false).Combined);

    [Fact]
    public void An_open_end_is_put_three_times_as_far_as_the_other()
    {
        AssertIs([10, 5, 80], Synthesis.Of([Model(10, 5, Inf)], areRatios: true).Combined);
        AssertIs([0.1, 0.0125, 0.2], Synthesis.Of([Model(0.1, 0, 0.2)], areRatios: true).Combined);
    }

    [Fact]
    public void An_infinite_ratio_becomes_the_largest_finite_end_of_its_own_group()
    {
        EvidenceLine[] others = [Model(4, 2, 20), Dataset(50, 5, 500)];

        var open = Synthesis.Of([Model(Inf, 10, Inf), .. others], areRatios: true);

        AssertIs(Ends(Synthesis.Of([Model(20, 10, 160), .. others], areRatios: true).Models), open.Models);
    }

    [Theory]
    [InlineData(1, 2, 3, "outside its range")]
    [InlineData(2, 2, 2, "no width")]
    [InlineData(Inf, Inf, Inf, "whole of its range")]
    [InlineData(Inf, 30, Inf, "stand in")]
    [InlineData(2, 0, Inf, "range is unbounded")]
    [InlineData(2, 2, Inf, "open on one side")]
    public void A_line_that_cannot_be_weighed_is_named(double value, double low, double high, string reason)
    {
        (int line, string said) = Synthesis.Obstacle([Model(4, 2, 20), Model(value, low, high)], areRatios: true).Value;

        Assert.Equal(1, line);
        Assert.Contains(reason, said);
    }

    [Theory]
    [InlineData(1.9, "Good")]
    [InlineData(2.4, "Reasonable")]
    [InlineData(0.6, "Reasonable")]
    [InlineData(2.6, "Bad")]
    [InlineData(0.4, "Bad")]
    public void A_model_is_graded_against_the_observed_range(double sigma, string grade)
    {
        static Outcome Fit(double sigma) =>
            Outcome
                .None.With(Quantity.Sigma, sigma)
                .With(Quantity.Sigma, new Interval(sigma - 0.5, sigma + 0.5))
                .With(Quantity.Xi, -0.2)
                .With(Quantity.Xi, new Interval(-0.3, -0.1));

        var grades = ModelGrades.Of(Fit(sigma), [Fit(1.5)]);

        Assert.Equal((grade, FitGrade.Good, grade == "Bad"), ($"{grades.Sigma}", grades.Xi, grades.IsBad));
    }

    private static EvidenceLine Dataset(double value, double low, double high) =>
        new("dataset", EvidenceKind.Observations, new Estimate95(value, low, high));

    private static EvidenceLine Model(double value, double low, double high) =>
        new("model", EvidenceKind.Model, new Estimate95(value, low, high));

    private static double[] Ends(Estimate95 estimate) => [estimate.Value, estimate.Low, estimate.High];

    private static void AssertIs(double[] expected, Estimate95 found) => Near.Equal(expected, Ends(found), 1e-9);
}
