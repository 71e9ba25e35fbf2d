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
/// <param name="Grid">Row by row from the south-west; null at sea.</param>
internal sealed record RegionMap(
    MapAxis Latitudes,
    MapAxis Longitudes,
    MapCell?[] Grid,
    MapLevels Levels,
    MapWords Words
)
{
    private const double KilometresPerDegree = 6371 * Math.PI / 180;

    public required string Title { get; init; }

    public required bool Synthetic { get; init; }

    public required bool CoversRegion { get; init; }

    public CalendarTime Start => Words.Question.Period.Start;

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
            double[] hours = [.. Attributed.Select(cell => cell[MapField.WindowHours]).Distinct()];
            EventPeriod period = Words.Question.Period with
            {
                End = Start + TimeSpan.FromSeconds(Math.Round(3600 * hours.Max())),
                EndsVary = hours.Length > 1,
            };
            return Words.Question with { Period = period };
        }
    }

    /// <summary>What the quantiles are of, if the thresholds are quantiles.</summary>
    public string QuantileSample => QuantileWording.Sample(Levels.OfStatistic, Words.Question.Period);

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
            return outward.LastOrDefault(i => Mean(MapField.Reached, i) >= 0.5, outward[0]);
        }
    }

    /// <summary>Over the attributed cells, weighted by their areas.</summary>
    public double Mean(MapField field, int threshold = 0) =>
        Attributed.Sum(cell => cell.Weight * cell[field, threshold]) / Attributed.Sum(cell => cell.Weight);

    /// <summary>
    /// The ratio of the areas that are expected to be in the event. A mean of the cells' ratios would follow the rarest
    /// cell.
    /// </summary>
    public double RatioOfAreas(int threshold)
    {
        double ratio = Mean(MapField.PFactual, threshold) / Mean(MapField.PCounterfactual, threshold);
        return ratio > 0 && double.IsFinite(ratio) ? ratio : double.NaN;
    }

    /// <summary>
    /// The value that a share of the area lies at or below. NaN if any cell has none, since those that lack one are the
    /// extreme ones.
    /// </summary>
    public double Quantile(MapField field, double share, int threshold = 0)
    {
        if (Array.Exists(Attributed, cell => double.IsNaN(cell[field, threshold])))
            return double.NaN;
        MapCell[] sorted = [.. Attributed.OrderBy(cell => cell[field, threshold])];
        double weightToGo = share * Attributed.Sum(cell => cell.Weight);
        foreach (MapCell cell in sorted)
        {
            weightToGo -= cell.Weight;
            if (weightToGo <= 0)
                return cell[field, threshold];
        }
        return sorted[^1][field, threshold];
    }

    public double ShareOfLand(IEnumerable<MapCell> cells) =>
        cells.Sum(cell => cell.Weight) / Land.Sum(cell => cell.Weight);

    public string NameOf(int threshold)
    {
        if (!Levels.AreQuantiles)
            return Wording.Unrounded(Levels.Values[threshold], Words.Units);
        string sample = QuantileWording.ShortSample(Levels.OfStatistic, Words.Question.Period);
        return $"each cell's {Levels.Values[threshold]:G6} quantile of {sample}";
    }
}
