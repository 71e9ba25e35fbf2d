using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Fits one <see cref="Mediator"/>. Its daily mean is regressed on the recent source, on the controls that
/// are held, on the season and on any trend. A season has few independent days, so the slope is shrunk by how far it
/// stands above its own sampling noise. The sums are kept by season, so that any weighting of them is fitted at once.
/// </summary>
internal sealed class MediatorFit
{
    private readonly int control;

    // The source's place among its knots, which crowd where it acts on the target. It is the regression's first column.
    private readonly double[] places;

    // For each season, the packed products of the columns. The constant and the mediator itself come last.
    private readonly double[][] products;
    private readonly int columns;

    // The slope's sampling variance.
    private readonly double noise;

    public MediatorFit(Increments increments, TentBasis source, ModelParts parts, int control)
    {
        this.control = control;
        places = [.. Enumerable.Range(0, source.Knots).Select(knot => knot / (source.Knots - 1.0))];
        double[][] variables = Variables(increments, source, parts);
        columns = variables.Length - 1;
        products = DailyProducts(increments, variables);

        noise = JackknifeVariance();
    }

    /// <summary>One for each of a model's mediators.</summary>
    public static MediatorFit[] Of(Increments increments, TentBasis source, ModelParts parts) =>
        Array.ConvertAll(parts.Mediators, control => new MediatorFit(increments, source, parts, control));

    public Mediator Fit(Func<int, double> weightOfSeason)
    {
        double slope = Regress(Sum(weightOfSeason));

        // The share of the slope's square that its noise does not account for (empirical Bayes).
        double kept = slope * slope > noise ? 1 - noise / (slope * slope) : 0;
        return new Mediator(control, Array.ConvertAll(places, place => kept * slope * place), kept);
    }

    // Each column at each increment. Those far from zero are centred, which keeps the equations well conditioned.
    private double[][] Variables(Increments increments, TentBasis source, ModelParts parts)
    {
        static double[] Centred(double[] values) =>
            VectorMath.About(Statistics.Mean(values), values, factors: null, new double[values.Length]);

        List<double[]> variables =
        [
            Lagging(increments, source.Evaluate(places, increments.Drivers[Record.SourceIndex])),
        ];
        for (int held = Record.FirstControlIndex; held < increments.Drivers.Length; held++)
        {
            if (!parts.Mediators.Contains(held))
                variables.Add(Centred(increments.Drivers[held]));
        }
        foreach (int wave in Enumerable.Range(0, Features.SeasonalCount))
            variables.Add(increments.SeasonalWave(wave));
        if (parts.Trend)
            variables.Add(Centred(increments.Climates));
        variables.Add([.. Enumerable.Repeat(1.0, increments.Count)]);
        variables.Add(Centred(increments.Drivers[control]));
        return [.. variables];
    }

    // Follows the values at a mediator's pace, across short gaps, and from each season's first. It works in place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Lagging(Increments increments, double[] values)
    {
        double keptEachStep = 1 - Mediator.Pace(increments.StepsPerDay);
        double lagging = 0;
        Stretch? previous = null;
        foreach (Stretch stretch in increments.Stretches)
        {
            double kept = previous is { } earlier
                ? Math.Pow(keptEachStep, stretch.StepsAfter(earlier, increments.Baseline.Step))
                : 0;
            foreach (int i in increments.Along(stretch))
            {
                lagging = values[i] + kept * (lagging - values[i]);
                values[i] = lagging;
                kept = keptEachStep;
            }
            previous = stretch;
        }
        return values;
    }

    // A day counts by the share of its steps that the baseline has.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] DailyProducts(Increments increments, double[][] variables)
    {
        int length = Features.ProductCount(variables.Length);
        double[][] bySeason = Array.ConvertAll(new int[increments.SeasonCount], _ => new double[length]);
        var sums = new double[variables.Length];
        foreach (Range day in DaysOf(increments))
        {
            ReadOnlySpan<int> steps = increments.Chronological.AsSpan(day);
            for (int column = 0; column < sums.Length; column++)
            {
                double[] variable = variables[column];
                double sum = 0;
                foreach (int i in steps)
                    sum += variable[i];
                sums[column] = sum;
            }

            Span<double> own = bySeason[increments.Seasons[steps[^1]]];
            double weight = 1.0 / steps.Length / increments.StepsPerDay;
            for (int a = 0; a < sums.Length; a++)
                VectorMath.AddScaled(weight * sums[a], sums.AsSpan(0, a + 1), own[Features.Product(a, 0)..]);
        }
        return bySeason;
    }

    // Each day's places in the order of time. A gap within a day does not part it.
    private static List<Range> DaysOf(Increments increments)
    {
        List<Range> days = [];
        CalendarTime? previous = null;
        foreach (Stretch stretch in increments.Stretches)
        {
            foreach ((CalendarTime day, Range steps) in stretch.Days(increments.StepsPerDay))
            {
                int end = stretch.First + steps.End.Value;
                if (day == previous)
                    days[^1] = days[^1].Start..end;
                else
                    days.Add((stretch.First + steps.Start.Value)..end);
                previous = day;
            }
        }
        return days;
    }

    private double[] Sum(Func<int, double> weightOfSeason)
    {
        var sum = new double[products[0].Length];
        for (int season = 0; season < products.Length; season++)
            VectorMath.AddScaled(weightOfSeason(season), products[season], sum);
        return sum;
    }

    // The slope on the source.
    private double Regress(double[] sums)
    {
        var equations = new NormalEquations();
        equations.Reset(columns);
        var beta = new double[columns];
        for (int a = 0; a < columns; a++)
        {
            beta[a] = sums[Features.Product(columns, a)];
            for (int b = a; b < columns; b++)
                equations[a, b] = sums[Features.Product(a, b)];
        }

        equations.Solve(beta);
        return beta[0];
    }

    // Infinite if the regression cannot do without some one season.
    private double JackknifeVariance()
    {
        try
        {
            double[] slopes = [.. products.Select((_, without) => Regress(Sum(season => season == without ? 0 : 1)))];
            return (slopes.Length - 1) * Statistics.Variance(slopes);
        }
        catch (AttributionException)
        {
            return double.PositiveInfinity;
        }
    }
}
