using System.Text;
using Exceed.Reporting.Figures;

namespace Exceed.Reporting.Pages;

/// <summary>What the pages have in common.</summary>
internal static class Document
{
    /// <summary>Its policy lets it fetch nothing but pictures that lie beside it.</summary>
    public static byte[] Of(string title, Html body) =>
        Encoding.UTF8.GetBytes(
            Html.Of(
                    $"""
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
                    </body>
                    </html>

                    """
                )
                .ToString()
        );

    public static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(Document).Assembly.GetManifestResourceStream(name)!);
        return Html.Trusted(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    /// <param name="numbers">Its cells are short, and are set to the right.</param>
    public static Html Table(string? caption, string[] headings, IEnumerable<string[]> rows, bool numbers = false) =>
        $"""
            {(caption is null ? Html.Empty : Html.Of($"<p class=\"caption\">{caption}</p>"))}
            <div class="scrolls"><table class="{(numbers ? "numbers" : "words")}">
            <thead><tr>{Html.Each(headings, heading => $"<th scope=\"col\">{heading}</th>")}</tr></thead>
            <tbody>{Html.Each(rows, row => $"<tr>{Html.Each(row, cell => $"<td>{cell}</td>")}</tr>")}</tbody>
            </table></div>
            """;

    public static Html Figure(string caption, params IEnumerable<Panel> panels) =>
        $"<figure><div "
        + $"class=\"panels\">{Html.Each(panels, panel => Html.Trusted(Page.Inline(panel)))}</div><figcaption>{caption}</figcaption></figure>";
}
