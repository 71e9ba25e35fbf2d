using Exceed.Attribution.Analysis;
using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Catalogues;

/// <summary>What a catalogue found, and the reasons to doubt it, in sentences.</summary>
internal sealed class CatalogueWording(Catalogue catalogue)
{
    private readonly QuestionDescription question = catalogue.Question;

    public string Finding => string.Join(' ', Sentences.OfType<string>());

    /// <summary>"the window of 5 days with the highest temperature at its end".</summary>
    public string Episode => $"the window of {question.Period.Length} with the {question.Extreme}";

    public string[] Warnings =>
        [
            .. catalogue.Synthetic ? [MadeUp] : Array.Empty<string>(),
            .. catalogue.DataNotes,
            .. Missing(),
            .. new[] { NarrowRange() }.OfType<string>(),
            .. DoubtsOfSeasons(),
        ];

    private string?[] Sentences =>
        catalogue.IsWithheld ? [Withheld, OwnEvent] : [Unreliable, Overview, Trend, OwnEvent];

    private string Withheld =>
        $"The effect of {question.Driver} in the most extreme episode of each of {catalogue.Rows.Length} seasons is withheld as unreliable, "
        + $"and so is its trend, for the reasons that the warnings give.";

    // The finding may be quoted without the warnings.
    private string? Unreliable =>
        catalogue.Rows.Count(row => row.Grade == Grade.Unreliable) switch
        {
            0 => null,
            var count when catalogue.IsPaper =>
                $"The numbers of {count} of the {catalogue.Rows.Length} seasons are unreliable, for the reasons that the warnings give.",
            var count =>
                $"The effect is withheld as unreliable in {count} of the {catalogue.Rows.Length} seasons, which the following leaves out.",
        };

    private string Overview
    {
        get
        {
            CatalogueRow[] rows = catalogue.WithEffect;
            double[] warmings = catalogue.Column(row => row.Warming);
            double mean = catalogue.MeanWarming;
            return $"In the most extreme episode of each of {rows.Length} seasons from {rows[0].Season} to {rows[^1].Season}, "
                + $"the state of {question.Driver} {question.Effect(mean)} by {InUnits(Math.Abs(mean))} on average, compared with {PlainWording.Reference(question)}. "
                + $"Its effect ranged from {Signed(warmings.Min())} to {WithUnits(Signed(warmings.Max()), question.TargetUnits)}. "
                + $"Each episode's effect is {MeanOverWeather}.";
        }
    }

    private string Trend
    {
        get
        {
            if (catalogue.Trend is not { } trend)
                return $"A trend needs at least {WarmingTrend.FewestSeasons} seasons.";
            string size =
                $"{WithUnits(Signed(trend.PerDecade), question.TargetUnits)} a decade{RangeText(trend.Range, Signed)}";
            if (!trend.Range.IsKnown)
                return $"That effect's trend is {size}, but it has no range, and so cannot be told from chance.";
            return trend.Range.Holds(0)
                ? $"The record shows no clear trend in that effect: the best estimate is {size}, so it is inconclusive."
                : $"That effect {(trend.PerDecade > 0 ? "rose" : "fell")} over these years, at {size}. "
                    + "Chance alone gives a range that leaves out zero in about one record in ten.";
        }
    }

    private string? OwnEvent =>
        catalogue is { Own: { } own, OwnRanks: { } ranks }
            ? $"Among {ranks.Among} seasons, the site's own event of {own.End:d MMMM yyyy} ranks {Ordinal(ranks.ByObserved)} for how "
                + $"{(question.IsAbove ? "high" : "low")} {question.Target} was ({Rounded(own.Observed, question.TargetUnits, 3)}){OwnPart(own, ranks)}."
            : null;

    private string OwnPart(CatalogueRow own, Ranks ranks) =>
        ranks.ByWarming is int rank
            ? $", and {Ordinal(rank)} for the part that {question.Driver} played "
                + $"({WithUnits(Signed(own.Warming), question.TargetUnits)} as {MeanOverWeather})"
            : "";

    public static string Signed(double value) => $"{(value > 0 ? "+" : "")}{Round(value)}".Replace('-', '−');

    private static string Ordinal(int rank) =>
        (rank % 100, rank % 10) switch
        {
            (>= 11 and <= 13, _) => $"{rank}th",
            (_, 1) => $"{rank}st",
            (_, 2) => $"{rank}nd",
            (_, 3) => $"{rank}rd",
            _ => $"{rank}th",
        };

    private string InUnits(double value) => Rounded(value, question.TargetUnits);

    private IEnumerable<string> Missing() =>
        from season in catalogue.Seasons
        where season.Row is null
        group season.Season by season.Doubts[0].Warning into alike
        select $"There is no row for {string.Join(", ", alike)}. {alike.Key}";

    private string? NarrowRange()
    {
        if (catalogue.Trend is null)
            return null;
        if (!catalogue.Trend.Range.IsKnown)
        {
            return "The bootstrap gave no range, so the trend has none. "
                + $"A range needs bootstrap.replicates of {Interval.FewestReplicates} or more, of which under 5% fail or diverge.";
        }
        return catalogue.IsPaper
            ? "The paper's model understates its own error, so the trend's range is too narrow. The parts of fit.model: extended mend that."
            : null;
    }

    // One warning for each kind of doubt, which quotes the first season that has it.
    private IEnumerable<string> DoubtsOfSeasons() =>
        from season in catalogue.Seasons
        where season.Row is not null
        from doubt in season.Doubts.DistinctBy(doubt => doubt.Name)
        group (season.Season, doubt.Warning) by doubt.Name into alike
        let example = alike.First()
        select $"The checks found {alike.Key} in {alike.Count()} of the {catalogue.Rows.Length} seasons. In {example.Season}: {example.Warning}";
}
