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
        return WithPoints(chart, catalogue, row => row.Season);
    }

    public static Chart ByAnomaly(Catalogue catalogue, string heading)
    {
        string source = new AxisNames(catalogue.Question).Variable("source");
        var chart = new Chart(heading, $"Anomaly of {source} at the start (standard deviations)", LabelOf(catalogue))
        {
            LegendCorner = Alignment.UpperRight,
            LegendRoom = 0.5,
        };
        return WithPoints(chart, catalogue, row => row.Numbers[Quantity.SourceAnomalySd]);
    }

    private static string LabelOf(Catalogue catalogue) =>
        new AxisNames(catalogue.Question).OfTarget(catalogue.IsWithheld ? "Observed" : "Mean effect on");

    private static Chart WithPoints(Chart chart, Catalogue catalogue, Converter<CatalogueRow, double> x)
    {
        double Y(CatalogueRow row) => catalogue.IsWithheld ? row.Observed : row.Warming;
        Curve Of(CatalogueRow[] rows) => new(Array.ConvertAll(rows, x), Array.ConvertAll(rows, Y));
        if (!catalogue.IsWithheld)
            chart.Level(0);
        foreach (CatalogueRow row in catalogue.WithEffect)
        {
            (double low, double high) = row.Numbers.RangeOf(Quantity.MeanWarming);
            chart.Bar(x(row), low, high, Palette.Sky);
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
