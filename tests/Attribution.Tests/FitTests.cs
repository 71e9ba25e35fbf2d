namespace Exceed.Attribution.Tests;

public class FitTests
{
    [Fact]
    public void Increments_lie_along_their_stretches_in_order_of_time_whatever_the_gaps()
    {
        Episode episode = new KnownWorld(Seed: 2, Seasons: 3) { Gaps = 0.05 }.Episode();
        Record baseline = episode.Baseline;
        var increments = new Increments(baseline, KnownWorld.Summer);

        int[] rows =
        [
            .. increments
                .Stretches.SelectMany(stretch => increments.Along(stretch).ToArray())
                .Select(i => increments.Rows[i]),
        ];

        Assert.Equal(Enumerable.Range(0, baseline.Count).Where(baseline.StartsIncrement), rows);
        Assert.Equal(
            increments.Rows.Select(row => baseline.Times[row].DayOfYear),
            increments.DaysOfYear.Select(day => (int)day)
        );
    }

    [Fact]
    public void A_fit_recovers_a_known_generator() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Double[0.5, 1.5], Gen.Double[10, 40], Gen.Double[0.5, 2])
            .ForAll(6, drawn =>
            {
                (int seed, double relaxation, double effect, double sigma) = drawn;
                Model model = new KnownWorld(seed, Seasons: 80)
                {
                    Relaxation = relaxation,
                    Effect = effect,
                    Sigma = sigma,
                }
                    .Fit()
                    .Model;

                // Five standard errors, which over 7,360 days are √(2θ/T) for θ and about σ/(0.04 √T) for the source's
                // slope.
                double[] overDay = [1, 0, 0, 0, 0];
                double Slope(int component, double low, double high) =>
                    (
                        model.Target.Components[component].Evaluate(high, overDay)
                        - model.Target.Components[component].Evaluate(low, overDay)
                    ) / (high - low);
                Near.Equal(relaxation, model.Target.Relaxation[0], 0, 5 * Math.Sqrt(2 * relaxation / 7360));
                Near.Equal(-effect, Slope(0, 0.25, 0.35), 0.05, 5 * sigma / (0.04 * Math.Sqrt(7360)));
                Near.Equal(0.5, Slope(1, -3, 3), 0.12);
                Near.Equal(1 / 20.0, model.Source.Relaxation[0], 0.5);
                Assert.All(model.Target.Sigma, found => Near.Equal(sigma, found, 0.04));
                Near.Equal(0.015, model.Source.Sigma[0], 0.02);
                Assert.All(model.Correlation.Autocorrelation[1..], rho => Assert.InRange(rho, -0.025, 0.025));
            });

    [Theory]
    [InlineData(1, 4, false, 0.0)]
    [InlineData(2, 2, true, 0.0)]
    [InlineData(4, 7, true, 0.05)]
    [InlineData(8, 5, false, 0.1)]
    public void Each_fold_equals_a_plain_regression_without_its_season(
        int stepsPerDay,
        int knots,
        bool flat,
        double gaps
    )
    {
        var form = new ModelForm(knots, flat ? TailRule.Flat : TailRule.Linear, [new ControlRole(true, true)]);
        Record baseline = new KnownWorld(3, stepsPerDay, Seasons: 5) { Gaps = gaps, Memory = 0.4 }
            .Episode()
            .Baseline;
        var increments = new Increments(baseline, KnownWorld.Summer);
        var fitter = new Fitter(increments, new KnotPlacement(increments, forFolds: true), form, steps: 11);
        foreach (int? without in new int?[] { null, 0, 3 })
        {
            (Model full, Model plain) = fitter.Fit(without);
            PlainFit Twin(EquationForm equation) =>
                new(
                    baseline,
                    KnownWorld.Summer,
                    form,
                    equation,
                    year => year - 2000 == without ? 0 : 1,
                    year => year - 2000 != without
                );
            PlainFit target = Twin(form.Target(stepsPerDay));
            AssertSame(target, full.Target, increments);
            AssertSame(Twin(form.Source()), full.Source, increments);
            AssertSame(Twin(form.Target(stepsPerDay, plain: true)), plain.Target, increments);
            Near.Equal(
                [.. Enumerable.Range(0, 11).Select(target.Autocorrelation)],
                full.Correlation.Autocorrelation,
                0,
                1e-8
            );
        }
    }

    [Fact]
    public void Weighted_sums_of_the_seasons_equal_a_weighted_regression()
    {
        var world = new KnownWorld(5, Seasons: 6) { Gaps = 0.02 };
        Record baseline = world.Episode().Baseline;
        var increments = new Increments(baseline, KnownWorld.Summer);
        TentBasis[] bases = new KnotPlacement(increments).Place(world.Form);
        double[] weights = [2, 0, 0.5, 1, 2.5, 0];
        Moments[] combined = [new(increments, world.Form.Knots)];

        Moments.Combine(
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(season => new Moments(increments, world.Form.Knots).Sum(bases, other => other == season)),
            ],
            [weights],
            combined
        );

        EquationForm form = world.Form.Target(8);
        AssertSame(
            new PlainFit(baseline, KnownWorld.Summer, world.Form, form, year => weights[year - 2000], _ => true),
            new LeastSquares(increments, world.Form.Knots).Fit(combined[0], form)[0],
            increments
        );
    }

    [Fact]
    public void A_knot_that_no_row_touches_follows_its_neighbours()
    {
        Record baseline = new KnownWorld(2).Episode().Baseline;
        baseline.Variables[2] = [.. baseline.Variables[2].Select(c => c < 0 ? c - 30 : c + 30)];
        var form = new ModelForm(9, TailRule.Linear, [new ControlRole(false, false)]);

        double[] values = BaselineFit
            .Of(new Increments(baseline, KnownWorld.Summer), form, 5, KnownWorld.OneThread)
            .Model.Target.Components[1]
            .Coefficients;

        // The smallest second differences leave no fourth difference at a free knot.
        Near.Equal(0, values[2] - 4 * values[3] + 6 * values[4] - 4 * values[5] + values[6], 0, 1e-6);
        Assert.InRange(values[4], Math.Min(values[1], values[7]), Math.Max(values[1], values[7]));
    }

    [Theory]
    [InlineData(false, -1, 13.0)]
    [InlineData(true, -1, 10.0)]
    [InlineData(false, 3, 1.0)]
    [InlineData(true, 3, 4.0)]
    [InlineData(true, 0.5, 8.5)]
    public void A_component_goes_on_by_its_tail_rule(bool flat, double x, double expected) =>
        Assert.Equal(
            expected,
            new TentBasis(0, 2, 3, flat ? TailRule.Flat : TailRule.Linear).Evaluate([10, 7, 4], x),
            12
        );

    [Fact]
    public void Too_many_knots_for_the_increments_are_refused() =>
        Assert.Contains(
            "Too few increments for 60 knots",
            Refusal(
                new KnownWorld(1, 1, Seasons: 3)
                {
                    Form = new(60, TailRule.Linear, [new(false, false)]),
                    EventSteps = 4,
                }.Fit
            )
        );

    [Fact]
    public void An_unstable_fit_is_refused() =>
        Assert.Contains("unstable", Refusal(new KnownWorld(1) { Relaxation = -0.05 }.Fit));

    [Theory]
    [InlineData(false, "singular")]
    [InlineData(true, "C does not vary")]
    public void A_control_that_repeats_the_source_or_never_changes_is_refused(bool constant, string expected)
    {
        var world = new KnownWorld(1);
        Record baseline = world.Episode().Baseline;
        baseline.Variables[2] = [.. baseline.Source.Select(x => constant ? 1 : 2 * x)];
        Assert.Contains(
            expected,
            Refusal(() =>
                BaselineFit.Of(new Increments(baseline, KnownWorld.Summer), world.Form, 5, KnownWorld.OneThread)
            )
        );
    }

    private static string Refusal(Func<object> fit) => Assert.Throws<AttributionException>(fit).Message;

    private static void AssertSame(PlainFit expected, Equation actual, Increments increments)
    {
        Assert.All(actual.Components, component =>
            Near.Equal(
                expected.Knots[component.Driver],
                [.. Enumerable.Range(0, component.Basis.Knots).Select(component.Basis.Knot)],
                1e-12,
                1e-12
            )
        );
        Near.Equal(expected.Relaxation, actual.Relaxation, 1e-7, 1e-9);
        Near.Equal(expected.Sigma, actual.Sigma, 1e-8);
        var residuals = new double[increments.Count];
        Residuals.Evaluate(actual, increments, standardised: false, residuals);
        Dictionary<int, double> byRow = increments.Rows.Zip(residuals).ToDictionary();
        Near.Equal(expected.Residuals, [.. expected.Used.Select(row => byRow[row])], 0, 1e-6);
    }
}
