namespace Exceed.Attribution.Records;

/// <summary>One variable on each day of a season, in each of the baseline's seasons. Its means are a climatology.</summary>
/// <param name="sums">For each season and day, the sum of the values that it has toward that day's mean.</param>
/// <param name="counts">How many those are.</param>
internal sealed class SeasonTable(double[][] sums, int[][] counts)
{
    // The half-width of the smoothing, which is usual for a daily normal.
    private const int DaysEitherSide = 15;

    // Seasons differ far more than days do, so a plain mean jumps where more than a few of them drop out.
    private const double LeastShareOfSeasons = 0.75;

    private int Days => sums[0].Length;

    /// <summary>The paper's: the mean of all values on each day, unless gaps would make that jump.</summary>
    public double[] DayByDay()
    {
        int seasons = counts.Count(season => season.Any(count => count > 0));
        int SeasonsOn(int day) => counts.Count(season => season[day] > 0);
        if (EachDay(day => SeasonsOn(day)).Any(behind => behind > 0 && behind < LeastShareOfSeasons * seasons))
            return OfFilledSeasons();
        return EachDay(day => sums.Sum(season => season[day]) / counts.Sum(season => season[day]));
    }

    /// <summary>A straight line through the means of the days around, which keeps a season's rise or fall to its edges.</summary>
    public double[] Smooth()
    {
        double[] means = OfFilledSeasons();
        return EachDay(day => double.IsNaN(means[day]) ? double.NaN : LocalLine(means, day));
    }

    /// <summary>Each season's mean departure from some normals; NaN for one that lacks most of its days.</summary>
    public double[] Anomalies(double[] normals)
    {
        double Of(double[] own, int[] count)
        {
            double[] known = Array.FindAll(EachDay(day => own[day] / count[day] - normals[day]), double.IsFinite);
            return 2 * known.Length > Days ? known.Average() : double.NaN;
        }

        return [.. sums.Zip(counts, Of)];
    }

    // In its gaps a season keeps its anomaly, so that every day's mean is of the same seasons.
    private double[] OfFilledSeasons()
    {
        double[][] seasons = [.. sums.Zip(counts, (own, count) => EachDay(day => own[day] / count[day]))];

        // A few days say too little of a season.
        int most = seasons.Max(CountKnown);
        double[][] telling = Array.FindAll(seasons, season => 4 * CountKnown(season) > most);
        if (telling.Length == 0)
            return EachDay(_ => double.NaN);
        double[] course = Course(telling);
        double[][] anomalies = Array.ConvertAll(telling, season => Filled(EachDay(day => season[day] - course[day])));
        bool IsKnown(int day) => Array.Exists(seasons, season => double.IsFinite(season[day]));
        return EachDay(day => IsKnown(day) ? course[day] + anomalies.Average(season => season[day]) : double.NaN);
    }

    private static int CountKnown(double[] values) => values.Length - values.AsSpan().Count(double.NaN);

    // The mean changes from day to day, added up. A season that drops out makes no jump in that.
    private double[] Course(double[][] seasons)
    {
        var course = new double[Days];
        for (int day = 1; day < Days; day++)
        {
            double sum = 0;
            int known = 0;
            foreach (double[] season in seasons)
            {
                double change = season[day] - season[day - 1];
                sum += double.IsNaN(change) ? 0 : change;
                known += double.IsNaN(change) ? 0 : 1;
            }
            course[day] = course[day - 1] + sum / Math.Max(1, known);
        }
        return course;
    }

    // Straight across each gap, and level beyond the first and the last value. It works in place.
    private static double[] Filled(double[] values)
    {
        int known = -1;
        for (int day = 0; day < values.Length; day++)
        {
            if (double.IsNaN(values[day]))
                continue;
            double slope = known < 0 ? 0 : (values[day] - values[known]) / (day - known);
            for (int gap = known + 1; gap < day; gap++)
                values[gap] = values[day] - slope * (day - gap);
            known = day;
        }
        values.AsSpan(known).Fill(values[known]);
        return values;
    }

    // Least squares, with weights that fall as a parabola.
    private static double LocalLine(double[] means, int day)
    {
        double weights = 0;
        double lags = 0;
        double squares = 0;
        double values = 0;
        double products = 0;
        for (int lag = Math.Max(-day, -DaysEitherSide); lag <= DaysEitherSide && day + lag < means.Length; lag++)
        {
            if (double.IsNaN(means[day + lag]))
                continue;
            double weight = (DaysEitherSide + 1) * (DaysEitherSide + 1) - lag * lag;
            weights += weight;
            lags += weight * lag;
            squares += weight * lag * lag;
            values += weight * means[day + lag];
            products += weight * lag * means[day + lag];
        }
        return squares == 0 ? means[day] : (squares * values - lags * products) / (squares * weights - lags * lags);
    }

    private double[] EachDay(Func<int, double> value)
    {
        var values = new double[Days];
        for (int day = 0; day < values.Length; day++)
            values[day] = value(day);
        return values;
    }
}
