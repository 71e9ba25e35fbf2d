using Exceed.Attribution.Flux;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages;

/// <summary>The flux at each step, and the thresholds that its currents are through.</summary>
internal sealed record FluxAlongWindow(FluxStep[] Steps, double[] Thresholds);

/// <summary>
/// Where and when the source moves probability across the thresholds. It is a diagnostic, and no attribution.
/// </summary>
internal static class FluxStage
{
    public static readonly Setting<int> Paths = new(
        "flux.paths",
        Shapes.Integer(100, 1_000_000),
        5000,
        "Paths of the flux diagnostic."
    );

    public static readonly TableFile<FluxAlongWindow> Currents = new("flux", "currents", ToTable, ToFlux);

    public static readonly Stage Definition = new("flux", revision: 1, Run)
    {
        OwnSettings = [Paths],
        Reads = Question.Reads,
        Inputs = Question.Inputs,
    };

    private static void Run(StageContext context)
    {
        Scenario scenario = Question.Of(context);
        FluxStep[] steps = SiteFlux.Along(
            ModelTables.ReadWhole(context),
            scenario,
            context.Get(Paths),
            context.Get(SiteSettings.Seed),
            context.Threads
        );
        context.Write(Currents, new FluxAlongWindow(steps, scenario.Thresholds));
    }

    // A row for each time and threshold.
    private static Table ToTable(FluxAlongWindow flux)
    {
        FluxStep[] steps = flux.Steps;
        int width = flux.Thresholds.Length;
        return Of([.. Enumerable.Range(0, steps.Length * width)])
            .Time("time", i => steps[i / width].Time)
            .Number("liang_flow", i => steps[i / width].LiangFlow, "nat/d")
            .Number("threshold", i => flux.Thresholds[i % width], OfTarget)
            .Number("mean_forcing", i => steps[i / width].MeanForcing[i % width], "1/d")
            .Number("conditional_excess", i => steps[i / width].ConditionalExcess[i % width], "1/d");
    }

    private static FluxAlongWindow ToFlux(Table table)
    {
        DateTime[] times = table.Values<DateTime>("time");
        int width = Array.FindAll(times, time => time == times[0]).Length;
        double[] Part(string column, int step) => table.Values<double>(column)[(step * width)..((step + 1) * width)];
        return new FluxAlongWindow(
            [
                .. Enumerable
                    .Range(0, times.Length / Math.Max(1, width))
                    .Select(i => new FluxStep(
                        times[i * width],
                        Part("liang_flow", i)[0],
                        Part("mean_forcing", i),
                        Part("conditional_excess", i)
                    )),
            ],
            Part("threshold", 0)
        );
    }
}
