using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Maps;

/// <summary>A map's thresholds, ascending: in the target's units, or as quantiles of each cell's baseline.</summary>
internal sealed record MapLevels(double[] Values, bool AreQuantiles)
{
    /// <summary>The quantiles are of the event's own statistic at that time of year, and not of all hours.</summary>
    public bool OfStatistic { get; init; }
}

/// <summary>One axis of a map, ascending.</summary>
/// <param name="Spacing">NaN for a grid of one cell.</param>
internal sealed record MapAxis(double[] Centres, double Spacing)
{
    /// <summary>How far a cell reaches each way, for drawing.</summary>
    public double Half => double.IsNaN(Spacing) ? 0.05 : Spacing / 2;
}

/// <summary>Everything that is reported of a region, and its sums over the area.</summary>
/// <param name="Asked">Of one cell. It is the same in each, but for the end of a window that ends at the cell's own peak.</param>
/// <param name="Grid">Row by row from the south-west; null at sea.</param>
internal sealed record RegionMap(
    MapAxis Latitudes,
    MapAxis Longitudes,
    MapCell?[] Grid,
    MapLevels Levels,
    QuestionDescription Asked
)
{
    private const double KilometresPerDegree = 6371 * Math.PI / 180;

    public required string Title { get; init; }

    public required bool Synthetic { get; init; }

    public required bool CoversRegion { get; init; }

    public CalendarTime Start => Asked.Period.Start;

    /// <summary>+1 for an event above its threshold, and −1 for one below.</summary>
    public required int Sign { get; init; }

    public required int Paths { get; init; }

    public required bool HasRanges { get; init; }

    public required bool HasHindcasts { get; init; }

    public MapCell[] Land { get; } = [.. Grid.OfType<MapCell>()];

    public MapCell[] Attributed { get; } = [.. Grid.OfType<MapCell>().Where(cell => cell.IsAttributed)];

    public MapCell[] Failed { get; } = [.. Grid.OfType<MapCell>().Where(cell => !cell.IsAttributed)];

    /// <summary>The cells' question, with the end of the window as they have it together.</summary>
    public QuestionDescription Question
    {
        get
        {
            double[] hours = [.. Attributed.Select(cell => cell[Quantity.WindowHours]).Distinct()];
            EventPeriod period = Asked.Period with
            {
                End = Start + TimeSpan.FromSeconds(Math.Round(3600 * hours.Max())),
                EndsVary = hours.Length > 1,
            };
            return Asked with { Period = period };
        }
    }

    /// <summary>What the quantiles are of, if the thresholds are quantiles.</summary>
    public string QuantileSample => QuantileWording.Sample(Levels.OfStatistic, Asked.Period);

    /// <summary>The whole question, as it stands under a title.</summary>
    public string[] Sentences =>
        Levels.AreQuantiles
            ? [.. Question.Sentences, $"Each cell's thresholds are quantiles of {QuantileSample}."]
            : Question.Sentences;

    /// <summary>Of the attributed cells.</summary>
    public double SquareKilometres =>
        Attributed.Sum(cell => cell.Weight)
        * Latitudes.Spacing
        * Longitudes.Spacing
        * KilometresPerDegree
        * KilometresPerDegree;

    /// <summary>The threshold to quote: the furthest that half of the area reached, or else the mildest.</summary>
    public int Headline
    {
        get
        {
            int[] outward = [.. Enumerable.Range(0, Levels.Values.Length)];
            if (Sign < 0)
                Array.Reverse(outward);
            return outward.LastOrDefault(i => Mean(Quantity.Reached, i) >= 0.5, outward[0]);
        }
    }

    /// <summary>The attributed cells whose effect is not withheld.</summary>
    public MapCell[] WithEffect => field ??= Array.FindAll(Attributed, cell => cell[Quantity.Withheld] == 0);

    /// <summary>That of the cell that resolves the least.</summary>
    public Resolution Resolution => new(Attributed.Max(cell => cell[Quantity.LeastProbability]));

    /// <summary>Over the cells that have a value, weighted by their areas. NaN if none has.</summary>
    public double Mean(Quantity field, int threshold = 0)
    {
        MapCell[] cells = Array.FindAll(Attributed, cell => !double.IsNaN(cell[field, threshold]));
        return cells.Sum(cell => cell.Weight * cell[field, threshold]) / cells.Sum(cell => cell.Weight);
    }

    /// <summary>
    /// The shares of the area that are expected to be in the event, and their ratio. A mean of the cells' ratios would
    /// follow the rarest cell.
    /// </summary>
    public Outcome Areas(int threshold)
    {
        double factual = Mean(Quantity.SummedFactual, threshold);
        double counterfactual = Mean(Quantity.SummedCounterfactual, threshold);
        var sums = new Outcome
        {
            [Quantity.PFactual] = factual,
            [Quantity.PCounterfactual] = counterfactual,
            [Quantity.RiskRatio] = factual / counterfactual,
        };
        return Resolution.Row(sums);
    }

    /// <summary>The warming that a share of the area lies at or below.</summary>
    public double WarmingQuantile(double share) =>
        CellAt(share, cell => cell[Quantity.Warming])?[Quantity.Warming] ?? double.NaN;

    /// <summary>NaN if the middle cell's cannot be resolved.</summary>
    public double MedianRatio(int threshold)
    {
        double RatioOf(MapCell cell) =>
            cell[Quantity.SummedFactual, threshold] / cell[Quantity.SummedCounterfactual, threshold];
        return CellAt(0.5, RatioOf)?[Quantity.RiskRatio, threshold] ?? double.NaN;
    }

    // Null if any cell has no place in the order, since those that lack one are the extreme ones.
    private MapCell? CellAt(double share, Func<MapCell, double> order)
    {
        if (Array.Exists(WithEffect, cell => double.IsNaN(order(cell))))
            return null;
        MapCell[] sorted = [.. WithEffect.OrderBy(order)];
        double weightToGo = share * sorted.Sum(cell => cell.Weight);
        foreach (MapCell cell in sorted)
        {
            weightToGo -= cell.Weight;
            if (weightToGo <= 0)
                return cell;
        }
        return sorted.LastOrDefault();
    }

    public double ShareOfLand(IEnumerable<MapCell> cells) =>
        cells.Sum(cell => cell.Weight) / Land.Sum(cell => cell.Weight);

    public string NameOf(int threshold)
    {
        if (!Levels.AreQuantiles)
            return Wording.Unrounded(Levels.Values[threshold], Asked.TargetUnits);
        string sample = QuantileWording.ShortSample(Levels.OfStatistic, Asked.Period);
        return $"each cell's {Levels.Values[threshold]:G6} quantile of {sample}";
    }
}
