using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// What the source's equation lacks in an outlook. In the record dry soil is slow to recover, since a season that had little
/// rain goes on so. An outlook borrows other seasons' rain, and must count only on the water that dry soil does not lose.
/// The usual day shows that, whatever the rain. So this is the median of a day's residual, at each level of the source.
/// </summary>
internal static class Recovery
{
    // The driest and the wettest third each have a slope of their own.
    private const int Knots = 4;

    // Of reweighted least squares, by which the median is found.
    private const int Rounds = 20;

    /// <param name="range">The source's knots.</param>
    /// <param name="residuals">Of its equation, at each increment.</param>
    /// <returns>A curve with mean 0 over the days.</returns>
    public static Component Fit(Increments increments, TentBasis range, double[] residuals, int? withoutSeason)
    {
        var basis = new TentBasis(range.Low, range.High, Knots, TailRule.Linear);
        Day[] days = [.. DaysOf(increments, residuals, withoutSeason)];

        // A miss that is smaller than this counts as no smaller, which keeps the weights finite.
        double least = 0.1 * days.Average(day => Math.Abs(day.Residual));
        var medians = new double[Knots];
        for (int round = 0; round < Rounds && least > 0; round++)
        {
            medians = Regress(days, basis, day =>
                least / Math.Max(least, Math.Abs(day.Residual - basis.Evaluate(medians, day.Source)))
            );
        }

        double mean = days.Average(day => basis.Evaluate(medians, day.Source));
        return new Component(Record.SourceIndex, basis, Width: 1, Array.ConvertAll(medians, median => median - mean));
    }

    /// <summary>The straight line through the curve at a path's start and at the middle, between which the paths run.</summary>
    public static (double Intercept, double Slope) LineFrom(Component recovery, double start)
    {
        double middle = (recovery.Basis.Low + recovery.Basis.High) / 2;
        double atStart = recovery.Evaluate(start, [1]);
        double slope = start == middle ? 0 : (recovery.Evaluate(middle, [1]) - atStart) / (middle - start);
        return (atStart - slope * start, slope);
    }

    private static IEnumerable<Day> DaysOf(Increments increments, double[] residuals, int? withoutSeason) =>
        from stretch in increments.Stretches
        where stretch.Season != withoutSeason
        from day in stretch.Days(increments.StepsPerDay)
        let steps = increments.Along(stretch)[day.Steps].ToArray()
        select new Day(increments.Drivers[Record.SourceIndex][steps[0]], steps.Average(i => residuals[i]));

    private static double[] Regress(Day[] days, TentBasis basis, Func<Day, double> weightOf)
    {
        var equations = new NormalEquations();
        equations.Reset(Knots);
        var values = new double[Knots];
        foreach (Day day in days)
        {
            int knot = basis.Locate(day.Source, out double share);
            double weight = weightOf(day);
            equations[knot, knot] += weight * (1 - share) * (1 - share);
            equations[knot, knot + 1] += weight * (1 - share) * share;
            equations[knot + 1, knot + 1] += weight * share * share;
            values[knot] += weight * (1 - share) * day.Residual;
            values[knot + 1] += weight * share * day.Residual;
        }
        equations.Penalise(
            [.. Enumerable.Range(0, Knots)],
            1,
            ModelParts.Penalty(ModelParts.UsualSmoothing, stepsPerDay: 1, Knots)
        );
        equations.Solve(values);
        return values;
    }

    /// <param name="Source">At its start.</param>
    private readonly record struct Day(double Source, double Residual);
}
