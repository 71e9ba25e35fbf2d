using Exceed.Attribution.Flux;
using Exceed.Attribution.Statements;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>The source's current through the quoted threshold, and the Liang flow, along the window.</summary>
internal static class FluxFigure
{
    public static Dictionary<string, byte[]> Render(Findings findings, FluxStep[] flux, ParallelOptions threads)
    {
        CalendarTime origin = findings.Event.Start.Date;
        int quoted = findings.Headline;
        string threshold = findings.Threshold(quoted);
        double[] days = Array.ConvertAll(flux, step => (step.Time - origin).TotalDays);
        MarkerShape marker = flux.Length < 20 ? MarkerShape.FilledCircle : MarkerShape.None;
        Chart AlongWindow(string heading, string label, double[] values, Color colour)
        {
            var chart = new Chart(heading, $"{origin:yyyy} (UTC)", label) { Origin = origin, LegendRoom = 0.05 };
            return chart.Level(0).Line(new Curve(days, values), colour, marker: marker);
        }

        const string Current = "Current (probability a day)";
        double[] meanForcing = Array.ConvertAll(flux, step => step.MeanForcing[quoted]);
        double[] conditionalExcess = Array.ConvertAll(flux, step => step.ConditionalExcess[quoted]);
        double[] liangFlow = Array.ConvertAll(flux, step => step.LiangFlow);
        return Chart.Figure(
            findings.Title + (findings.Synthetic ? " (synthetic: the data is made up)" : ""),
            [.. findings.Question.Sentences, Wording.FluxCaveat],
            threads,
            AlongWindow($"(a) Mean forcing at {threshold}", Current, meanForcing, Palette.Vermilion),
            AlongWindow($"(b) Conditional excess at {threshold}", Current, conditionalExcess, Palette.Green),
            AlongWindow("(c) Liang information flow", "Nats a day", liangFlow, Palette.Blue)
        );
    }
}
