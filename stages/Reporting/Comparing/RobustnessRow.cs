using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Comparing;

/// <summary>One row of robustness.csv: the study under one other choice, or one attempt to refute it.</summary>
/// <param name="Verdict">A study's grade, or whether a test was passed.</param>
internal sealed record RobustnessRow(string Choice, string Value, double Warming, Interval Range, string Verdict)
{
    private const string Refutation = "refutation";
    private const string Failed = "failed";

    /// <summary>Of a test: what it found, in its own terms, and what a sound study would give.</summary>
    public double Found { get; init; } = double.NaN;

    public double Expected { get; init; } = double.NaN;

    /// <summary>Those two in a few words, or why there is no result.</summary>
    public string Note { get; init; } = "";

    /// <summary>Whether the test's terms are those of the warming.</summary>
    public bool IsOfWarming { get; init; }

    public bool IsInDoubt => Verdict is not ("supported" or "passed");

    public static RobustnessRow Of(string choice, string value, SiteSummary site) =>
        new(choice, value, site.Headline.Warming, site.Headline.Range, site.Verdict!)
        {
            Note = site.Verdict == VerdictWording.Name(Grade.Supported) ? "" : string.Join(' ', site.VerdictReasons),
        };

    public static RobustnessRow Refused(string choice, string value, string reason) =>
        new(choice, value, double.NaN, Interval.Unknown, "refused") { Note = reason };

    /// <summary>The checks of the site's own verdict.</summary>
    public static IEnumerable<RobustnessRow> Refutations(SiteSummary site)
    {
        Outcome numbers = site.Numbers;
        double warming = site.Headline.Warming;
        RobustnessRow Row(string test, Concern concern, Quantity made, double found, double expected, string note)
        {
            string verdict = site.Concerns.Contains(VerdictWording.Key(concern)) ? Failed : "passed";
            return double.IsNaN(numbers[made])
                ? new(Refutation, test, double.NaN, Interval.Unknown, "not made")
                : new(Refutation, test, double.NaN, Interval.Unknown, verdict)
                {
                    Found = found,
                    Expected = expected,
                    Note = note,
                };
        }

        double surprise = Attribution.Analysis.Verdict.LargerSurprise(numbers);
        string limit = Round(numbers[Quantity.SurpriseLimit]);
        yield return Row(
            "the model can produce the event",
            Concern.ImplausibleEvent,
            Quantity.WindowSurprise,
            surprise,
            0,
            $"{Round(surprise)} spreads; limit {limit}"
        );

        double skill = numbers[Quantity.ControlSkill];
        double needed = Attribution.Analysis.Verdict.SkillNeeded(numbers);
        yield return Row(
            "the controls have skill",
            Concern.ControlsLackSkill,
            Quantity.ControlSkill,
            skill,
            needed,
            $"{Percent(skill)}; over {Percent(needed)} needed"
        );

        double share = numbers[Quantity.EarlierShare];
        double persistence = numbers[Quantity.SourcePersistence];
        string ofEarlier = site.Headline.Range.Holds(0)
            ? "no effect to lose"
            : $"{Percent(share)}; {Percent(persistence)} expected";
        string source = site.Question.Source;
        yield return Row(
                $"{source} of {OtherSources.DaysBefore} days before",
                Concern.EarlierSourceLosesEffect,
                Quantity.EarlierShare,
                share * warming,
                persistence * warming,
                ofEarlier
            )
            .OfWarming();

        double shuffled = site.Number("bootstrap", Quantity.FalseWarming.Name);
        yield return Row(
                $"{source} of other seasons",
                Concern.ShuffleFindsEffect,
                Quantity.ShuffledShare,
                shuffled,
                0,
                note: ""
            )
            .OfWarming();
    }

    public static RobustnessRow Of(Planting planting)
    {
        double found = planting.Found[Quantity.Headline];
        Interval range = planting.Found.RangeOf(Quantity.Headline);
        string verdict = range switch
        {
            { IsKnown: false } => "no range",
            _ => range.Holds(planting.Truth) ? "passed" : Failed,
        };
        bool isNone = planting.Truth == 0;
        return new RobustnessRow("planted", isNone ? "no effect" : "a known effect", found, range, verdict)
        {
            Found = found,
            Expected = planting.Truth,
            Note = isNone ? "" : $"{Percent(found / planting.Truth)} recovered",
            IsOfWarming = true,
        };
    }

    private RobustnessRow OfWarming() => this with { Warming = Found, IsOfWarming = true };
}
