using Exceed.Attribution.Statements;
using Exceed.Reporting.Pages;

namespace Exceed.Reporting.Comparing;

/// <param name="Name">Of its folder in results/.</param>
internal sealed record ListedSite(string Name, SiteSummary Summary);

/// <summary>results/index.html: a row for each site, above a figure.</summary>
internal static class IndexPage
{
    /// <param name="fingerprint">Of the sites' results, so that the page changes whenever the figure should.</param>
    public static byte[] Render(IReadOnlyList<ListedSite> sites, string fingerprint)
    {
        string shiftName = SiteSummary.ShiftNameOf(sites.Select(site => site.Summary));
        Html headings = Document.HeadingCells(["site", .. SiteSummary.Headings(shiftName)]);
        string figure = SitesFigure.IsDrawnFor(sites.Count) ? SitesFigure.Name : $"{Link(sites[0])}/attribution";
        Html body = $"""
            <!--{fingerprint}-->
            <p>Each row is a site's latest run. The ratios are at different thresholds and from different starts, so compare {shiftName}s and spreads,
            and those only between sites that ask the same kind of question.
            {SiteSummary.WhichShift([.. sites.Select(site => site.Summary)])}
            FAR is the fraction of attributable risk.</p>
            <div class="scrolls"><table class="index">
            <thead><tr>{headings}</tr></thead>
            <tbody>{Html.Each(sites, Row)}</tbody>
            </table></div>
            <figure><img src="{figure}.svg" alt="The events, and their probabilities and risk ratios by threshold">
            <figcaption>(a, b) The weeks around each event. (c) Its probability in each world. (d) Their ratio.
            (e) The share of the log ratio that the adjoint misses.
            The table says what each site asks.</figcaption></figure>
            """;
        return Document.Of("Exceed: all sites", body);
    }

    private static Html Row(ListedSite site)
    {
        SiteSummary summary = site.Summary;
        string title = Wording.MarkedTitle(summary.Title, summary.Synthetic);
        string[] verdict = summary.Verdict is null
            ? []
            : [$"Verdict: {summary.Verdict}. {VerdictWording.Detection(summary.Headline, summary.Question)}".TrimEnd()];
        Html question = Html.Each(summary.Question.Sentences.Concat(verdict), sentence =>
            $"<br><small>{sentence}</small>"
        );
        Html results = Document.Cells(summary.Cells(summary.QuotedThreshold));
        return $"""<tr><td><a href="{Link(site)}/report.html">{site.Name}</a><br>{title}{question}</td>{results}</tr>""";
    }

    private static string Link(ListedSite site) => Uri.EscapeDataString(site.Name);
}
