using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Runs every kernel once on a few random numbers, so that each is compiled for this processor before it is needed.
/// </summary>
internal static class KernelWarmUp
{
    public static void Run()
    {
        const int Days = 3 * 365;
        const int Knots = 3;
        var season = new Season(1, 12);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        var times = new CalendarTime[Days];
        for (int day = 0; day < Days; day++)
            times[day] = season.Opening(2001).AddDays(day);
        double[] Noise(int member) => new RandomStream(0, Purpose.BootstrapWeights, member).Uniforms(Days);
        var record = new Record(times, TimeSpan.FromDays(1), ["target", "source"], [Noise(0), Noise(1)]);

        var increments = new Increments(record, season);
        var fit = BaselineFit.Of(increments, new ModelForm(Knots, TailRule.Linear, []), 2, threads);
        var scenario = new Scenario(new Window(record.Slice(0, 3)), record.Slice(0, 3), Bounds.None, [0.5]);
        DirectCounterfactual.Run(FittedModels.Of(fit), scenario, NoiseBlock.Paths, seed: 0, threads);
        Bootstrap.Run(increments, fit.Model, scenario, new BootstrapPlan(1, 1, Weighting.Dirichlet, 0), threads);
    }
}
