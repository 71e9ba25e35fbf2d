using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Fits an <see cref="Amplitude"/> to the sizes |z| of the standardised residuals: squares
/// would let a few storms decide it. Each time of day has its own fit, since soil that matters at noon may not at
/// night. The sums are kept by season, so that any weighting of the seasons is fitted at once.
/// </summary>
internal sealed class AmplitudeFit
{
    // The least amplitude, as a share of the mean |z|. A knot with few rows could otherwise come out with no noise, or
    // less.
    private const double Floor = 0.2;

    // The cloud and wind that a control leaves open change only gradually with it.
    private const double SmoothingOfControls = 1;

    private readonly int driver;
    private readonly TentBasis basis;
    private readonly int knots;
    private readonly double penalty;

    // By time of day, and then at [season × knots + knot].
    private readonly KnotSums[][] sums;

    // The same over all seasons, at [knot].
    private readonly KnotSums[][] ofAll;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AmplitudeFit(Increments increments, Component of, double smoothing, ReadOnlySpan<double> standardised)
    {
        driver = of.Driver;
        basis = Amplitude.BasisOf(of.Basis);
        knots = basis.Knots;
        penalty = ModelParts.Penalty(smoothing, stepsPerDay: 1, knots);
        sums = new KnotSums[increments.StepsPerDay][];
        double[] values = increments.Drivers[driver];
        int[] seasons = increments.Seasons;
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            int end = increments.Start(slot + 1, 0);
            var own = new KnotSums[increments.SeasonCount * knots];
            sums[slot] = own;
            int first = increments.Start(slot, 0);
            var segments = new int[end - first];
            var shares = new double[end - first];
            basis.Locate(values.AsSpan(first..end), segments, shares);
            for (int i = first; i < end; i++)
            {
                double share = shares[i - first];
                int place = seasons[i] * knots + segments[i - first];
                ref KnotSums lower = ref own[place];
                ref KnotSums upper = ref own[place + 1];
                double size = Math.Abs(standardised[i]);
                lower.Squared += (1 - share) * (1 - share);
                lower.WithNext += (1 - share) * share;
                lower.WithSize += (1 - share) * size;
                upper.Squared += share * share;
                upper.WithSize += share * size;
            }
        }
        ofAll = [.. sums.Select(bySeason => Add(new KnotSums[knots], bySeason, _ => 1))];
    }

    /// <summary>
    /// One for each component, each fitted to what those before it leave. The source goes first. Controls that move
    /// together can stand in for each other, so the next is always the one that explains most of what is left.
    /// </summary>
    /// <param name="standardised">z for each increment.</param>
    public static AmplitudeFit[] Of(
        Equation target,
        Increments increments,
        double smoothing,
        double[] standardised,
        Func<int, double> weightOfSeason
    )
    {
        double[] lasting = RunningMean(increments, standardised);

        var latest = new AmplitudeFit(increments, target.Components[0], smoothing, lasting);

        // A short baseline cannot afford the controls' amplitudes, which would make its predictions too sure.
        if (increments.Years.Length < BaselineFit.EnoughSeasons)
            return [latest];

        double ofControls = Math.Max(smoothing, SmoothingOfControls);
        Dictionary<int, AmplitudeFit> byDriver = new() { [latest.driver] = latest };
        while (byDriver.Count < target.Components.Length)
        {
            latest.Fit(weightOfSeason).RemoveFrom(increments, lasting);
            latest = target
                .Components.Where(control => !byDriver.ContainsKey(control.Driver))
                .Select(control => new AmplitudeFit(increments, control, ofControls, lasting))
                .MaxBy(fit => fit.Explained(weightOfSeason))!;
            byDriver[latest.driver] = latest;
        }
        return Array.ConvertAll(target.Components, component => byDriver[component.Driver]);
    }

    /// <summary>Its mean square over the weighted rows is 1, so σ(h) keeps its meaning.</summary>
    public Amplitude Fit(Func<int, double> weightOfSeason) =>
        new(driver, basis, [.. Enumerable.Range(0, sums.Length).Select(slot => Fit(slot, weightOfSeason))]);

    // It is the lasting part of the noise that builds up in the target, and not the flicker from step to step. The mean
    // reaches an eighth of a day each way, which still tells day from night, and stops at a gap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] RunningMean(Increments increments, double[] values)
    {
        int reach = increments.StepsPerDay / 8;
        if (reach == 0)
            return [.. values];
        double[] means = GC.AllocateUninitializedArray<double>(values.Length);

        // Running totals along a stretch give the sum over any part of it by one subtraction.
        var totals = new double[increments.Stretches.Max(stretch => stretch.Count) + 1];
        foreach (Stretch stretch in increments.Stretches)
        {
            ReadOnlySpan<int> along = increments.Along(stretch);
            double total = 0;
            for (int at = 0; at < along.Length; at++)
            {
                total += values[along[at]];
                totals[at + 1] = total;
            }
            for (int at = 0; at < along.Length; at++)
            {
                int first = Math.Max(0, at - reach);
                int end = Math.Min(along.Length, at + reach + 1);
                means[along[at]] = (totals[end] - totals[first]) / (end - first);
            }
        }
        return means;
    }

    // The part of Σ z² that the regressions account for, less their penalty.
    private double Explained(Func<int, double> weightOfSeason)
    {
        double explained = 0;
        for (int slot = 0; slot < sums.Length; slot++)
        {
            KnotSums[] totals = WeightedSums(slot, weightOfSeason);
            explained += Regress(totals).Zip(totals, (value, knot) => value * knot.WithSize).Sum();
        }
        return explained;
    }

    private double[] Fit(int slot, Func<int, double> weightOfSeason)
    {
        KnotSums[] totals = WeightedSums(slot, weightOfSeason);

        // The tents add up to 1, so all their products add up to the number of rows.
        double rows = totals.Sum(knot => knot.Squared) + 2 * totals.Sum(knot => knot.WithNext);
        double least = Floor * totals.Sum(knot => knot.WithSize) / rows;
        double[] values = Array.ConvertAll(Regress(totals), value => Math.Max(value, least));

        double sumOfSquares = 0;
        for (int knot = 0; knot < knots; knot++)
        {
            double withPrevious = knot > 0 ? 2 * totals[knot - 1].WithNext * values[knot - 1] : 0;
            sumOfSquares += values[knot] * (totals[knot].Squared * values[knot] + withPrevious);
        }
        double rootMeanSquare = Math.Sqrt(sumOfSquares / rows);
        return Array.ConvertAll(values, value => value / rootMeanSquare);
    }

    // From the sums of all seasons, so that leaving one out costs no pass over the others.
    private KnotSums[] WeightedSums(int slot, Func<int, double> weightOfSeason) =>
        Add([.. ofAll[slot]], sums[slot], season => weightOfSeason(season) - 1);

    private KnotSums[] Add(KnotSums[] totals, KnotSums[] bySeason, Func<int, double> weightOfSeason)
    {
        for (int season = 0; season < bySeason.Length / knots; season++)
        {
            double weight = weightOfSeason(season);
            if (weight == 0)
                continue;
            for (int knot = 0; knot < knots; knot++)
            {
                KnotSums own = bySeason[season * knots + knot];
                totals[knot].Squared += weight * own.Squared;
                totals[knot].WithNext += weight * own.WithNext;
                totals[knot].WithSize += weight * own.WithSize;
            }
        }
        return totals;
    }

    // The knot values of the penalised regression of |z| on the tents.
    private double[] Regress(KnotSums[] totals)
    {
        var equations = new NormalEquations();
        equations.Reset(knots);
        var values = new double[knots];
        for (int knot = 0; knot < knots; knot++)
        {
            values[knot] = totals[knot].WithSize;
            equations[knot, knot] = totals[knot].Squared;
            if (knot > 0)
                equations[knot - 1, knot] = totals[knot - 1].WithNext;
        }
        equations.Penalise([.. Enumerable.Range(0, knots)], 1, penalty);
        equations.Solve(values);
        return values;
    }

    // For one knot: Σ tent², Σ tent × the next tent, and Σ tent × |z|.
    private struct KnotSums
    {
        public double Squared;
        public double WithNext;
        public double WithSize;
    }
}
