using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The features that the paper's model lacks: the climate, and those that come from a first, additive fit of the target.
/// Its c_X gives the shape φ that each modifier multiplies. Its <see cref="FreeRun"/> Ŷ follows the drivers as Y does
/// but knows nothing of Y's noise, which makes it an instrument for Y (Young 1970).
/// </summary>
internal sealed class ExtraFeatures
{
    // How many features share a vector.
    private const int Abreast = 4;

    private readonly Increments increments;
    private readonly int[] modifiers;
    private readonly double[] centres;

    // The number of the first of these among all the features.
    private readonly int firstFeature;

    // At each increment: φ × each modifier, then Ŷ and φ Ŷ, then the climate, all about their centres.
    private readonly double[][] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExtraFeatures(
        Increments increments,
        ModelParts parts,
        Equation additive,
        int? withoutSeason = null,
        ReusedArrays<double>? memory = null
    )
    {
        memory ??= new ReusedArrays<double>(increments.Count);
        this.increments = increments;
        modifiers = parts.Modifiers;
        Count = parts.ExtraFeatureCount;
        Component effect = additive.Components[0];
        firstFeature = Features.Count(increments.Drivers.Length, effect.Basis.Knots);

        // φ is the daily mean of c_X, standardised over the increments that are fitted.
        double[] dailyMeans = new double[effect.Basis.Knots];
        for (int knot = 0; knot < dailyMeans.Length; knot++)
            dailyMeans[knot] = effect.Coefficients[knot * effect.Width];
        double[] source = increments.Drivers[Record.SourceIndex];
        double[] effects = effect.Basis.Evaluate(dailyMeans, source);
        double[] fitted = increments.Without(withoutSeason, effects);
        double centre = Statistics.Mean(fitted);
        double spread = Math.Sqrt(Statistics.Variance(fitted));
        Shape = Array.ConvertAll(dailyMeans, mean => (mean - centre) / spread);

        double[] shapes = effect.Basis.Evaluate(Shape, source);
        values = new double[Count][];
        void Store(int place, double[] variable, double about, bool timesShape) =>
            values[place] = VectorMath.About(about, variable, timesShape ? shapes : null, memory.Take());

        centres = new double[modifiers.Length];
        for (int i = 0; i < modifiers.Length; i++)
        {
            double[] modifier = increments.Modifier(modifiers[i]);
            centres[i] = Statistics.Mean(modifier);
            Store(i, modifier, centres[i], timesShape: true);
        }
        if (parts.Instrumented)
        {
            double[] freeRun = [.. increments.Drivers[Record.TargetIndex]];
            VectorMath.AddScaled(-1, new FreeRun(increments).Follow(additive).Errors(blind: true), freeRun);
            Store(modifiers.Length, freeRun, increments.Centres[Record.TargetIndex], timesShape: false);
            Store(modifiers.Length + 1, freeRun, increments.Centres[Record.TargetIndex], timesShape: true);
        }
        if (parts.Trend)
        {
            CentreClimate = Statistics.Mean(increments.Climates);
            Store(Count - 1, increments.Climates, CentreClimate, timesShape: false);
        }
    }

    /// <summary>The features that come from an additive fit of every season.</summary>
    public static ExtraFeatures OfBaseline(Increments increments, ModelForm form, TentBasis[] bases) =>
        OfBaseline(new Moments(increments, form.Knots, form.Parts.ExtraFeatureCount).Sum(bases, _ => true), form);

    /// <summary>The same, from that fit's moments.</summary>
    public static ExtraFeatures OfBaseline(Moments moments, ModelForm form)
    {
        Increments increments = moments.Increments;
        var leastSquares = new LeastSquares(increments, form.Knots, form.Parts.ExtraFeatureCount);
        Equation additive = leastSquares.Fit(moments, form.Target(increments.StepsPerDay))[0];
        return new ExtraFeatures(increments, form.Parts, additive);
    }

    /// <summary>φ at the source's knots.</summary>
    public double[] Shape { get; }

    public int Count { get; }

    /// <summary>The number, among all the <see cref="Features"/>, of the climate less its centre.</summary>
    public int ClimateFeature => firstFeature + Count - 1;

    public double CentreClimate { get; }

    /// <summary>The number, among all the <see cref="Features"/>, of φ times a modifier.</summary>
    public int InteractionFeature(int modifier) => firstFeature + Array.IndexOf(modifiers, modifier);

    /// <summary>The feature that instruments another: Ŷ for Y, φ Ŷ for φ Y, and null for one without Y.</summary>
    public int? InstrumentFor(int feature)
    {
        int freeRun = firstFeature + modifiers.Length;
        if (feature == Record.TargetIndex)
            return freeRun;
        int interaction = Array.IndexOf(modifiers, Record.TargetIndex);
        return interaction >= 0 && feature == firstFeature + interaction ? freeRun + 1 : null;
    }

    public double CentreOf(int modifier) => centres[Array.IndexOf(modifiers, modifier)];

    /// <summary>
    /// Adds these features' products with all features, over a range of increments, to a packed triangle.
    /// </summary>
    public void AddProducts(TentBasis[] bases, int first, int end, Span<double> products)
    {
        int features = firstFeature + Count;
        var sums = new Vector256<double>[features];
        for (int lead = 0; lead < Count; lead += Abreast)
        {
            Array.Clear(sums);
            SumProducts(bases, lead, first, end, sums);
            for (int own = lead; own < Math.Min(Count, lead + Abreast); own++)
            {
                Span<double> row = products.Slice(Features.Product(firstFeature + own, 0), firstFeature + own + 1);
                for (int other = 0; other < row.Length; other++)
                    row[other] += sums[other][own - lead];
            }
        }
    }

    // For each of all the features, the sums of its products with four of these, from the lead on.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private unsafe void SumProducts(TentBasis[] bases, int lead, int first, int end, Vector256<double>[] destination)
    {
        const int Batch = 128;
        Vector256<double>* own = stackalloc Vector256<double>[Batch];
        int* segments = stackalloc int[Batch];
        double* shares = stackalloc double[Batch];
        double[] Lane(int lane) => values[Math.Min(Count - 1, lead + lane)];
        double[] a = Lane(0);
        double[] b = Lane(1);
        double[] c = Lane(2);
        double[] d = Lane(3);
        fixed (Vector256<double>* sums = destination)
        fixed (double* stored = increments.Stored.Span)
        {
            for (; first < end; first += Batch)
            {
                int rows = Math.Min(Batch, end - first);
                for (int row = 0; row < rows; row++)
                {
                    own[row] = Vector256.Create(a[first + row], b[first + row], c[first + row], d[first + row]);
                    sums[Features.One] += own[row];
                }
                for (int feature = 0; feature < Features.Stored; feature++)
                    sums[feature] += Weighted(own, stored + first * Features.Stored + feature, Features.Stored, rows);
                for (int other = 0; other < Math.Min(Count, lead + Abreast); other++)
                {
                    fixed (double* weights = values[other].AsSpan(first, rows))
                        sums[firstFeature + other] += Weighted(own, weights, stride: 1, rows);
                }
                for (int driver = 0; driver < bases.Length; driver++)
                {
                    bases[driver]
                        .Locate(increments.Drivers[driver].AsSpan(first, rows), new(segments, rows), new(shares, rows));
                    Vector256<double>* tents = sums + Features.Tent(driver, 0, bases[0].Knots);
                    for (nint row = 0; row < rows; row++)
                    {
                        Vector256<double> upper = shares[row] * own[row];
                        tents[segments[row]] += own[row] - upper;
                        tents[segments[row] + 1] += upper;
                    }
                }
            }
        }
    }

    // Two sums take turns, so that neither waits for its last addition.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<double> Weighted(Vector256<double>* terms, double* weights, nint stride, nint count)
    {
        Vector256<double> even = count % 2 == 1 ? weights[(count - 1) * stride] * terms[count - 1] : default;
        Vector256<double> odd = default;
        for (nint i = 0; i + 1 < count; i += 2)
        {
            even += weights[i * stride] * terms[i];
            odd += weights[(i + 1) * stride] * terms[i + 1];
        }
        return even + odd;
    }
}
