using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Attribution.Catalogues;

/// <summary>What came of one season.</summary>
/// <param name="Row">Null if it has no episode that could be attributed, and then the only warning says why.</param>
/// <param name="Question">Of its episode.</param>
internal sealed record SeasonResult(
    int Season,
    CatalogueRow? Row,
    QuestionDescription? Question,
    (string Name, string Warning)[] Doubts
);

/// <summary>An event's place among itself and the other seasons' episodes, from 1 for the most extreme.</summary>
internal sealed record Ranks(int ByObserved, int? ByWarming, int Among);

/// <summary>Each season's most extreme episode, attributed with that season left out of the fit.</summary>
/// <param name="Seasons">Ascending. At least one has a row.</param>
/// <param name="Own">The site's own event, if it has one.</param>
internal sealed record Catalogue(SeasonResult[] Seasons, CatalogueRow? Own)
{
    public required string Title { get; init; }

    public required bool Synthetic { get; init; }

    /// <summary>The fits are of the paper's model, whose ranges are too narrow.</summary>
    public required bool IsPaper { get; init; }

    /// <summary>What the readers remarked on.</summary>
    public required string[] DataNotes { get; init; }

    public CatalogueRow[] Rows { get; } = [.. Seasons.Select(season => season.Row).OfType<CatalogueRow>()];

    /// <summary>Of the first episode. The others differ from it only in their dates.</summary>
    public QuestionDescription Question => Seasons.First(season => season.Row is not null).Question!;

    /// <summary>The seasons' findings gave no effect, so there is no mean, no trend and no rank by it.</summary>
    public bool IsWithheld => WithEffect.Length == 0;

    /// <summary>The rows whose effect is not withheld. The mean, the trend and the ranks are of these.</summary>
    public CatalogueRow[] WithEffect => Array.FindAll(Rows, row => !row.IsWithheld);

    public int Sign => Question.Event.Sign;

    public double MeanWarming => Statistics.Mean(Column(row => row.Warming));

    /// <summary>The 90% range of the factor by which the fit may be wrong, in the episode with the largest effect.</summary>
    public Interval FactorRange =>
        WithEffect.MaxBy(row => Math.Abs(row.Warming)) is { } largest
            ? Interval.Of(Array.ConvertAll(largest.Replicates, warming => warming / largest.Warming))
            : Interval.Unknown;

    public WarmingTrend? Trend =>
        field ??= WarmingTrend.Of(
            Column(row => row.Season),
            Column(row => row.Warming + row.Gain),
            [.. WithEffect.Select(row => Array.ConvertAll(row.Replicates, warming => warming + row.Gain))]
        );

    /// <summary>By how much the episodes were more extreme than the model's mean for them: the mark of picking them.</summary>
    public double MeanSurprise => Rows.Select(row => Sign * (row.Observed - row.Numbers[Quantity.Mean])).Average();

    /// <summary>Of the warming with the source's anomaly at the start.</summary>
    public double Correlation =>
        Statistics.Correlation(Column(row => row.Numbers[Quantity.SourceAnomalySd]), Column(row => row.Warming));

    public Ranks? OwnRanks
    {
        get
        {
            if (Own is null)
                return null;
            CatalogueRow[] others = Array.FindAll(Rows, row => row.Season != Own.Season);
            int RankBy(Func<CatalogueRow, double> value) =>
                1 + others.Count(row => Sign * value(row) > Sign * value(Own));
            int? byWarming = IsWithheld || Own.IsWithheld ? null : RankBy(row => row.Warming);
            return new Ranks(RankBy(row => row.Observed), byWarming, Among: others.Length + 1);
        }
    }

    public double[] Column(Converter<CatalogueRow, double> value) => Array.ConvertAll(WithEffect, value);
}
