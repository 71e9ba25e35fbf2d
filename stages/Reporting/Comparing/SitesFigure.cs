using Exceed.Attribution.Questions;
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

    private const int SiteHeight = 20;
    private const int UpperHeight = 300;
    private const int LowerHeight = 380;
    private const string DaysLabel = "Days from the window's end";

    /// <summary>More could not be told apart.</summary>
    public static int MostSites => Palette.Series.Length;

    /// <summary>A lone site has its own figure.</summary>
    public static bool IsDrawnFor(int listedSites) => listedSites > 1;

    private string ThresholdName => NameOfAll("target", "threshold of ");

    /// <param name="listedSites">How many the index lists, drawn or not.</param>
    public Dictionary<string, byte[]> Render(int listedSites, ParallelOptions threads)
    {
        string title =
            sites.Count < listedSites ? $"The first {sites.Count} of {listedSites} sites" : "The sites together";
        Chart[] upper = [Targets(), SourceAnomalies()];
        Chart[] lower = [Probabilities(), RiskRatios(), Shortfalls()];
        const int ChartsHeight = UpperHeight + LowerHeight;
        void Draw(SKCanvas canvas)
        {
            Chart.Row(canvas, SKRect.Create(Page.Width, UpperHeight), upper);
            Chart.Row(canvas, SKRect.Create(0, UpperHeight, Page.Width, LowerHeight), lower, before: upper.Length);
            DrawKey(canvas, top: ChartsHeight);
        }

        // The key marks each made-up site by itself.
        var text = new FigureText(title, [.. sites.Select(site => CaptionOf(site.Summary))], Synthetic: false)
        {
            Notes = sites.Count < listedSites ? [$"{title} are shown."] : [],
        };
        return Page.Render(text, ChartsHeight + SiteHeight * sites.Count, Draw, threads);
    }

    private static string CaptionOf(SiteSummary site)
    {
        string shift = site.IsWithheld
            ? "Its effect is withheld"
            : site.Question.ShiftAndSpread(site.Headline, site.Spread);
        return $"{site.Title}. {shift}. {string.Join(' ', site.Question.Sentences)}";
    }

    private void DrawKey(SKCanvas canvas, int top)
    {
        foreach ((int i, SiteSummary site) in sites.Select(site => site.Summary).Index())
        {
            string name = Wording.MarkedTitle(site.Title, site.Synthetic);
            if (site.IsWithheld)
                name += $": {Wording.Withheld}";
            string condition = site.Question.Event.IsJoint ? $". {site.Question.EventSentence}" : "";
            int baseline = top + SiteHeight * (i + 1) - 4;
            using var ink = new SKPaint { Color = Palette.Series[i].ToSKColor() };
            canvas.DrawRect(x: 8, baseline - 7, w: 26, h: 4, ink);
            Page.Text(canvas, name + condition, x: 40, baseline, size: 13, Palette.Ink, room: Page.Width - 48);
        }
    }

    private Chart Targets()
    {
        var chart = new Chart("", DaysLabel, NameOfAll("target", "")) { LegendRoom = 0.05 };
        foreach ((int i, DrawnSite site) in sites.Index())
            chart.Line(AgainstDays(site, site.Surroundings.Target), Palette.Series[i], width: 1.1f);
        return chart;
    }

    private Chart SourceAnomalies()
    {
        var chart = new Chart("", DaysLabel, NameOfAll("source", "anomaly of ")) { LegendRoom = 0.05 };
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
        var chart = new Chart("", ThresholdName, shared ?? "Probability of each site's event")
        {
            LogY = true,
            LegendCorner = Alignment.LowerLeft,
            LegendRoom = 0.1,
        };
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            Color colour = Palette.Series[i];
            Curve factual = AgainstThresholds(site, Quantity.PFactual);
            Curve counterfactual = AgainstThresholds(site, Quantity.PCounterfactual);
            chart.Line(factual, colour, "Factual", marker: MarkerShape.FilledCircle);
            chart.Line(counterfactual, colour, "Counterfactual", LinePattern.DenselyDashed, MarkerShape.OpenCircle);
        }
        return chart;
    }

    private Chart RiskRatios()
    {
        var chart = new Chart("", ThresholdName, "Risk ratio") { LogY = true };
        chart.Level(1);
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            Color colour = Palette.Series[i];
            Curve low = AgainstThresholds(site, Quantity.RiskRatio.Low);
            Curve high = AgainstThresholds(site, Quantity.RiskRatio.High);
            Curve direct = AgainstThresholds(site, Quantity.RiskRatio);
            Curve adjoint = AgainstThresholds(site, Quantity.AdjointRiskRatio);
            chart.Band(low, high, colour.WithAlpha(0.18), "90% bootstrap range", setsLimits: false);
            chart.Line(direct, colour, "Direct", marker: MarkerShape.FilledCircle);
            chart.Bounds(AgainstThresholds(site, Quantity.AtLeast), AgainstThresholds(site, Quantity.AtMost), colour);
            chart.Line(adjoint, colour, "Adjoint", LinePattern.DenselyDashed, MarkerShape.OpenSquare, 1.4f);
        }
        return chart;
    }

    private Chart Shortfalls()
    {
        var chart = new Chart("", "Factual probability", "First-order shortfall (%)")
        {
            LogX = true,
            LegendRoom = 0.25,
        };
        foreach ((int i, DrawnSite site) in sites.Index())
        {
            double[] InPercent(Quantity share) =>
                Array.ConvertAll(ByRisingThreshold(site, share), value => 100 * value);
            double[] factual = ByRisingThreshold(site, Quantity.PFactual);
            var formula = new Curve(factual, InPercent(Quantity.MeanShiftShortfall));
            var found = new Curve(factual, InPercent(Quantity.Shortfall));
            chart.Line(formula, Palette.Series[i], "Mean-shift formula", width: 1.2f);
            chart.Points(found, Palette.Series[i], "Adjoint against direct");
        }
        return chart;
    }

    // Sites may differ in their variables and units, and an axis then names each.
    private string NameOfAll(string role, string firstWords)
    {
        QuestionDescription[] questions = [.. sites.Select(site => site.Summary.Question)];
        string Each(Func<QuestionDescription, string> words) =>
            string.Join(" or ", questions.Select(words).Where(one => one.Length > 0).Distinct());
        string variables = Each(question => new AxisNames(question).Variable(role));
        return Wording.Labelled(Wording.Capitalised(firstWords + variables), Each(question => question.UnitsOf(role)));
    }

    private static Curve AgainstDays(DrawnSite site, double[] values) =>
        new(Array.ConvertAll(site.Surroundings.Times, time => (time - site.Summary.End).TotalDays), values);

    private static Curve AgainstThresholds(DrawnSite site, Quantity quantity) =>
        new(ByRisingThreshold(site, Quantity.Threshold), ByRisingThreshold(site, quantity));

    private static double[] ByRisingThreshold(DrawnSite site, Quantity quantity) =>
        [.. site.Summary.Thresholds.Order().Select(site.Summary.At).Select(row => row[quantity])];
}
