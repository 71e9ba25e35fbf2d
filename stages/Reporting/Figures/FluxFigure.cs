using Exceed.Attribution.Flux;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>The source's current through the quoted threshold, and the Liang flow, along the window.</summary>
internal static class FluxFigure
{
    public static Dictionary<string, byte[]> Render(Findings findings, FluxStep[] flux, ParallelOptions threads)
    {
        DateTime origin = findings.Event.Start.Date;
        int quoted = findings.Headline;
        string threshold = Wording.WithUnits($"{findings.Exceedances[quoted].Threshold:G6}", findings.TargetUnits);
        Chart Along(string heading, string label, Converter<FluxStep, double> value, Color colour) =>
            new Chart(heading, $"{origin:yyyy} (UTC)", label) { Origin = origin, Room = 0.05 }
                .Level(0)
                .Line(
                    new Curve(
                        Array.ConvertAll(flux, step => (step.Time - origin).TotalDays),
                        Array.ConvertAll(flux, value)
                    ),
                    colour,
                    marker: flux.Length < 20 ? MarkerShape.FilledCircle : MarkerShape.None
                );
        return Chart.Figure(
            findings.Title + (findings.Synthetic ? " (synthetic: the data is made up)" : ""),
            Wording.FluxCaveat,
            threads,
            Along(
                $"(a) Mean forcing at {threshold}",
                "Current (probability a day)",
                step => step.MeanForcing[quoted],
                Palette.Vermilion
            ),
            Along(
                $"(b) Conditional excess at {threshold}",
                "Current (probability a day)",
                step => step.ConditionalExcess[quoted],
                Palette.Green
            ),
            Along("(c) Liang information flow", "Nats a day", step => step.LiangFlow, Palette.Blue)
        );
    }
}
