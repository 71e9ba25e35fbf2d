using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Questions;
using Exceed.Reporting.Figures;
using ScottPlot;
using Palette = Exceed.Reporting.Figures.Palette;

namespace Exceed.Reporting.Catalogues;

/// <summary>The seasons' warmings, by year and against the source's anomaly at the start.</summary>
internal static class CatalogueCharts
{
    public static Dictionary<string, byte[]> Render(Catalogue catalogue, ParallelOptions threads)
    {
        string[] caption =
        [
            $"Each point is one season's episode, with its 90% range: {new CatalogueWording(catalogue).Episode}.",
            $"{catalogue.Question.CounterfactualSentence} Episodes were picked for being extreme, so they are not typical days.",
            "By season, every effect is against the whole baseline's normal.",
        ];
        var text = new FigureText(catalogue.Title, caption, catalogue.Synthetic)
        {
            Notes = catalogue.IsWithheld ? ["The effects are withheld, so the episodes are shown as observed."] : [],
        };
        return Chart.Figure(text, threads, ByYear(catalogue, heading: ""), ByAnomaly(catalogue, heading: ""));
    }

    public static Chart ByYear(Catalogue catalogue, string heading)
    {
        var chart = new Chart(heading, "Season", LabelOf(catalogue)) { WholeX = true, LegendRoom = 0.5 };
        if (catalogue.Trend is { } trend)
        {
            double[] years = catalogue.Column(row => row.Season);
            Curve Along(Converter<double, double> value) => new(years, Array.ConvertAll(years, value));
            if (trend.Range.IsKnown)
            {
                chart.Band(
                    Along(year => trend.RangeAt(year).Low),
                    Along(year => trend.RangeAt(year).High),
                    Palette.Blush
                );
            }
            chart.Line(Along(trend.At), Palette.Vermilion, "Trend");
        }
        // The site's own event is against its own climate's normal, as its season's row was before its gain.
        double GainOf(CatalogueRow row) =>
            Array.Find(catalogue.WithEffect, other => other.Season == row.Season)?.Gain ?? 0;
        return WithPoints(chart, catalogue, row => row.Season, GainOf);
    }

    public static Chart ByAnomaly(Catalogue catalogue, string heading)
    {
        string source = new AxisNames(catalogue.Question).Variable("source");
        var chart = new Chart(heading, $"Anomaly of {source} at the start (standard deviations)", LabelOf(catalogue))
        {
            LegendCorner = Alignment.UpperRight,
            LegendRoom = 0.5,
        };
        return WithPoints(chart, catalogue, row => row.Numbers[Quantity.SourceAnomalySd], _ => 0);
    }

    private static string LabelOf(Catalogue catalogue) =>
        new AxisNames(catalogue.Question).OfTarget(catalogue.IsWithheld ? "Observed" : "Mean effect on");

    private static Chart WithPoints(
        Chart chart,
        Catalogue catalogue,
        Converter<CatalogueRow, double> x,
        Func<CatalogueRow, double> gain
    )
    {
        double Y(CatalogueRow row) => catalogue.IsWithheld ? row.Observed : row.Warming + gain(row);
        Curve Of(CatalogueRow[] rows) => new(Array.ConvertAll(rows, x), Array.ConvertAll(rows, Y));
        if (!catalogue.IsWithheld)
            chart.Level(0);
        foreach (CatalogueRow row in catalogue.WithEffect)
        {
            (double low, double high) = row.Numbers.RangeOf(Quantity.MeanWarming);
            chart.Bar(x(row), low + gain(row), high + gain(row), Palette.Sky);
        }
        return chart
            .Points(Of(Array.FindAll(catalogue.Rows, row => !row.IsExtrapolated)), Palette.Blue)
            .Points(
                Of(Array.FindAll(catalogue.Rows, row => row.IsExtrapolated)),
                Palette.Blue,
                "Extrapolated",
                MarkerShape.OpenCircle
            )
            .Points(
                Of(catalogue.Own is { } own ? [own] : []),
                Palette.Ink,
                "The site's event",
                MarkerShape.FilledTriangleDown
            );
    }
}
