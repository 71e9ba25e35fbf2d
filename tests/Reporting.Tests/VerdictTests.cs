using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Maps;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class VerdictTests
{
    private static readonly Findings Extended = Sound with
    {
        Parts = new ModelParts { Variance = true },
        Numbers = Sound
            .Numbers.With(Quantity.Replayed, 2.4)
            .With(Quantity.Replayed, new Interval(1.5, 3.3))
            .With(Quantity.FalseWarming, 0.2),
        Rivals = [OtherTail],
        PaperAnswer = new Outcome { [Quantity.Warming] = 1.1 }.With(Quantity.RiskRatio, 4, 2.5),
    };

    private static readonly Dictionary<string, (Grade Grade, Findings Findings)> Concerns = new()
    {
        ["There are no controls"] = (Grade.Unreliable, Extended with { Support = Sound.Support[..2] }),
        ["none holds the weather fixed"] = (
            Grade.Unreliable,
            Extended with
            {
                Parts = Extended.Parts with { Mediators = [2] },
            }
        ),
        ["diverged or failed"] = (
            Grade.Unreliable,
            With(numbers => numbers.WithMeanRange(Interval.Unknown).With(Quantity.Replayed, Interval.Unknown))
        ),
        ["A permutation test"] = (
            Grade.Unreliable,
            With(numbers => numbers.With(Quantity.FalseWarming, 1.3).With(Quantity.ShuffledShare, 0.51))
        ),
        ["predicts 35.0 ± 2.0 °C, and 44.0 °C was observed"] = (
            Grade.Unreliable,
            With(numbers => numbers.With(Quantity.Observed, 44).With(Quantity.SurpriseLimit, 4))
        ),
        ["The controls have no skill"] = (
            Grade.Unreliable,
            With(numbers => numbers.With(Quantity.ControlSkill, 0.01).With(Quantity.ControlSkillError, 0.02))
        ),
        ["finds 40% of it, where about 90% is expected"] = (
            Grade.Unreliable,
            With(numbers => numbers.With(Quantity.EarlierShare, 0.4).With(Quantity.SourcePersistence, 0.9))
        ),
        ["too few replicates"] = (Grade.Inconclusive, Extended.WithoutRanges()),
        ["bootstrap.form_doubt: true"] = (Grade.Inconclusive, Extended with { Rivals = [] }),
        ["the paper's model are too narrow"] = (Grade.Inconclusive, Sound),
        ["only 12 seasons"] = (Grade.Inconclusive, Extended with { Fit = Sound.Fit with { Seasons = 12 } }),
    };

    public static TheoryData<string> Phrases => [.. Concerns.Keys];

    [Fact]
    public void Wherever_one_warming_is_shown_it_is_the_findings()
    {
        const string Quoted = "2.4 °C (90% range 1.5 to 3.3)";
        Assert.Contains(Quoted, QuestionWording.Finding(Extended));
        Assert.Contains($"Warming {Quoted} in the weather that the event had", Outputs.AttributionPicture(Extended));
        Assert.Contains(Quoted, Outputs.SitesPicture(Extended, Sound));
        Assert.DoesNotContain("Mean warming 1.7", Outputs.SiteReport(Extended));
        Assert.All([Outputs.Index(Extended), Outputs.SweepTable(Extended)], table =>
        {
            Assert.Matches(@"2\.4 °C\s+1\.5 to 3\.3", table);
            Assert.DoesNotContain("1.7 °C", table);
        });
        Assert.Contains(Wording.InOwnWeather, Outputs.SweepPicture(Extended));
    }

    [Fact]
    public void A_maps_cell_has_the_verdict_that_a_site_would_have()
    {
        Findings[] cells = [Extended, Concerns["only 12 seasons"].Findings, Concerns["diverged or failed"].Findings];
        Assert.Equal([0.0, 1, 2], cells.Select(cell => MapCell.Of(48, 2, cell)[Quantity.Verdict]));
    }

    [Fact]
    public void A_table_of_both_models_shows_each_ones_finding_and_names_the_mean()
    {
        string table = Outputs.SweepTable(Extended, Sound with { Numbers = Extended.Numbers });
        Assert.Matches(@"(?s)2\.4 °C.*1\.7 °C", table);
        Assert.Contains(Wording.MeanOverWeather, table);
    }

    [Fact]
    public void A_sound_study_of_a_small_effect_is_supported_and_not_detected()
    {
        // With no effect to refute, neither other source counts against it.
        Findings small = With(numbers =>
            numbers
                .With(Quantity.Replayed, new Interval(-0.2, 5))
                .With(Quantity.Headline, new Interval(-0.2, 5))
                .With(Quantity.ShuffledShare, 2)
                .With(Quantity.EarlierShare, 0)
                .With(Quantity.SourcePersistence, 0.9)
        );

        Assert.Equal(Grade.Supported, small.Verdict.Grade);
        Assert.Contains("No effect is detected", Outputs.SiteReport(small));
        Assert.Contains("its 90% range, -0.20 to 5.0 °C, includes zero", Outputs.Index(small));
    }

    [Fact]
    public void An_earlier_source_whose_finding_lies_within_the_range_refutes_nothing()
    {
        Findings vague = With(numbers =>
            numbers
                .With(Quantity.Replayed, new Interval(0.5, 4.3))
                .With(Quantity.EarlierShare, 0.4)
                .With(Quantity.SourcePersistence, 0.9)
        );

        Assert.Equal(Grade.Supported, vague.Verdict.Grade);
    }

    [Theory, InlineData(1), InlineData(-1)]
    public void A_clear_effect_of_either_sign_is_supported(int sign)
    {
        Findings findings = With(numbers =>
            numbers.With(Quantity.Replayed, sign > 0 ? new Interval(1.5, 3.3) : new Interval(-3.3, -1.5))
        );
        findings = findings with { Numbers = findings.Numbers.With(Quantity.Replayed, sign * 2.4) };
        Assert.Equal(Grade.Supported, findings.Verdict.Grade);
        Assert.Contains("finds about 0.20 °C", string.Join(' ', VerdictWording.Reasons(findings)));
    }

    [Theory, MemberData(nameof(Phrases))]
    public void Each_concern_has_its_grade_and_its_sentence_at_the_top_of_the_report(string phrase)
    {
        (Grade grade, Findings findings) = Concerns[phrase];
        string reason = Assert.Single(VerdictWording.Reasons(findings));

        Assert.Equal(grade, findings.Verdict.Grade);
        Assert.Contains(phrase, reason);
        string report = Outputs.SiteReport(findings);
        string Before(string heading) => report[..report.IndexOf(heading, StringComparison.Ordinal)];
        Assert.Contains($"Verdict: {VerdictWording.Name(grade)}.", Before("The finding in full"));
        Assert.Contains(reason, Before("What this does not establish"));
    }

    [Fact]
    public void The_headline_is_the_event_that_happened_and_the_ratio_is_over_all_weather()
    {
        string finding = QuestionWording.Finding(Extended);
        Assert.Contains(
            "by 2.4 °C (90% range 1.5 to 3.3) on 3 August 2003, in the weather that the event had.",
            finding
        );
        Assert.Contains("Over all the weather that could have followed", finding);
    }

    [Fact]
    public void An_event_that_cannot_be_replayed_has_the_mean_for_its_headline() =>
        Assert.Contains(
            "by 1.7 °C (90% range 1.2 to 2.2)",
            QuestionWording.Finding(Extended with { Numbers = Extended.Numbers.Without(Quantity.Replayed) })
        );

    [Fact]
    public void The_papers_answer_stands_beside_another_models_and_not_beside_itself()
    {
        Assert.Contains(
            "the paper's model gives a mean warming of 1.1 °C and a risk ratio of 2.5 at 36 °C. "
                + "This model's mean warming, over the weather that could have followed, is 1.7 °C.",
            Outputs.SiteReport(Extended)
        );
        Assert.DoesNotContain("For comparison", Outputs.SiteReport(Sound));
    }

    private static Findings With(Func<Outcome, Outcome> change) => Extended with { Numbers = change(Extended.Numbers) };
}
