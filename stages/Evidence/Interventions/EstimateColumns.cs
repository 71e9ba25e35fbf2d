using Exceed.Attribution.Questions;

namespace Exceed.Evidence.Interventions;

/// <summary>A <see cref="ModelEstimate"/>'s numbers as tables name them: the model's name, and then a suffix.</summary>
internal static class EstimateColumns
{
    /// <summary>The mean warming with its ranges, and the replayed one.</summary>
    public static readonly Column[] Warmings =
    [
        new("", Quantity.Warming),
        .. Ends("", Quantity.Warming),
        .. Ends("_mean", Quantity.MeanWarming),
        new("_replayed", Quantity.Replayed),
    ];

    public static readonly Column[] ReplayedRange = Ends("_replayed", Quantity.Replayed);

    public static readonly Column[] Ratio = [new("_ratio", Quantity.RiskRatio), .. Ends("_ratio", Quantity.RiskRatio)];

    public static readonly Column[] Headline =
    [
        new("_headline", Quantity.Headline),
        .. Ends("_headline", Quantity.Headline),
    ];

    public static readonly Column[] Budget = Array.ConvertAll(Quantity.Published(Part.Budget), part => new Column(
        $"_{part.Name}",
        part
    ));

    public static readonly Column[] All = [.. Warmings, .. ReplayedRange, .. Ratio, .. Headline, .. Budget];

    private static Column[] Ends(string stem, Quantity quantity) =>
        [new($"{stem}_low", quantity.Low), new($"{stem}_high", quantity.High)];

    public sealed record Column(string Suffix, Quantity Quantity)
    {
        public double Value(ModelEstimate estimate) => estimate.Numbers[Quantity];
    }
}
