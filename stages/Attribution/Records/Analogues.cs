using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Records;

/// <summary>
/// The baseline's windows that are like an event's: as long, from the same time of day, and near its date.
/// </summary>
internal static class Analogues
{
    /// <summary>How far from the event's date one may start.</summary>
    public const int DaysEitherSide = 7;

    private const int Fewest = 30;

    /// <summary>
    /// Of the event's statistic over those windows, whatever the source did: linear between order statistics.
    /// </summary>
    public static double[] Quantiles(EventDefinition definition, Record baseline, Record window, double[] probabilities)
    {
        double[] statistics = [.. Statistics(definition, baseline, window)];
        if (statistics.Length < Fewest)
        {
            throw new AttributionException(
                $"event.statistic_quantiles needs {Fewest} windows like the event's in the baseline, and it has "
                    + $"{statistics.Length} without a gap within {DaysEitherSide} days of the event's date. "
                    + "Add baseline years, widen season.months, or give event.thresholds."
            );
        }
        return Array.ConvertAll(probabilities, probability =>
            ArrayStatistics.QuantileCustomInplace(statistics, probability, QuantileDefinition.R7)
        );
    }

    /// <summary>
    /// The level that about one such window in ten passes. An outlook has reached none, so it is asked about this one.
    /// </summary>
    public static double Rare(EventDefinition definition, Record baseline, Record window) =>
        ArrayStatistics.QuantileCustomInplace(
            [.. Statistics(definition, baseline, window)],
            definition.Sign > 0 ? 0.9 : 0.1,
            QuantileDefinition.R7
        );

    /// <param name="leavesOut">Is given a window's start.</param>
    public static IEnumerable<double> Statistics(
        EventDefinition definition,
        Record baseline,
        Record window,
        Func<CalendarTime, bool>? leavesOut = null
    )
    {
        CalendarTime start = window.Times[0];

        // A year beyond each end, since the days around a date may cross the new year.
        for (int year = baseline.Times[0].Year - 1; year <= baseline.Times[^1].Year + 1; year++)
        {
            for (int days = -DaysEitherSide; days <= DaysEitherSide; days++)
            {
                CalendarTime own = start.InYear(year).AddDays(days);
                double[]? target = TargetFrom(own, window.Count, baseline);
                if (target is null || leavesOut?.Invoke(own) == true)
                    continue;

                // A gap could hide an extreme, or leave a mean with more night than day.
                double[] counted = definition.Kind == EventKind.Terminal ? [target[^1]] : target[1..];
                if (!Array.Exists(counted, double.IsNaN))
                    yield return definition.StatisticOf(target, baseline.StepsPerDay);
            }
        }
    }

    private static double[]? TargetFrom(CalendarTime start, int rows, Record baseline) =>
        baseline.FirstOfUnbroken(start, rows) is int first ? baseline.Target[first..(first + rows)] : null;
}
