using System.Text.RegularExpressions;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Pages;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class PlainReportTests
{
    [Fact]
    public void A_page_explains_once_each_term_that_it_uses_and_no_other()
    {
        var body = Html.Trusted(
            "<p>Heat.</p><ul><li><p>Two <b>hindcasts</b>.</p></li></ul><p>A hindcast, <code>knots</code>.</p>"
        );

        string page = Glossary.Of(body).ToString();

        Assert.Matches(@"^<h2>Terms</h2>\s*<dl [^>]*>\s*<div><dt>Hindcast</dt> <dd>[^<]*</dd></div>\s*</dl>$", page);
    }

    [Fact]
    public void The_opening_answer_uses_no_technical_term() =>
        Assert.All(Terms.All, term =>
            Assert.DoesNotMatch(new Regex($@"(?i)\b({term.Pattern})\b"), PlainWording.Answer(Sound))
        );

    [Fact]
    public void An_answer_that_is_in_doubt_says_so_before_any_number()
    {
        Findings doubtful = Sound with { Numbers = Sound.Numbers.WithMeanRange(new Interval(-0.2, 5)) };

        Assert.Matches(@"^\D*inconclusive", PlainWording.Answer(doubtful));
    }
}
