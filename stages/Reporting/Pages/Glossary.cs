using System.Text.RegularExpressions;

namespace Exceed.Reporting.Pages;

/// <summary>Explains the <see cref="Terms"/> that a page uses. It works on the finished page, because its sentences depend on the result.</summary>
internal static partial class Glossary
{
    private static readonly Regex[] Patterns = Array.ConvertAll(Terms.All, term => new Regex(
        $@"\b({term.Pattern})\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    ));

    public static Html Of(Html body)
    {
        // Users' text has no angle brackets left in it, so every tag here is our own.
        string words = NoWords().Replace(body.ToString(), " ").Replace("&apos;", "'", StringComparison.Ordinal);
        IEnumerable<Term> used = Terms.All.Where((_, term) => Patterns[term].IsMatch(words));
        return $"""
            <h2>Terms</h2>
            <dl class="terms">{Html.Each(used, term => $"<div><dt>{term.Name}</dt> <dd>{term.Meaning}</dd></div>")}</dl>
            """;
    }

    [GeneratedRegex("<(svg|style|code).*?</(svg|style|code)>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex NoWords();
}
