using System.Text.Json.Nodes;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Catalogues;
using Exceed.Reporting.Maps;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

/// <summary>A number that is not known is in no output.</summary>
public class DisclosureTests
{
    // A daily record of 4,000 steps, which resolves 1 in 4,000. Its effects have digits that nothing else has.
    private static readonly Findings Extended = Sound with
    {
        Parts = new ModelParts { Variance = true },
        Fit = Sound.Fit with { Increments = 4000 },
        Effects = [new("source", 7.7)],
        Numbers = Sound
            .Numbers.WithRows([Row(38, 0.077, 0.01), Row(36, 0.77, 0.1)])
            .With(Quantity.RiskRatio, new Interval(3.5, 14), new(2.2, 15))
            .With(Quantity.Warming, 7.7)
            .With(Quantity.MeanWarming, 7.7)
            .With(Quantity.WarmingOtherTail, 7.7)
            .With(Quantity.Replayed, 7.7)
            .With(Quantity.Replayed, new Interval(6, 9)),
        Rivals = [OtherTail],
        PaperAnswer = new Outcome { [Quantity.Warming] = 7.7 }.WithRows([Row(38, 0.077, 0.01), Row(36, 0.77, 0.1)]),
    };

    private static readonly Dictionary<string, Findings> Unreliable = new()
    {
        ["no control"] = Extended with { Support = Sound.Support[..2] },
        ["only a mediator"] = Extended with { Parts = Extended.Parts with { Mediators = [2] } },
        ["only rain"] = Extended with { ControlsOfSourceAlone = 1 },
        ["shuffles"] = Extended with { Numbers = Extended.Numbers.With(Quantity.ShuffledShare, 0.65) },
        ["an echo"] = Extended with
        {
            Numbers = Extended.Numbers.With(Quantity.EarlierShare, 0.1).With(Quantity.SourcePersistence, 0.9),
        },
        ["no skill"] = Extended with
        {
            Numbers = Extended.Numbers.With(Quantity.ControlSkill, 0).With(Quantity.ControlSkillError, 0.01),
        },
        ["a surprise"] = Extended with
        {
            Numbers = Extended.Numbers.With(Quantity.WindowSurprise, 5).With(Quantity.SurpriseLimit, 4),
        },
        ["runaways"] = Extended with { Numbers = Extended.Numbers.WithMeanRange(Interval.Unknown) },
    };

    public static TheoryData<string> Grounds => [.. Unreliable.Keys];

    [Theory, MemberData(nameof(Grounds))]
    public void An_unreliable_study_gives_its_effect_nowhere(string grounds)
    {
        Findings shown = Disclosure.Of(Unreliable[grounds]);

        Assert.Equal(Grade.Unreliable, shown.Verdict.Grade);
        Assert.All(WordsOf(shown), words => Assert.Contains("withheld", words));
        Assert.All([.. WordsOf(shown), $"{SummaryOf(shown)}"], words => Assert.DoesNotMatch(@"7\.7|0\.0?77", words));
        Assert.All(ReplayedEvent.Of(shown).Target, value => Assert.Equal(double.NaN, value));
        Assert.Empty(shown.Response);
    }

    [Fact]
    public void A_quantity_is_withheld_unless_it_is_declared_to_tell_nothing_of_the_effect()
    {
        var everything = new Outcome(Quantity.Columns, _ => [7.7]);
        Findings shown = Disclosure.Of(Unreliable["no control"] with { Numbers = everything });

        string[] given =
        [
            .. Quantity
                .Published(Part.Terminal, Part.Thresholds)
                .Where(column => shown[column] == 7.7)
                .Select(column => column.Name),
        ];
        Assert.Equal(["mean", "spread", "paths", "threshold"], given);
    }

    [Fact]
    public void A_sound_study_gives_it_everywhere() =>
        Assert.All(WordsOf(Disclosure.Of(Extended)), words => Assert.Matches(@"7\.7", words));

    [Theory, InlineData("no control"), InlineData("only rain")]
    public void The_report_says_which_controls_to_add(string grounds) =>
        Assert.Contains("geopotential height at 500 hPa", Outputs.SiteReport(Disclosure.Of(Unreliable[grounds])));

    [Fact]
    public void The_papers_model_keeps_its_numbers_under_its_verdict()
    {
        JsonNode summary = SummaryOf(Disclosure.Of(Unreliable["no control"] with { Parts = ModelParts.Paper }));
        Assert.Equal("unreliable", (string)summary["verdict"]);
        Assert.Equal(7.7, (double)summary["terminal"]["warming"]);
    }

    [Theory]
    [InlineData(0.25, 1e-12, "at least 1,000")]
    [InlineData(1e-30, 0.25, "at most 0.0010")]
    [InlineData(1e-30, 1e-42, "no ratio")]
    public void A_ratio_that_rests_on_too_small_a_probability_is_a_bound_or_nothing(
        double factual,
        double counterfactual,
        string words
    )
    {
        foreach (ModelParts parts in new[] { Extended.Parts, ModelParts.Paper })
        {
            Findings shown = Disclosure.Of(Asked(factual, counterfactual).WithoutRanges() with { Parts = parts });
            RegionMap map = Outputs.MapOf(shown);

            Assert.Contains(words, QuestionWording.Finding(shown));
            Assert.Contains(words, RegionSummary.Finding(map));
            Assert.All(WordsOf(shown), seen => Assert.DoesNotMatch(@"\de-?\d", seen));
            Assert.Equal(double.NaN, map.Land[0][Quantity.RiskRatio]);
            double? tabulated = (double?)SummaryOf(shown)["thresholds"][0]["risk_ratio"];
            Assert.Equal(parts.IsPaper ? factual / counterfactual : null, tabulated);
        }
    }

    [Fact]
    public void A_bound_claims_no_more_than_the_range_does()
    {
        Findings shown = Disclosure.Of(WithRange(Asked(0.25, 1e-6), new Interval(80, 1e20)));
        JsonNode row = SummaryOf(shown)["thresholds"][0];

        Assert.Equal(80, (double)row["risk_ratio_at_least"]);
        string[] unknown = ["p_counterfactual", "risk_ratio_high", "attributable_fraction", "risk_ratio_other_tail"];
        Assert.All(unknown, key => Assert.Null(row[key]));
    }

    [Theory, InlineData(4, 8.9e114, "4.0 or more"), InlineData(8.4e-132, 40, "40 or less")]
    public void An_end_of_a_range_that_cannot_be_resolved_is_left_open(double low, double high, string words)
    {
        Findings shown = Disclosure.Of(WithRange(Asked(0.25, 0.025), new Interval(low, high)));
        Assert.All([QuestionWording.Finding(shown), Outputs.Index(shown), Outputs.SweepTable(shown)], seen =>
            Assert.Contains(words, seen)
        );
    }

    [Theory, InlineData(false, 1.0 / 4000), InlineData(true, 10.0 / 5000)]
    public void A_counted_event_needs_ten_paths(bool isCounted, double least)
    {
        var definition = new EventDefinition(isCounted ? EventKind.Maximum : EventKind.Terminal);
        Near.Equal(least, Resolution.Of(Extended.Fit, Sound.Event, definition, paths: 5000).LeastProbability, 1e-12);
    }

    [Fact]
    public void A_maps_sums_leave_out_withheld_cells_and_keep_rare_ones()
    {
        Findings[] cells = [Asked(0.4, 0.1), Asked(0.2, 1e-9), Asked(0.9, 0.1) with { ControlsOfSourceAlone = 1 }];
        RegionMap map = Outputs.MapOf([.. cells.Select(cell => Disclosure.Of(cell.WithoutRanges()))]);

        Near.Equal(6, map.Areas(0)[Quantity.RiskRatio], 1e-6);
        Assert.Contains("averaged over 2 cells", RegionSummary.Finding(map));
    }

    [Fact]
    public void A_catalogue_of_withheld_seasons_has_no_mean_trend_or_rank()
    {
        Findings shown = Disclosure.Of(Unreliable["no control"]);
        SeasonResult Season(int year) => new(year, CatalogueRow.Of(year, shown), shown.Question, []);
        var catalogue = new Catalogue([.. Enumerable.Range(2001, 8).Select(Season)], CatalogueRow.Of(2003, Extended))
        {
            Title = "Nowhere",
            Synthetic = true,
            IsPaper = false,

            DataNotes = [],
        };

        Assert.Null(catalogue.Trend);
        Assert.Null(catalogue.OwnRanks.ByWarming);
        Assert.DoesNotContain("7.7", new CatalogueWording(catalogue).Finding);
    }

    [Fact]
    public void A_failed_check_of_the_model_keeps_a_result_from_being_supported()
    {
        Findings[] failing =
        [
            Extended with
            {
                Hindcast = Sound.Hindcast with { Cover90 = 0.6 },
            },
            Extended with
            {
                Hindcast = Sound.Hindcast with { SourceCover90 = 0.6 },
            },
            Extended with
            {
                Fit = Extended.Fit with { TauTarget = 25 },
            },
            Extended with
            {
                Fit = Extended.Fit with { Heteroscedasticity = 0.3 },
            },
        ];
        Assert.Equal(Grade.Supported, Extended.Verdict.Grade);
        Assert.All(failing, findings => Assert.Equal([Concern.FailedCheck], findings.Verdict.Concerns));
    }

    private static Findings Asked(double factual, double counterfactual) =>
        Extended with
        {
            Numbers = Extended.Numbers.WithRows([Row(36, factual, counterfactual)]),
            PaperAnswer = new Outcome(Row(36, factual, counterfactual)) { [Quantity.Warming] = 1 },
            Rivals = [OtherTail with { Moves = OtherTail.Moves.Rows[0] }],
        };

    private static Findings WithRange(Findings findings, Interval range) =>
        findings with
        {
            Numbers = findings.Numbers.With(Quantity.RiskRatio, range),
        };

    private static JsonNode SummaryOf(Findings findings) => JsonNode.Parse(Outputs.SummaryOf(findings));

    private static string[] WordsOf(Findings findings) =>
        [
            Outputs.Terminal(findings),
            Outputs.SiteReport(findings),
            Outputs.Index(findings),
            Outputs.SweepTable(findings),
            Outputs.AttributionPicture(findings),
            Outputs.SitesPicture(findings, findings),
            Outputs.MapReport(Outputs.MapOf(findings)),
        ];
}
