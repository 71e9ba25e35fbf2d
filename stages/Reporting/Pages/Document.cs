using System.Text;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;

namespace Exceed.Reporting.Pages;

/// <summary>What the pages have in common.</summary>
internal static class Document
{
    /// <summary>A whole page. Its policy lets it fetch nothing but pictures that lie beside it.</summary>
    /// <param name="scripts">The names of those that it runs.</param>
    public static byte[] Of(string title, Html body, params string[] scripts)
    {
        Html script = scripts.Length == 0 ? Html.Empty : $"<script>{Html.Each(scripts, Resource)}</script>";
        Html page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; font-src data:; img-src 'self' file: data:">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Resource("page.css")}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            {body}
            </main>
            {script}
            </body>
            </html>

            """;
        return Encoding.UTF8.GetBytes(page.ToString());
    }

    /// <summary>A study's page, which ends with a place for <see cref="ProvenanceSection"/>, and its terms.</summary>
    public static byte[] OfStudy(string title, Html body, params string[] scripts) =>
        Of(
            title,
            $"{body}\n{Html.Trusted(ProvenanceSection.Placeholder)}\n{Glossary.Of(body)}",
            ["folds.js", .. scripts]
        );

    /// <summary>A section that is closed until the reader opens it.</summary>
    public static Html Fold(string heading, Html content) =>
        $"<details><summary><h3>{heading}</h3></summary>\n{content}\n</details>";

    public static Html Verdict(string grade, string meaning) =>
        $"""<div class="verdict {grade}"><p><strong>Verdict: {grade}.</strong> {meaning}</p></div>""";

    public static Html List(IEnumerable<string> items) => $"<ul>{Html.Each(items, item => $"<li>{item}</li>")}</ul>";

    /// <summary>Puts a section where a finished page has kept a place for it.</summary>
    public static byte[] Fill(byte[] page, string placeholder, Html section)
    {
        string filled = Encoding
            .UTF8.GetString(page)
            .Replace(placeholder, section.ToString(), StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(filled);
    }

    /// <param name="numbers">Its cells are short, and are set to the right.</param>
    public static Html Table(string? caption, string[] headings, IEnumerable<string[]> rows, bool numbers = false)
    {
        Html captionLine = caption is null ? Html.Empty : $"<p class=\"caption\">{caption}</p>";
        string style = numbers ? "numbers" : "words";
        Html body = Html.Each(rows, row => $"<tr>{Cells(row)}</tr>");
        return $"""
            {captionLine}
            <div class="scrolls"><table class="{style}">
            <thead><tr>{HeadingCells(headings)}</tr></thead>
            <tbody>{body}</tbody>
            </table></div>
            """;
    }

    public static Html HeadingCells(string[] headings) =>
        Html.Each(headings, heading => $"<th scope=\"col\">{heading}</th>");

    public static Html Cells(string[] cells) => Html.Each(cells, cell => $"<td>{cell}</td>");

    public static Html Figure(string caption, params IEnumerable<Panel> panels)
    {
        Html pictures = Html.Each(panels, panel => Html.Trusted(Svg.Inline(panel)));
        return $"<figure><div class=\"panels\">{pictures}</div><figcaption>{caption}</figcaption></figure>";
    }

    /// <summary>Across the page. On a narrow screen it scrolls, since its text would be too small to read.</summary>
    public static Html Figure(string caption, Tier[] tiers)
    {
        const int Width = 2 * Page.InlineWidth;
        Html Picture((int Index, Tier Item) tier)
        {
            Panel panel = tier.Item.Chart.ToPanel(Width, tiers.Length > 1 ? Chart.Letter(tier.Index) : "");
            return Html.Trusted(Svg.Inline(panel, Width, tier.Item.Height));
        }
        Html pictures = $"<div style=\"min-width: 38rem\">{Html.Each(tiers.Index(), Picture)}</div>";
        return $"<figure><div class=\"scrolls\">{pictures}</div><figcaption>{caption}</figcaption></figure>";
    }

    public static Html MadeUpNotice(bool synthetic) =>
        synthetic ? $"<p class=\"notice\"><strong>{Wording.MadeUp}</strong></p>" : Html.Empty;

    public static Html Notices(IEnumerable<string> warnings) =>
        Html.Each(warnings, warning => $"<p class=\"notice\">{warning}</p>");

    private static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(Document).Assembly.GetManifestResourceStream(name)!);
        return Html.Trusted(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }
}
