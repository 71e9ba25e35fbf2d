using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Tests;

public class AttributionTests
{
    [Fact]
    public void The_adjoint_equals_the_finite_difference_in_strength() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Double[-40, 40], Gen.Double[-3, 6], Gen.Double[0, 0.6])
            .ForAll(12, drawn =>
            {
                const double Step = 1e-4;
                TerminalLaw law = new KnownWorld(drawn.Item1) { Effect = drawn.Item2, Memory = drawn.Item4 }
                    .Fit()
                    .Law(3000);
                double threshold = law.Mean + drawn.Item3 * law.Spread;
                Near.Equal(
                    (law.LogProbability(threshold, Step) - law.LogProbability(threshold, -Step)) / (2 * Step),
                    Adjoint.At(law, threshold)[Quantity.AdjointResponse],
                    1e-5,
                    1e-10
                );
            });

    [Fact]
    public void The_adjoint_is_the_derivative_of_what_is_simulated()
    {
        // Weaken the source's component in the model itself, towards the reference, and simulate again on the same
        // noise.
        Fitted fitted = new KnownWorld(4).Fit();
        fitted = fitted with
        {
            Scenario = fitted.Scenario with
            {
                Normals = fitted.Scenario.Window.With(1, [.. fitted.Scenario.Reference.Select(_ => 0.3)]).Rows,
            },
        };
        TerminalLaw law = fitted.Law(20_000);
        double LogProbability(double strength)
        {
            Equation target = fitted.Model.Target;
            Component source = target.Components[0];
            double[] weakened =
            [
                .. source.Coefficients.Select(
                    (value, i) =>
                        (1 - strength) * value
                        + strength
                            * source.Evaluate(0.3, [.. Enumerable.Range(0, 5).Select(wave => wave == i % 5 ? 1.0 : 0)])
                ),
            ];
            Model model = fitted.Model with
            {
                Target = target with { Components = [source with { Coefficients = weakened }, target.Components[1]] },
            };
            return (fitted with { Fit = fitted.Fit with { Model = model } })
                .Law(20_000)
                .LogProbability(law.Mean + law.Spread);
        }

        // What is left is the fitted feedback of the target on the source, which is noise about zero in this world.
        Near.Equal(
            (LogProbability(0.02) - LogProbability(-0.02)) / 0.04,
            Adjoint.At(law, law.Mean + law.Spread)[Quantity.AdjointResponse],
            0.02
        );
    }

    [Fact]
    public void A_source_with_no_effect_gets_a_ratio_near_one() =>
        Gen.Int[0, 1000]
            .ForAll(8, seed =>
            {
                TerminalLaw none = new KnownWorld(seed, Seasons: 80) { Effect = 0 }
                    .Fit()
                    .Law(2000);
                TerminalLaw some = new KnownWorld(seed, Seasons: 80).Fit().Law(2000);
                Assert.InRange(none.RiskRatio(none.Mean + none.Spread), 0.75, 1.33);
                Assert.True(some.RiskRatio(some.Mean + some.Spread) > 10);
            });

    [Fact]
    public void The_warming_is_the_known_worlds()
    {
        Fitted fitted = new KnownWorld(8, Seasons: 150).Fit();
        double deficit = 0.3 - fitted.Scenario.Window.Rows.Source[0];
        double truth = Enumerable
            .Range(0, 21)
            .Sum(k =>
                Math.Pow(1 - 0.8 / 8, 20 - k)
                * 25
                / 8
                * (fitted.Scenario.Reference[k] - 0.3 + deficit * Math.Pow(1 - 1 / 160.0, k))
            );
        Near.Equal(truth, fitted.Law(20_000).Warming, 0.06);
    }

    [Fact]
    public void Counted_exceedances_agree_with_the_formula_where_there_is_no_feedback()
    {
        const int Paths = 100_000;
        Fitted fitted = new KnownWorld(6) { Memory = 0.5 }.Fit();
        Array.Clear(fitted.Model.Source.Components[0].Coefficients);
        Counterfactual result = fitted.Attribute(Paths);
        Assert.Equal(0, result.Numbers[Quantity.LargestSourceDifference]);
        Assert.All(result.Numbers.Rows, row =>
        {
            Near.Equal(
                row[Quantity.PFactual],
                row[Quantity.PFactualCounted],
                0,
                4 * Math.Sqrt(row[Quantity.PFactual] * (1 - row[Quantity.PFactual]) / Paths) + 2.0 / Paths
            );
            Near.Equal(
                row[Quantity.PCounterfactual],
                row[Quantity.PCounterfactualCounted],
                0,
                4 * Math.Sqrt(row[Quantity.PCounterfactual] * (1 - row[Quantity.PCounterfactual]) / Paths) + 2.0 / Paths
            );
        });
    }

    [Fact]
    public void The_standard_error_matches_the_scatter_of_independent_ensembles()
    {
        var random = new Random(1);
        Outcome[] responses =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(_ => Adjoint.At(new TerminalLaw(30, 2, Warmings(random, 2000, 1.5, 0.8)), 34)),
        ];
        Near.Equal(
            responses.Select(response => response[Quantity.AdjointResponse]).StandardDeviation(),
            responses.Average(response => response[Quantity.AdjointError]),
            0.12
        );
    }

    [Fact]
    public void For_a_pure_shift_the_shortfall_is_the_mean_shift_formula()
    {
        Outcome response = Adjoint.At(new TerminalLaw(30, 2, [1.5f, 1.5f, 1.5f, 1.5f]), 33.5);

        // z = 1 and δ = 0.75: 1 − 1.525135 × 0.75 / ln(0.158655 / 0.040059).
        Assert.Equal(0.16894, response[Quantity.MeanShiftShortfall], 5);
        Assert.Equal(response[Quantity.MeanShiftShortfall], response[Quantity.Shortfall], 12);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(1.0)]
    [InlineData(300.0)]
    public void The_quadrature_gives_the_mean_over_every_path(double scatter)
    {
        float[] warmings = Warmings(new Random(2), 20_003, 1, scatter);
        var law = new TerminalLaw(30, 2, warmings);
        Near.Equal(warmings.Average(warming => (double)warming), law.Warming, 1e-10);
        Near.Equal(Math.Sqrt(4 + warmings.Select(warming => (double)warming).PopulationVariance()), law.Spread, 1e-10);
        foreach (double z in new[] { -6, -1, 0, 2, 6, 12.0 })
        {
            double threshold = 31 + 2 * z;
            double smallerSide = warmings.Average(warming =>
                Normal.CDF(0, 1, (z < 0 ? 1 : -1) * (threshold - 30 - warming) / 2)
            );
            double logP = law.LogProbability(threshold);
            Near.Equal(
                smallerSide,
                z < 0 ? -MathNet.Numerics.SpecialFunctions.Expm1(logP) : Math.Exp(logP),
                1e-9 * (1 + Math.Pow(z, 4))
            );
        }
    }

    [Fact]
    public void No_ratio_is_zero_over_zero_however_far_the_threshold()
    {
        var law = new TerminalLaw(30, 1, [0.5f, 0.5f]);

        // Far out, Q(z) ≈ φ(z)/z, so the ratio is exp(δ(z − δ/2)) z/(z − δ).
        Near.Equal(Math.Exp(0.5 * (60 - 0.25)) * 60 / 59.5, law.RiskRatio(90), 1e-4);
        Assert.Equal(1, law.RiskRatio(0));
        Assert.InRange(Adjoint.At(law, 90)[Quantity.Shortfall], 0, 0.01);
        Assert.InRange(Adjoint.At(law, 15)[Quantity.Shortfall], 0.99, 1);
    }

    [Fact]
    public void The_log_survival_is_smooth_where_it_changes_formula() =>
        Near.Equal(Gaussian.LogSurvival(Math.BitDecrement(30)), Gaussian.LogSurvival(30), 1e-13);

    [Fact]
    public void A_gap_in_the_observed_source_leaves_only_that_check_unknown()
    {
        Fitted fitted = new KnownWorld(1).Fit();
        fitted.Scenario.Window.Rows.Source[5] = double.NaN;
        Assert.All(fitted.Attribute(500).Numbers.Rows, row =>
            Assert.True(double.IsNaN(row[Quantity.RiskRatioObservedSource]) && double.IsFinite(row[Quantity.RiskRatio]))
        );
    }

    [Fact]
    public void Support_is_the_share_of_the_window_beyond_the_knots_and_the_range()
    {
        Fitted fitted = new KnownWorld(1).Fit();
        double[] control = fitted.Scenario.Window.Rows.Variables[2];
        Array.Clear(control);
        control[0] = 100;
        control[1] = fitted.Fit.Ranges[2].Highest;
        control[2] = fitted.Fit.Ranges[2].Lowest;
        fitted.Scenario.Window.Rows.Source[0] = -1;

        Support[] support = fitted.Attribute(300).Support;

        Assert.Equal(new Support("C", 3 / 21.0, 1 / 21.0), support[2]);
        Assert.Equal(new Support("source", 1, 1), support[1]);
    }

    private static float[] Warmings(Random random, int count, double mean, double scatter) =>
        [.. Normal.Samples(random, mean, scatter).Take(count).Select(value => (float)value)];
}
