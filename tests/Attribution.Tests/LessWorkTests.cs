using Exceed.Attribution.Simulation;
using Exceed.Attribution.Simulation.Engines;

namespace Exceed.Attribution.Tests;

/// <summary>Each way in which the default model saves work, against the long way.</summary>
public class LessWorkTests
{
    private static readonly KnownWorld World = new KnownWorld(3, Seasons: 24)
    {
        Rains = true,
        Memory = 0.4,
        ByTarget = 0.08,
        NoiseByDryness = 4,
    }.With(
        new ModelParts
        {
            Modifiers = [Record.TargetIndex, Record.FirstControlIndex],
            Smoothing = ModelParts.UsualSmoothing,
            Variance = true,
            Resampled = true,
        }
    );

    private static readonly Fitted Whole = World.Fit();

    [Fact]
    public void Stratified_noise_has_the_mean_of_independent_noise_and_under_half_its_scatter()
    {
        const int Seeds = 60;
        double[] Warmings(bool isStratified) =>
            [
                .. Enumerable
                    .Range(0, Seeds)
                    .Select(seed =>
                    {
                        NoiseLaw noise = Whole.Scenario.NoiseOf(
                            Whole.Model,
                            new RandomStream(seed, Purpose.Counterfactual)
                        ) with
                        {
                            IsStratified = isStratified,
                        };
                        return GeneralCounterfactual
                            .Run(
                                FittedModels.Of(Whole.Fit),
                                Whole.Scenario,
                                4 * NoiseBlock.Paths,
                                noise,
                                KnownWorld.OneThread,
                                withBreakdown: false
                            )
                            .Numbers[Quantity.Warming];
                    }),
            ];

        double[] stratified = Warmings(true);
        double[] independent = Warmings(false);

        double error = Math.Sqrt((Statistics.Variance(stratified) + Statistics.Variance(independent)) / Seeds);
        Assert.Equal(independent.Average(), stratified.Average(), 3 * error);
        Assert.InRange(Math.Sqrt(Statistics.Variance(stratified) / Statistics.Variance(independent)), 0, 0.5);
    }

    [Theory, InlineData(null, 22_400), InlineData(500, 500), InlineData(30_001, 30_001)]
    public void A_count_of_paths_that_is_named_is_obeyed(int? named, int used) =>
        Assert.Equal(
            used,
            DirectCounterfactual
                .Run(FittedModels.Of(Whole.Fit), Whole.Scenario, named, seed: 1, KnownWorld.OneThread)
                .Numbers[Quantity.Paths]
        );

    [Fact]
    public void A_season_taken_from_the_sums_moves_the_prediction_as_a_fit_without_it_does()
    {
        var fitter = new Fitter(
            Whole.Increments,
            new KnotPlacement(Whole.Increments, forFolds: true),
            ModelForm.Of(Whole.Model),
            World.EventSteps
        );
        var sums = new SeasonSums(Whole.Increments, Whole.Model);
        double Predicted(Model model) =>
            Simulator.Outcome(model, Whole.Scenario, 224, new RandomStream(1, Purpose.Hindcast), KnownWorld.OneThread)[
                Quantity.Mean
            ];

        double ofWhole = Predicted(Whole.Model);
        double[] refitted =
        [
            .. Enumerable.Range(0, World.Seasons).Select(season => Predicted(fitter.Fit(season).Full)),
        ];
        double[] downdated =
        [
            .. Enumerable.Range(0, World.Seasons).Select(season => Predicted(sums.Without(season).Of(Whole.Model))),
        ];

        double ofLeavingOut = refitted.Sum(one => Math.Pow(one - ofWhole, 2));
        double missed = refitted.Zip(downdated, (one, other) => Math.Pow(one - other, 2)).Sum();
        Assert.InRange(missed / ofLeavingOut, 0, 0.25);
    }

    [Fact]
    public void Steps_along_one_source_replay_what_the_steps_at_every_knot_do()
    {
        Window window = Whole.Scenario.Window;
        Record rows = window.Rows;
        Window calmer = window.With(
            Record.FirstControlIndex,
            Array.ConvertAll(rows.Variables[Record.FirstControlIndex], value => value / 2)
        );
        Equation target = Whole.Model.Target;

        double[] expected = TargetSteps.Of(target, window).Replay(TargetSteps.Of(target, calmer), rows);

        Assert.NotEqual(rows.Target[^1], expected[^1], 0.01);
        Near.Equal(expected, new PathSteps(target, window).Replay(new PathSteps(target, calmer)), 1e-3);
    }
}
