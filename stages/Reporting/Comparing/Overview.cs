using Exceed.Reporting.Figures;
using Exceed.Reporting.Pages;
using ScottPlot;
using SkiaSharp;
using Palette = Exceed.Reporting.Figures.Palette;

namespace Exceed.Reporting.Comparing;

/// <param name="Event">Its event.csv.</param>
internal sealed record ListedSite(string Name, SiteSummary Summary, byte[] Event);

/// <summary>results/index.html, and the figure of the sites together.</summary>
internal sealed class Overview(IReadOnlyList<ListedSite> sites)
{
    public const string FigureName = "sites";

    // More could not be told apart.
    private readonly ListedSite[] drawn = [.. sites.Take(Palette.Series.Length)];

    /// <summary>A lone site has its own figure.</summary>
    public bool HasFigure => sites.Count > 1;

    /// <param name="fingerprint">Of the sites' results, so that the page changes whenever the figure should.</param>
    public byte[] Index(string fingerprint) =>
        Document.Of(
            "Exceed: all sites",
            $"""
            <!--{fingerprint}-->
            <p>Each row is a site's latest run. The ratios are at different thresholds and from different starts, so compare warmings and spreads.
            FAR is the fraction of attributable risk.</p>
            <div class="scrolls"><table class="index">
            <thead><tr>{Html.Each(["site", .. SiteSummary.Headings], heading =>
                $"<th scope=\"col\">{heading}</th>"
            )}</tr></thead>
            <tbody>{Html.Each(sites, Row)}</tbody>
            </table></div>
            <figure><img src="{(
                HasFigure ? FigureName : Uri.EscapeDataString(sites[0].Name) + "/attribution"
            )}.svg" alt="The events, and their probabilities and risk ratios by threshold"></figure>
            """
        );

    public Dictionary<string, byte[]> Figure(ParallelOptions threads)
    {
        const int Top = 40;
        const int Line = 21;
        const int Upper = 300;
        const int Lower = 380;
        string Units(Func<SiteSummary, string> of) =>
            drawn.Select(site => of(site.Summary)).Distinct().ToArray() is [string shared]
                ? shared.Length == 0
                    ? ""
                    : $" ({shared})"
                : " (each in its units)";
        string units = Units(site => site.Units);
        string title =
            drawn.Length < sites.Count ? $"The first {drawn.Length} of {sites.Count} sites" : "The sites together";
        Chart[] upper =
        [
            new("(a) Target", "Days from the window's end", "Target" + units) { Room = 0.05 },
            new(
                "(b) Source less its climatology",
                "Days from the window's end",
                "Anomaly" + Units(site => site.SourceUnits)
            )
            {
                Room = 0.05,
            },
        ];
        Chart[] lower =
        [
            new("(c) Exceedance probability", "Threshold" + units, "Probability")
            {
                LogY = true,
                Key = Alignment.LowerLeft,
                Room = 0.1,
            },
            new("(d) Risk ratio", "Threshold" + units, "Factual / counterfactual") { LogY = true },
            new("(e) First-order shortfall", "Factual probability", "Shortfall (%)") { LogX = true, Room = 0.25 },
        ];
        upper[1].Level(0);
        lower[1].Level(1);
        foreach ((int i, ListedSite site) in drawn.Index())
            Add(site, Palette.Series[i], i == 0, upper, lower);

        int top = Top + Line * drawn.Length;
        return Page.Render(title, top + Upper + Lower, threads: threads, draw: canvas =>
        {
            Page.Heading(canvas, title, "");
            foreach ((int i, (_, SiteSummary site, _)) in drawn.Index())
            {
                Page.Text(
                    canvas,
                    $"{Label(site)}. {Wording.Shift(site.Warming, site.WarmingRange, site.Spread, site.Units)}",
                    8,
                    Top + Line * i + 9,
                    15,
                    Palette.Series[i],
                    Page.Width - 16
                );
            }
            Chart.Row(canvas, SKRect.Create(0, top, Page.Width, Upper), upper);
            Chart.Row(canvas, SKRect.Create(0, top + Upper, Page.Width, Lower), lower);
        });
    }

    private static void Add(ListedSite listed, Color colour, bool keyed, Chart[] upper, Chart[] lower)
    {
        SiteSummary site = listed.Summary;
        string? Key(string text) => keyed ? text : null;
        (Curve target, Curve anomaly) = EventTable.Read(listed.Event, site.End);
        upper[0].Line(target, colour, width: 1.1f);
        upper[1].Line(anomaly, colour);
        lower[0]
            .Line(site.Curve("p_factual"), colour, Key("Factual"), marker: MarkerShape.FilledCircle)
            .Line(
                site.Curve("p_counterfactual"),
                colour,
                Key("Counterfactual"),
                LinePattern.DenselyDashed,
                MarkerShape.OpenCircle
            );
        lower[1]
            .Band(
                site.Curve("risk_ratio_low"),
                site.Curve("risk_ratio_high"),
                colour.WithAlpha(0.18),
                Key("90% bootstrap range"),
                setsLimits: false
            )
            .Line(site.Curve("risk_ratio"), colour, Key("Direct"), marker: MarkerShape.FilledCircle)
            .Line(
                site.Curve("risk_ratio_adjoint"),
                colour,
                Key("Adjoint"),
                LinePattern.DenselyDashed,
                MarkerShape.OpenSquare,
                1.4f
            );
        lower[2]
            .Line(
                site.Curve("shortfall_mean_shift", "p_factual").Select(share => 100 * share),
                colour,
                Key("Mean-shift formula"),
                width: 1.2f
            )
            .Points(
                site.Curve("shortfall", "p_factual").Select(share => 100 * share),
                colour,
                Key("Adjoint against direct")
            );
    }

    private static Html Row(ListedSite site) =>
        $"<tr><td><a href=\"{Uri.EscapeDataString(site.Name)}/report.html\">{site.Name}</a><br>{Label(site.Summary)}</td>{Html.Each(site.Summary.Cells(site.Summary.Quoted), cell => $"<td>{cell}</td>")}</tr>";

    private static string Label(SiteSummary site) => site.Title + (site.Synthetic ? " (made-up data)" : "");
}
