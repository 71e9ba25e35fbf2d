using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using ScottPlot;
using SkiaSharp;
using Palette = Exceed.Reporting.Figures.Palette;

namespace Exceed.Reporting.Comparing;

/// <param name="Surroundings">From its event.csv.</param>
internal sealed record DrawnSite(SiteSummary Summary, Surroundings Surroundings);

/// <summary>results/sites.png: the five panels of the attribution figure, with a colour for each site.</summary>
/// <param name="sites">No more than <see cref="MostSites"/>.</param>
internal sealed class SitesFigure(IReadOnlyList<DrawnSite> sites)
{
    public const string Name = "sites";

    private const int TitleHeight = 40;
    private const int SiteHeight = 40;
    private const int UpperHeight = 300;
    private const int LowerHeight = 380;
    private const string DaysLabel = "Days from the window's end";

    /// <summary>More could not be told apart.</summary>
    public static int MostSites => Palette.Series.Length;

    /// <summary>A lone site has its own figure.</summary>
    public static bool IsDrawnFor(int listedSites) => listedSites > 1;

    private string TargetUnits => UnitsInLabel(site => site.Units);

    /// <param name="listedSites">How many the index lists, drawn or not.</param>
    public Dictionary<string, byte[]> Render(int listedSites, ParallelOptions threads)
    {
        string title =
            sites.Count < listedSites ? $"The first {sites.Count} of {listedSites} sites" : "The sites together";
        Chart[] upper = [Targets(), SourceAnomalies()];
        Chart[] lower = [Probabilities(), RiskRatios(), Shortfalls()];
        int top = TitleHeight + SiteHeight * sites.Count;
        void Draw(SKCanvas canvas)
        {
            Page.Heading(canvas, title, "");
            DrawSiteNames(canvas);
            Chart.Row(canvas, SKRect.Create(0, top, Page.Width, UpperHeight), upper);
            Chart.Row(canvas, SKRect.Create(0, top + UpperHeight, Page.Width, LowerHeight), lower);
        }
        return Page.Render(title, top + UpperHeight + LowerHeight, Draw, threads);
    }

    private void DrawSiteNames(SKCanvas canvas)
    {
        for (int i = 0; i < sites.Count; i++)
        {
            SiteSummary site = sites[i].Summary;
            string title = Wording.MarkedTitle(site.Title, site.Synthetic);
            string shift = site.Question.ShiftAndSpread(site.Warming, site.WarmingRange, site.Spread);
            string question = string.Join(' ', site.Question.Sentences);
            int baseline = TitleHeight + SiteHeight * i + 9;
            Page.Text(canvas, $"{title}. {shift}", x: 8, baseline, size: 15, Palette.Series[i], room: Page.Width - 16);
            Page.Text(canvas, question, x: 8, baseline + 17, size: 13, Palette.Series[i], room: Page.Width - 16);
        }
    }

    private Chart Targets()
    {
        var chart = new Chart("(a) Target", DaysLabel, "Target" + TargetUnits) { LegendRoom = 0.05 };
        foreach ((int i, DrawnSite site) in sites.Index())
            chart.Line(AgainstDays(site, site.Surroundings.Target), Palette.Series[i], width: 1.1f);
        return chart;
    }

    private Chart SourceAnomalies()
    {
        string label = "Anomaly" + UnitsInLabel(site => site.SourceUnits);
        var chart = new Chart("(b) Source less its climatology", DaysLabel, label) { LegendRoom = 0.05 };
        chart.Level(0);
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            Surroundings around = site.Surroundings;
            double[] anomalies = [.. around.Source.Zip(around.Climatology, (value, usual) => value - usual)];
            chart.Line(AgainstDays(site, anomalies), Palette.Series[i]);
        }
        return chart;
    }

    private Chart Probabilities()
    {
        string? shared = SiteSummary.Shared(sites.Select(site => site.Summary), question => question.ProbabilityName);
        string heading = $"(c) {shared ?? "Probability of each site's event"}";
        var chart = new Chart(heading, "Threshold" + TargetUnits, "Probability")
        {
            LogY = true,
            LegendCorner = Alignment.LowerLeft,
            LegendRoom = 0.1,
        };
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            Color colour = Palette.Series[i];
            Curve factual = AgainstThresholds(site, row => row.PFactual);
            Curve counterfactual = AgainstThresholds(site, row => row.PCounterfactual);
            chart.Line(factual, colour, "Factual", marker: MarkerShape.FilledCircle);
            chart.Line(counterfactual, colour, "Counterfactual", LinePattern.DenselyDashed, MarkerShape.OpenCircle);
        }
        return chart;
    }

    private Chart RiskRatios()
    {
        var chart = new Chart("(d) Risk ratio", "Threshold" + TargetUnits, "Factual / counterfactual") { LogY = true };
        chart.Level(1);
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            Color colour = Palette.Series[i];
            Curve low = AgainstThresholds(site, row => row.RiskRatioRange.Low);
            Curve high = AgainstThresholds(site, row => row.RiskRatioRange.High);
            Curve direct = AgainstThresholds(site, row => row.RiskRatio);
            Curve adjoint = AgainstThresholds(site, row => row.AdjointRiskRatio);
            chart.Band(low, high, colour.WithAlpha(0.18), "90% bootstrap range", setsLimits: false);
            chart.Line(direct, colour, "Direct", marker: MarkerShape.FilledCircle);
            chart.Line(adjoint, colour, "Adjoint", LinePattern.DenselyDashed, MarkerShape.OpenSquare, 1.4f);
        }
        return chart;
    }

    private Chart Shortfalls()
    {
        var chart = new Chart("(e) First-order shortfall", "Factual probability", "Shortfall (%)")
        {
            LogX = true,
            LegendRoom = 0.25,
        };
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            double[] factual = ByRisingThreshold(site, row => row.PFactual);
            var formula = new Curve(factual, ByRisingThreshold(site, row => 100 * row.MeanShiftShortfall));
            var found = new Curve(factual, ByRisingThreshold(site, row => 100 * row.Shortfall));
            chart.Line(formula, Palette.Series[i], "Mean-shift formula", width: 1.2f);
            chart.Points(found, Palette.Series[i], "Adjoint against direct");
        }
        return chart;
    }

    private string UnitsInLabel(Func<SiteSummary, string> unitsOf)
    {
        string[] units = [.. sites.Select(site => unitsOf(site.Summary)).Distinct()];
        return units switch
        {
            [""] => "",
            [string shared] => $" ({shared})",
            _ => " (each in its units)",
        };
    }

    private static Curve AgainstDays(DrawnSite site, double[] values) =>
        new(Array.ConvertAll(site.Surroundings.Times, time => (time - site.Summary.End).TotalDays), values);

    private static Curve AgainstThresholds(DrawnSite site, Func<ThresholdResult, double> valueOf) =>
        new(ByRisingThreshold(site, row => row.Threshold), ByRisingThreshold(site, valueOf));

    private static double[] ByRisingThreshold(DrawnSite site, Func<ThresholdResult, double> valueOf) =>
        [.. site.Summary.Thresholds.Order().Select(site.Summary.At).Select(valueOf)];
}
