using Exceed.Attribution.Extremes;

namespace Exceed.Attribution.Tests;

public class RarityTests
{
    private static readonly Gev Truth = new(Mu0: 30, Sigma: 1.5, Xi: -0.2, Alpha: 2);

    [Fact]
    public void A_bounded_law_has_the_levels_and_the_ratio_of_its_formula()
    {
        var law = new Gev(Mu0: 0, Sigma: 1, Xi: -0.5, Alpha: 1);

        // The bound is at 2 + G, and one below it the rate is 1/4.
        Assert.Equal(1 - Math.Exp(-0.25), law.Exceedance(1, climate: 0), 1e-12);
        Assert.Equal(1, law.ReturnLevel(1 / (1 - Math.Exp(-0.25)), climate: 0), 1e-12);
        Assert.Equal(
            (1 - Math.Exp(-1)) / (1 - Math.Exp(-0.25)),
            law.ProbabilityRatio(1, climate: 1, reference: 0),
            1e-12
        );
        Assert.All([2.5, 9], level => Assert.Equal(double.PositiveInfinity, law.ProbabilityRatio(level, 1, 0)));
    }

    [Fact]
    public void Both_estimators_find_the_law_of_a_long_record()
    {
        AnnualExtreme[] seasons = Sample(new Random(1), count: 2000);
        double[] values = [.. seasons.Select(season => season.Value)];
        double[] climates = [.. seasons.Select(season => season.Climate)];

        Gev best = StandardFit.Best(values, climates);
        Outcome bayesian = Rarity.Answers(Posterior.Of(values, climates), new RarityQuestion(0, 35, [1], 0));

        Quantity[] parameters = [Quantity.Mu0, Quantity.Sigma, Quantity.Xi, Quantity.Alpha];
        Near.Equal([30, 1.5, -0.2, 2], [best.Mu0, best.Sigma, best.Xi, best.Alpha], 0.1);
        Near.Equal(
            [best.Mu0, best.Sigma, best.Xi, best.Alpha],
            [.. parameters.Select(parameter => bayesian[parameter])],
            0.02
        );
    }

    [Fact, Slow]
    public void The_bayesian_range_holds_the_true_period_and_never_calls_it_impossible_where_the_standard_one_does()
    {
        const int Records = 60;
        var random = new Random(1);
        var question = new RarityQuestion(0, Truth.ReturnLevel(100, climate: 1), [1], 0);
        int held = 0;
        int impossibleByStandard = 0;
        for (int record = 0; record < Records; record++)
        {
            AnnualExtreme[] seasons = Sample(random, count: 44);
            double[] values = [.. seasons.Select(season => season.Value)];
            double[] climates = [.. seasons.Select(season => season.Climate)];
            Outcome answers = Rarity.Answers(Posterior.Of(values, climates), question);
            held += answers.RangeOf(Quantity.ReturnPeriod).Holds(100) ? 1 : 0;
            impossibleByStandard += StandardFit.Best(values, climates).Exceedance(question.Level, 1) == 0 ? 1 : 0;
            Assert.True(double.IsFinite(answers[Quantity.ReturnPeriod.Low]));
        }

        Assert.InRange(held, 0.8 * Records, Records - 1);
        Assert.InRange(impossibleByStandard, 3, Records / 2);
    }

    [Fact]
    public void A_cold_event_is_the_mirror_of_a_hot_one()
    {
        AnnualExtreme[] hot = Sample(new Random(2), count: 30);
        AnnualExtreme[] cold = Array.ConvertAll(hot, season => season with { Value = -season.Value });

        Outcome ofHot = Rarity.Of(hot, new(5, 34, [1, 2], 0), Estimator.Bayesian, KnownWorld.OneThread).Numbers;
        Outcome ofCold = Rarity
            .Of(cold, new(5, -34, [1, 2], 0, Sign: -1), Estimator.Bayesian, KnownWorld.OneThread)
            .Numbers;

        Assert.Equal(ofHot.Along(Quantity.ReturnPeriod), ofCold.Along(Quantity.ReturnPeriod));
        Near.Equal(-ofHot[Quantity.IntensityChange.High, 1], ofCold[Quantity.IntensityChange.Low, 1], 1e-3);
    }

    [Fact]
    public void A_short_record_a_steady_climate_and_a_sensors_ceiling_each_give_a_reason()
    {
        AnnualExtreme[] seasons = Sample(new Random(3), count: 30);

        Assert.Null(Rarity.Obstacle(seasons));
        Assert.Contains("19 whole seasons", Rarity.Obstacle(seasons[..19]));
        Assert.Contains("hardly changed", Rarity.Obstacle([.. seasons.Select(one => one with { Climate = 0.5 })]));
        Assert.Contains(
            "hardly scatter",
            Rarity.Obstacle([.. seasons.Select(one => one with { Value = Math.Min(one.Value, 30) })])
        );
    }

    [Theory, InlineData(2003, 0.77), InlineData(2021, 1.1225), InlineData(2026, 1.425), InlineData(2028, 1.479)]
    public void The_observed_climate_is_a_mean_of_four_years_and_then_goes_on_at_its_recent_pace(
        int year,
        double climate
    ) => Assert.Equal(climate, Gistemp.Series.At(year), 1e-9);

    [Fact]
    public void The_observed_series_is_not_used_for_years_that_it_cannot_know_and_a_users_own_must_have_them()
    {
        int[] years = [.. Enumerable.Range(2071, 30)];

        Assert.Null(Gistemp.Series.IfTelling(years, [2085]));
        Assert.Contains(
            "2071",
            Assert
                .Throws<AttributionException>(() =>
                    (Gistemp.Series with { IsObserved = false }).IfTelling(years, [2085])
                )
                .Message
        );
    }

    // The climate runs from 0 to 1.
    private static AnnualExtreme[] Sample(Random random, int count) =>
        [
            .. from year in Enumerable.Range(0, count)
            let climate = year / (count - 1.0)
            select new AnnualExtreme(year, Truth.ReturnLevel(1 / random.NextDouble(), climate), climate),
        ];
}
