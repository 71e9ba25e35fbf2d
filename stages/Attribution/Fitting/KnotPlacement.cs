using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Places each driver's knots from its 0.5th to its 99.5th percentile, with any one season left out. Only the two
/// ends of each driver are sorted, deep enough that no fold can reach past them.
/// </summary>
internal sealed class KnotPlacement
{
    private const double Margin = 0.005;
    private readonly Increments increments;
    private readonly Extremes[] lowest;
    private readonly Extremes[] highest;

    /// <param name="forFolds">Whether a season may be left out, which takes far deeper sorting.</param>
    public KnotPlacement(Increments increments, bool forFolds = false)
    {
        this.increments = increments;
        int depth = (int)(Margin * increments.Count) + 3;
        if (forFolds)
            depth += Enumerable.Range(0, increments.SeasonCount).Max(increments.SizeOf);
        lowest = Array.ConvertAll(increments.Drivers, values => Extremes.Of(values, increments.Seasons, +1, depth));
        highest = Array.ConvertAll(increments.Drivers, values => Extremes.Of(values, increments.Seasons, -1, depth));
    }

    /// <summary>A basis for each of the record's variables.</summary>
    public TentBasis[] Place(ModelForm form, int? withoutSeason = null)
    {
        int count = increments.Count - (withoutSeason is int season ? increments.SizeOf(season) : 0);
        var bases = new TentBasis[lowest.Length];
        for (int driver = 0; driver < bases.Length; driver++)
        {
            double low = Statistics.Quantile(count, Margin, rank => lowest[driver].At(rank, withoutSeason));
            double high = -Statistics.Quantile(count, Margin, rank => highest[driver].At(rank, withoutSeason));
            if (!(low < high))
            {
                throw new AttributionException(
                    $"The variable {increments.Baseline.Names[driver]} does not vary over the baseline (it "
                        + $"stays at {low:G6}), so its effect cannot be fitted. Check its \"from\", or drop it."
                );
            }
            bases[driver] = new TentBasis(low, high, form.Knots, form.Tail);
        }
        bases[Record.SourceIndex] = bases[Record.SourceIndex] with { Warp = form.Parts.SourceWarp };
        return bases;
    }

    // The smallest values of sign × x, ascending, with the season of each.
    private sealed record Extremes(double[] Values, int[] Seasons)
    {
        public static Extremes Of(double[] values, int[] seasons, int sign, int depth)
        {
            // A sample suggests a cut-off; if it lets too few through, everything is sorted.
            const int Stride = 97;
            var sample = new double[(values.Length + Stride - 1) / Stride];
            for (int i = 0; i < sample.Length; i++)
                sample[i] = sign * values[i * Stride];
            Array.Sort(sample);
            double cutOff = sample[Math.Min(sample.Length - 1, 3 * depth / (2 * Stride) + 8)];
            Extremes found = UpTo(cutOff, values, seasons, sign);
            return found.Values.Length >= depth ? found : UpTo(double.PositiveInfinity, values, seasons, sign);
        }

        // The value of a rank, from 0, among those outside one season.
        public double At(int rank, int? withoutSeason)
        {
            for (int i = 0; ; i++)
            {
                if (Seasons[i] == withoutSeason)
                    continue;
                if (rank == 0)
                    return Values[i];
                rank--;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static Extremes UpTo(double cutOff, double[] values, int[] seasons, int sign)
        {
            int width = Vector<double>.Count;
            var keptValues = new List<double>();
            var keptSeasons = new List<int>();
            for (int i = 0; i < values.Length; i++)
            {
                // Nearly every vector has none to keep.
                while (
                    i + width < values.Length
                    && Vector.GreaterThanAll(sign * new Vector<double>(values, i), new(cutOff))
                )
                {
                    i += width;
                }
                if (sign * values[i] <= cutOff)
                {
                    keptValues.Add(sign * values[i]);
                    keptSeasons.Add(seasons[i]);
                }
            }
            var kept = new Extremes([.. keptValues], [.. keptSeasons]);
            Array.Sort(kept.Values, kept.Seasons);
            return kept;
        }
    }
}
