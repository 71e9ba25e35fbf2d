using System.Text;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Catalogues;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

/// <summary>No warning gainsays its own report, or advises what the run has already.</summary>
public class ContradictionTests
{
    // The paper's model, with every doubt that has a remedy.
    private static readonly Findings Troubled = Sound with
    {
        Settings = new(IsExtended: false, Weighting.Resample, FormDoubt: false, CouldAddNcep: true),
        Support = [Sound.Support[0], new("source", 0.4, 0.1)],
        Fit = Sound.Fit with { Seasons = 9, TauTarget = 25, Heteroscedasticity = 0.3 },

        Hindcast = Sound.Hindcast with
        {
            SourceCover90 = 0.6,
        },
        Numbers = Sound
            .Numbers.With(Quantity.Thin, 9)
            .With(Quantity.Failed, 2)
            .With(Quantity.RanAway, 1)
            .With(Quantity.Replayed, new Interval(1.5, 3.3))
            .With(Quantity.Replayed, 2.4)
            .With(Quantity.PFactualCounted, 0.07, 0.3105),
    };

    private static readonly Findings Extended = Having(new ModelParts { Instrumented = true });

    private static readonly Findings Rangeless = Troubled with
    {
        Numbers = Troubled
            .Numbers.With(Quantity.Failed, 120)
            .WithMeanRange(Interval.Unknown)
            .With(Quantity.Replayed, Interval.Unknown)
            .With(Quantity.RiskRatio, Interval.Unknown, Interval.Unknown),
    };

    // Each phrase, a run of which it is true, and one of which it is not.
    private static readonly Dictionary<string, (Findings True, Findings False)> Cases = new()
    {
        ["dirichlet"] = (Troubled, With(Troubled.Settings with { Weighting = Weighting.Dirichlet })),
        ["fit.model: extended"] = (Troubled, With(Troubled.Settings with { IsExtended = true })),
        ["data.aloft"] = (Troubled, With(Troubled.Settings with { CouldAddNcep = false })),
        ["bootstrap.form_doubt"] = (Extended, Extended with { Settings = Troubled.Settings with { FormDoubt = true } }),
        ["fewer knots"] = (Troubled, Troubled with { Knots = 2 }),
        ["fit.instrumented: false"] = (Extended, Having(new() { Smoothing = 1 })),
        ["fit.smoothing"] = (Troubled, Having(new() { Smoothing = 1 })),
        ["fit.feedback"] = (Troubled, Having(new() { Feedback = true })),
        ["fit.resampled_source"] = (Troubled, Having(new() { Resampled = true })),
        ["fit.variance"] = (Troubled, Having(new() { Variance = true })),
        ["which the model leaves out"] = (Troubled, Having(new() { Variance = true })),
        ["a trend that the model lacks"] = (Troubled, Having(new() { Trend = true })),
        ["a doubt that the ranges leave out"] = (Troubled, WithRival(Troubled)),
        ["a doubt that the ranges include"] = (WithRival(Extended), Extended),
        ["one time in seven"] = (Troubled, WithRival(Troubled)),
        ["too narrow"] = (Troubled, Rangeless),
        ["The ranges show"] = (Troubled, Rangeless),
        ["the ends of the ranges"] = (Troubled, Rangeless),
        ["a doubt that the ranges"] = (Troubled, Rangeless),
        ["Raise bootstrap.replicates"] = (
            Troubled with
            {
                Numbers = Troubled.Numbers.With(Quantity.Replicates, 50),
            },
            Rangeless
        ),
        ["bootstrap.paths"] = (
            Counted(Sound.Numbers.With(Quantity.RiskRatio, Interval.Unknown, Interval.Unknown)),
            Counted(Estimates)
        ),
        ["along the observed source"] = (Troubled, Troubled with { Circulation = Circulation.Resampled }),
        ["the controls that are held"] = (Sound, Troubled),
        ["adds the weather"] = (OfOneEvent(Troubled), OfOneEvent(Extended)),
        ["the ratio is inconclusive"] = (SpanningOne(Sound), Sound),
        ["every window has a gap"] = (
            Sound with
            {
                Hindcast = Sound.Hindcast with { Cases = 0, LeftOut = 9 },
            },
            Sound with
            {
                Hindcast = Sound.Hindcast with { Cases = 0, LeftOut = 9, Failed = 6 },
            }
        ),
    };

    public static TheoryData<string> Phrases => [.. Cases.Keys];

    [Theory, MemberData(nameof(Phrases))]
    public void A_report_says_it_only_where_it_is_true(string phrase)
    {
        Assert.Contains(phrase, Outputs.SiteReport(Cases[phrase].True));
        Assert.DoesNotContain(phrase, Outputs.SiteReport(Cases[phrase].False));
    }

    [Fact]
    public void Ranges_are_not_called_both_too_narrow_and_too_wide()
    {
        string warnings = string.Join(' ', Checks.Warnings(Troubled));
        Assert.Contains("too narrow", warnings);
        Assert.DoesNotMatch("wide|wild", warnings);
    }

    [Fact]
    public void Settings_that_are_not_known_are_not_advised() =>
        Assert.DoesNotMatch("dirichlet|fit.model|data.aloft", string.Join(' ', Checks.Warnings(With(null))));

    [Theory, InlineData(35, true), InlineData(38, false)]
    public void A_catalogue_claims_luck_only_for_episodes_that_outdid_the_model(double predicted, bool wasLucky)
    {
        Findings episode = Sound with { Numbers = Sound.Numbers.With(Quantity.Mean, predicted) };
        SeasonResult Season(int year) => new(year, CatalogueRow.Of(year, episode), episode.Question, []);
        var catalogue = new Catalogue([Season(2001), Season(2002)], Own: null)
        {
            Title = "Nowhere",
            Synthetic = true,
            IsPaper = true,

            DataNotes = [],
        };
        string page = Encoding.UTF8.GetString(CataloguePage.Render(catalogue));

        Assert.Equal(wasLucky, page.Contains("had luck on their side"));
        Assert.Contains("A trend needs at least", page);
        Assert.DoesNotContain("range includes that", page);
    }

    private static Findings With(SettingsInForce settings) => Troubled with { Settings = settings };

    private static Findings Having(ModelParts parts) => Troubled with { Parts = parts };

    private static Findings WithRival(Findings findings) => findings with { Rivals = [OtherTail] };

    private static Findings OfOneEvent(Findings findings) =>
        findings with
        {
            Numbers = findings.Numbers.With(Quantity.Warming, new Interval(1, 3)).With(Quantity.RangeIsOfEvent, 1),
        };

    private static Findings SpanningOne(Findings findings) =>
        findings with
        {
            Numbers = findings.Numbers.With(Quantity.RiskRatio, new Interval(0.5, 9), new Interval(0.5, 9)),
        };

    private static Findings Counted(Outcome numbers) =>
        Sound with
        {
            Definition = new(EventKind.Maximum),
            Numbers = numbers,
        };
}
