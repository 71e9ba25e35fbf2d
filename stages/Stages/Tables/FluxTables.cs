using Exceed.Attribution.Flux;

namespace Exceed.Stages.Tables;

/// <summary>The flux at each step, and the thresholds that its currents are through.</summary>
internal sealed record FluxAlongWindow(FluxStep[] Steps, double[] Thresholds);

/// <summary>The table of the flux stage: a row for each time and threshold.</summary>
internal static class FluxTables
{
    public static readonly TableFile<FluxAlongWindow> Currents = new("flux", "currents", ToTable, ToFlux);

    private static Table ToTable(FluxAlongWindow flux) =>
        Table
            .OfItems(flux.Steps, flux.Thresholds.Length)
            .Time("time", row => row.Item.Time)
            .Number("liang_flow", row => row.Item.LiangFlow, "nat/d")
            .Number("threshold", row => flux.Thresholds[row.Place], Table.OfTarget)
            .Number("mean_forcing", row => row.Item.MeanForcing[row.Place], "1/d")
            .Number("conditional_excess", row => row.Item.ConditionalExcess[row.Place], "1/d");

    private static FluxAlongWindow ToFlux(Table table)
    {
        CalendarTime[] times = table.Times("time");
        if (times.Length == 0)
            return new FluxAlongWindow([], []);
        int thresholds = Array.FindAll(times, time => time == times[0]).Length;
        var steps = new FluxStep[times.Length / thresholds];
        for (int i = 0; i < steps.Length; i++)
        {
            var row = new Row(table, i * thresholds);
            double[] meanForcing = row.Run("mean_forcing", thresholds);
            double[] conditionalExcess = row.Run("conditional_excess", thresholds);
            steps[i] = new FluxStep(times[i * thresholds], row["liang_flow"], meanForcing, conditionalExcess);
        }
        return new FluxAlongWindow(steps, new Row(table, 0).Run("threshold", thresholds));
    }
}
