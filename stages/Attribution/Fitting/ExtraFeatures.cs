using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The features that the paper's model lacks: the year, and those that come from a first, additive fit of the target.
/// Its c_X gives the shape φ that each modifier multiplies. Its <see cref="FreeRun"/> Ŷ follows the drivers as Y does
/// but knows nothing of Y's noise, which makes it an instrument for Y (Young 1970).
/// </summary>
internal sealed class ExtraFeatures
{
    private readonly Increments increments;
    private readonly int[] modifiers;
    private readonly double[] centres;

    // The number of the first of these among all the features.
    private readonly int firstFeature;

    // Increment by increment: φ × each modifier, then Ŷ and φ Ŷ, then the year, all about their centres.
    private readonly double[] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExtraFeatures(Increments increments, ModelParts parts, Equation additive, int? withoutSeason = null)
    {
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
        double[] effects = Array.ConvertAll(source, x => effect.Basis.Evaluate(dailyMeans, x));
        double[] fitted = increments.Without(withoutSeason, effects);
        double centre = Statistics.Mean(fitted);
        double spread = Math.Sqrt(Statistics.Variance(fitted));
        Shape = Array.ConvertAll(dailyMeans, mean => (mean - centre) / spread);

        values = new double[increments.Count * Count];
        void Store(int place, double[] variable, double about, bool timesShape)
        {
            for (int i = 0; i < variable.Length; i++)
                values[i * Count + place] = (variable[i] - about) * (timesShape ? (effects[i] - centre) / spread : 1);
        }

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
            VectorMath.AddScaled(-1, FreeRun.Errors(additive, increments, blind: true), freeRun);
            Store(modifiers.Length, freeRun, increments.Centres[Record.TargetIndex], timesShape: false);
            Store(modifiers.Length + 1, freeRun, increments.Centres[Record.TargetIndex], timesShape: true);
        }
        if (parts.Trend)
        {
            CentreYear = Statistics.Mean(increments.FractionalYears);
            Store(Count - 1, increments.FractionalYears, CentreYear, timesShape: false);
        }
    }

    /// <summary>The features that come from an additive fit of every season.</summary>
    public static ExtraFeatures OfBaseline(Increments increments, ModelForm form, TentBasis[] bases)
    {
        Moments moments = new Moments(increments, form.Knots).Sum(bases, _ => true);
        var leastSquares = new LeastSquares(increments, form.Knots);
        Equation additive = leastSquares.Fit(moments, form.Target(increments.StepsPerDay))[0];
        return new ExtraFeatures(increments, form.Parts, additive);
    }

    /// <summary>φ at the source's knots.</summary>
    public double[] Shape { get; }

    public int Count { get; }

    /// <summary>The number, among all the <see cref="Features"/>, of the year less its centre.</summary>
    public int YearFeature => firstFeature + Count - 1;

    public double CentreYear { get; }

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(TentBasis[] bases, int first, int end, Span<double> products)
    {
        int knots = bases[0].Knots;
        int before = firstFeature;
        Span<int> tents = stackalloc int[bases.Length];
        Span<double> shares = stackalloc double[bases.Length];
        for (int i = first; i < end; i++)
        {
            for (int driver = 0; driver < bases.Length; driver++)
            {
                int segment = bases[driver].Locate(increments.Drivers[driver][i], out shares[driver]);
                tents[driver] = Features.Tent(driver, segment, knots);
            }
            ReadOnlySpan<double> own = values.AsSpan(i * Count, Count);
            ReadOnlySpan<double> stored = increments.Stored.Span.Slice(i * Features.Stored, Features.Stored);
            for (int feature = 0; feature < own.Length; feature++)
            {
                double value = own[feature];
                Span<double> row = products.Slice(Features.Product(before + feature, 0), before + feature + 1);
                for (int other = 0; other < stored.Length; other++)
                    row[other] += value * stored[other];
                row[Features.One] += value;
                for (int driver = 0; driver < tents.Length; driver++)
                {
                    row[tents[driver]] += value * (1 - shares[driver]);
                    row[tents[driver] + 1] += value * shares[driver];
                }
                for (int other = 0; other <= feature; other++)
                    row[before + other] += value * own[other];
            }
        }
    }
}
