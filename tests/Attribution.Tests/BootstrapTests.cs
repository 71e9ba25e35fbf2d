using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Tests;

public class BootstrapTests
{
    [Theory]
    [InlineData(false, 0.9)]
    [InlineData(true, 9 / 11.0)]
    public void Weights_add_up_to_the_seasons_and_have_their_laws_variance(bool dirichlet, double variance)
    {
        double[][] draws =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(replicate =>
                    SeasonWeights.Draw(dirichlet ? Weighting.Dirichlet : Weighting.Resample, 10, seed: 3, replicate)
                ),
        ];
        Assert.All(draws, weights => Assert.Equal(10, weights.Sum(), 10));
        Assert.Equal(!dirichlet, draws.Any(weights => weights.Contains(0)));
        Near.Equal(variance, draws.SelectMany(weights => weights).Variance(), 0.04);
        Assert.All(Enumerable.Range(0, 10), season => Near.Equal(1, draws.Average(weights => weights[season]), 0.07));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Balanced_weights_count_every_season_alike_under_any_seed(bool dirichlet)
    {
        var plan = new BootstrapPlan(200, 1, dirichlet ? Weighting.Dirichlet : Weighting.Resample, Seed: 1)
        {
            IsBalanced = true,
        };
        int[] years = [.. Enumerable.Range(1980, 40)];

        double[][] weights = SeasonWeights.Of(plan, years);

        Assert.Equal(weights, SeasonWeights.Of(plan with { Seed = 2 }, years));
        Near.Equal(1, weights.SelectMany(replicate => replicate).Variance(), 0.07);

        // Random weights would miss by 0.07 in a usual season.
        Assert.All(Enumerable.Range(0, 40), season =>
            Near.Equal(1, weights.Average(replicate => replicate[season]), 0.04)
        );
    }

    [Fact]
    public void The_range_is_as_wide_as_the_scatter_between_independent_records()
    {
        Fitted first = new KnownWorld(0, Seasons: 30).Fit();
        double scatter = Enumerable
            .Range(1, 40)
            .Select(seed => (first with { Fit = new KnownWorld(seed, Seasons: 30).Fit().Fit }).Law(500).Warming)
            .StandardDeviation();
        Interval range = new Refits(Run(first, 200, 500), [], WarmingRange.Mean).Ranges().RangeOf(Quantity.Warming);
        Assert.InRange((range.High - range.Low) / (2 * 1.645 * scatter), 0.6, 1.5);
    }

    [Fact]
    public void A_replicate_is_the_same_whatever_the_count_and_the_threads()
    {
        Fitted fitted = new KnownWorld(2).Fit();
        Outcome[] few = Run(fitted, 11, 500);
        Outcome[] many = Run(fitted, 30, 500, threads: 3);
        Assert.Equal(
            few.SelectMany(replicate => replicate.Along(Quantity.RiskRatio)),
            many[..11].SelectMany(replicate => replicate.Along(Quantity.RiskRatio))
        );
    }

    [Fact]
    public void Replicates_that_lose_the_only_dry_season_are_counted_and_kept()
    {
        var world = new KnownWorld(2, Seasons: 6);
        Episode episode = world.Episode();
        for (int row = 0; row < 92 * 8; row++)
            episode.Baseline.Source[row] -= 0.6;
        Array.Fill(episode.Window.Source, -0.32);
        var increments = new Increments(episode.Baseline, KnownWorld.Summer);
        var fitted = new Fitted(
            increments,
            BaselineFit.Of(increments, world.Form, 21, KnownWorld.OneThread),
            KnownWorld.ScenarioOf(episode, [25])
        );

        Outcome[] replicates = Run(fitted, 60, 100);

        Assert.Equal(
            Enumerable.Range(0, 60).Select(i => SeasonWeights.Draw(Weighting.Resample, 6, 1, i)[0] == 0),
            replicates.Select(replicate => replicate[Quantity.Thin] == 1)
        );
        Assert.Contains(replicates, replicate =>
            replicate[Quantity.Thin] == 1 && double.IsFinite(replicate[Quantity.Warming])
        );

        // Those replicates are free to give the dry end any value, and so many must not set a range.
        Outcome ranges = new Refits(replicates, [], WarmingRange.Mean).Ranges();
        Assert.Contains(replicates, replicate => replicate[Quantity.RanAway] == 1);
        Assert.All(replicates.Where(replicate => replicate[Quantity.RanAway] == 1), replicate =>
            Assert.True(replicate[Quantity.Thin] == 1)
        );
        Assert.Equal(replicates.Count(replicate => replicate[Quantity.RanAway] == 1), ranges[Quantity.RanAway]);
        Assert.All([Quantity.Warming, Quantity.Replayed, Quantity.RiskRatio], quantity =>
            Assert.False(ranges.RangeOf(quantity).IsKnown)
        );
    }

    [Fact]
    public void Ranges_are_type_7_percentiles_that_one_wild_replicate_cannot_move()
    {
        double[] values = [.. Enumerable.Range(0, 51).Select(i => (double)i)];
        values[0] = -5000;
        values[50] = double.PositiveInfinity;
        Assert.Equal(new Interval(2.5, 47.5), Interval.Of(values));
    }

    [Fact]
    public void There_is_no_range_if_the_failed_replicates_could_fill_a_tail() =>
        Assert.Equal(Interval.Unknown, Interval.Of([.. Enumerable.Range(0, 100).Select(i => i < 6 ? double.NaN : i)]));

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(39, 0, false)]
    [InlineData(40, 1, false)]
    [InlineData(40, 0, true)]
    [InlineData(41, 1, true)]
    public void A_range_needs_forty_replicates_with_a_result(int replicates, int failed, bool hasRange)
    {
        double[] values = [.. Enumerable.Range(0, replicates).Select(i => i < failed ? double.NaN : i)];
        Assert.Equal(hasRange, Interval.Of(values) != Interval.Unknown);
    }

    [Fact]
    public void The_stated_coverage_is_that_of_ranges_of_uniform_draws()
    {
        var random = new Random(1);
        double Covered()
        {
            Interval range = Interval.Of([.. Enumerable.Range(0, 40).Select(_ => random.NextDouble())]);
            return range.High - range.Low;
        }

        // The mean of so many has a standard error of 0.0005.
        Assert.Equal(Interval.Coverage(40), Enumerable.Range(0, 10_000).Average(_ => Covered()), 0.002);
    }

    private static Outcome[] Run(Fitted fitted, int replicates, int paths, int threads = 1) =>
        Bootstrap.Run(
            fitted.Increments,
            fitted.Model,
            fitted.Scenario,
            new BootstrapPlan(replicates, paths, Weighting.Resample, Seed: 1),
            new ParallelOptions { MaxDegreeOfParallelism = threads }
        );
}
