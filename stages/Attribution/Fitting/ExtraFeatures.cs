using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The features that come from a first, additive fit of the target. Its c_X gives the shape φ that each modifier
/// multiplies. Its <see cref="FreeRun"/> Ŷ follows the drivers as Y does but knows nothing of Y's noise, which
/// makes it an instrument for Y (Young 1970).
/// </summary>
internal sealed class ExtraFeatures
{
    private readonly Increments increments;
    private readonly int[] modifiers;
    private readonly double[] centres;

    // Increment by increment: φ × each modifier, then Ŷ and φ Ŷ, all about their centres.
    private readonly double[] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExtraFeatures(Increments increments, ModelParts parts, Equation additive, int? withoutSeason = null)
    {
        this.increments = increments;
        modifiers = parts.Modifiers;
        Count = parts.ExtraFeatureCount;
        Component effect = additive.Components[0];
        double[] means =
        [
            .. Enumerable.Range(0, effect.Basis.Knots).Select(knot => effect.Coefficients[knot * effect.Width]),
        ];
        double[] shapes = Array.ConvertAll(increments.Drivers[Record.SourceIndex], x =>
            effect.Basis.Evaluate(means, x)
        );
        double[] fitted = increments.Without(withoutSeason, shapes);
        double centre = Statistics.Mean(fitted);
        double spread = Math.Sqrt(Statistics.Variance(fitted));
        Shape = Array.ConvertAll(means, mean => (mean - centre) / spread);

        values = new double[increments.Count * Count];
        centres = new double[modifiers.Length];
        void Set(int feature, double[] modifier, double about, bool shaped)
        {
            for (int i = 0; i < modifier.Length; i++)
                values[i * Count + feature] = (modifier[i] - about) * (shaped ? (shapes[i] - centre) / spread : 1);
        }
        for (int i = 0; i < centres.Length; i++)
        {
            double[] modifier = increments.Modifier(modifiers[i]);
            Set(i, modifier, centres[i] = Statistics.Mean(modifier), shaped: true);
        }
        if (parts.Instrumented)
        {
            double[] free = [.. increments.Drivers[Record.TargetIndex]];
            VectorMath.AddScaled(-1, FreeRun.Errors(additive, increments, blind: true), free);
            Set(Count - 2, free, increments.Centres[Record.TargetIndex], shaped: false);
            Set(Count - 1, free, increments.Centres[Record.TargetIndex], shaped: true);
        }
    }

    public static ExtraFeatures OfBaseline(Increments increments, ModelForm form, TentBasis[] bases) =>
        new(
            increments,
            form.Parts,
            new LeastSquares(increments, form.Knots).Fit(
                new Moments(increments, form.Knots).Sum(bases, _ => true),
                form.Target(increments.Slots)
            )[0]
        );

    /// <summary>φ at the source's knots.</summary>
    public double[] Shape { get; }

    public int Count { get; }

    /// <summary>Ŷ's place among these features. φ Ŷ follows it.</summary>
    public int Instrument => modifiers.Length;

    /// <summary>That of φ times a modifier.</summary>
    public int PlaceOf(int modifier) => Array.IndexOf(modifiers, modifier);

    public double CentreOf(int modifier) => centres[PlaceOf(modifier)];

    /// <summary>
    /// Adds these features' products with all features, over a range of increments, to a packed triangle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(TentBasis[] bases, int first, int end, Span<double> products)
    {
        int knots = bases[0].Knots;
        int before = Features.Count(bases.Length, knots);
        Span<int> tents = stackalloc int[bases.Length];
        Span<double> shares = stackalloc double[bases.Length];
        for (int i = first; i < end; i++)
        {
            for (int driver = 0; driver < bases.Length; driver++)
            {
                tents[driver] = Features.Tent(
                    driver,
                    bases[driver].Locate(increments.Drivers[driver][i], out shares[driver]),
                    knots
                );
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
