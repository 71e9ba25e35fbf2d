using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Tests;

public class ShortcutTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Studies_that_share_their_noise_get_the_answers_that_each_gets_alone(bool extended)
    {
        var parts = new ModelParts
        {
            Variance = true,
            Feedback = true,
            Resampled = true,
            Mediators = [2],
        };
        var shortcuts = new Shortcuts(new KeptNoise());

        // A longer window follows a shorter one, and a shorter that one.
        foreach (int steps in new[] { 9, 30, 14 })
        {
            var world = new KnownWorld(Seed: steps)
            {
                EventSteps = steps,
                Drying = 0.001,
                Mediation = 10,
            };
            Fitted fitted = world.With(extended ? parts : ModelParts.Paper).Fit();
            Counterfactual alone = fitted.Attribute(paths: 600);
            var fit = FittedModels.Of(fitted.Fit);

            Counterfactual shared = DirectCounterfactual.Run(
                fit,
                fitted.Scenario,
                600,
                seed: 1,
                KnownWorld.OneThread,
                shortcuts
            );

            Assert.Equal(Answer(alone), Answer(shared));
            Assert.Equal(alone.Support, shared.Support);
        }
    }

    private static double[] Answer(Counterfactual result) =>
        [
            result.Numbers[Quantity.Warming],
            result.Numbers[Quantity.Replayed],
            result.Numbers[Quantity.WarmingOtherTail],
            result.Numbers[Quantity.Spread],
            result.Numbers[Quantity.LargestSourceDifference],
            .. result.Numbers.Rows.SelectMany(row =>
                new[]
                {
                    row[Quantity.PFactual],
                    row[Quantity.RiskRatio],
                    row[Quantity.RiskRatioOtherTail],
                    row[Quantity.PFactualCounted],
                }
            ),
        ];
}
