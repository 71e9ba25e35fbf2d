using Exceed.Attribution.Analysis;

namespace Exceed.Evidence.Interventions;

/// <summary>A <see cref="ModelEstimate"/>'s numbers as tables name them: the model's name, and then a suffix.</summary>
internal static class EstimateColumns
{
    /// <summary>The mean warming with its ranges, and the replayed one.</summary>
    public static readonly Column[] Warmings =
    [
        new("", one => one.Warming),
        .. Ends("", one => one.Range),
        .. Ends("_mean", one => one.MeanRange),
        new("_replayed", one => one.Replayed),
    ];

    public static readonly Column[] ReplayedRange = Ends("_replayed", one => one.ReplayedRange);

    public static readonly Column[] Ratio =
    [
        new("_ratio", one => one.RiskRatio),
        .. Ends("_ratio", one => one.RatioRange),
    ];

    public static readonly Column[] Headline =
    [
        new("_headline", one => one.Headline),
        .. Ends("_headline", one => one.HeadlineRange),
    ];

    /// <param name="cell">Gives the number under a suffix.</param>
    public static ModelEstimate Read(Func<string, double> cell, string verdict)
    {
        Interval Range(string stem) => new(cell($"{stem}_low"), cell($"{stem}_high"));
        return new ModelEstimate(
            cell(""),
            Range(""),
            Range("_mean"),
            cell("_replayed"),
            Range("_replayed"),
            cell("_ratio"),
            Range("_ratio"),
            verdict
        )
        {
            Headline = cell("_headline"),
            HeadlineRange = Range("_headline"),
        };
    }

    private static Column[] Ends(string stem, Func<ModelEstimate, Interval> range) =>
        [new($"{stem}_low", one => range(one).Low), new($"{stem}_high", one => range(one).High)];

    public sealed record Column(string Suffix, Func<ModelEstimate, double> Value);
}
