using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The sums of the products of all <see cref="Features"/>, for each time of day. Both equations, the plain model
/// and σ(h) follow from them with no further pass over the rows, and a reweighted fit from their weighted sum.
/// </summary>
internal sealed unsafe class Moments
{
    private readonly int drivers;
    private readonly int knots;

    // Sums by segment, where a row touches one aligned block for each driver and each pair of drivers.
    private Aligned<double>? bySegment;

    public Moments(Increments increments, int knots, int extraFeatures = 0)
    {
        Increments = increments;
        drivers = increments.Drivers.Length;
        this.knots = knots;
        BySlot = new Aligned<double>[increments.Slots];
        for (int slot = 0; slot < BySlot.Length; slot++)
            BySlot[slot] = new Aligned<double>(Features.Product(Features.Count(drivers, knots) + extraFeatures, 0));
    }

    public Increments Increments { get; }

    /// <summary>The bases that the sums were taken with, one for each driver.</summary>
    public TentBasis[] Bases { get; private set; } = [];

    /// <summary>Null until they are added.</summary>
    public ExtraFeatures? Extra { get; private set; }

    /// <summary>A packed triangle for each time of day, indexed by <see cref="Features.Product"/>.</summary>
    public Aligned<double>[] BySlot { get; }

    private int Segments => knots - 1;

    // For each segment: the stored features times its lower tent, the same times its upper tent, then the tents' four
    // products.
    private const int SegmentBlock = 3 * Features.Stored;

    private int FirstPairBlock => drivers * Segments * SegmentBlock;

    /// <summary>Each result becomes the sum of the parts under its own row of weights.</summary>
    public static void Combine(Moments[] parts, double[][] weights, Moments[] results)
    {
        foreach (Moments result in results)
        {
            result.Bases = parts[0].Bases;
            result.Extra = parts[0].Extra;
        }
        for (int slot = 0; slot < parts[0].BySlot.Length; slot++)
        {
            VectorMath.WeightedSums(
                Array.ConvertAll(parts, part => part.BySlot[slot]),
                weights,
                Array.ConvertAll(results, result => result.BySlot[slot])
            );
        }
    }

    /// <summary>Replaces the sums by those over the chosen seasons.</summary>
    public Moments Sum(TentBasis[] bases, Func<int, bool> includesSeason)
    {
        Bases = bases;
        Extra = null;
        Span<double> sums = (
            bySegment ??= new Aligned<double>(FirstPairBlock + drivers * (drivers - 1) / 2 * Segments * Segments * 4)
        ).Span;
        for (int slot = 0; slot < BySlot.Length; slot++)
        {
            BySlot[slot].Span.Clear();
            sums.Clear();
            for (int season = 0; season < Increments.Years.Length; season++)
            {
                if (!includesSeason(season))
                    continue;
                VectorMath.AddScaled(1, Increments.StoredProducts(slot, season), BySlot[slot].Span);
                AddRows(Increments.Start(slot, season), Increments.Start(slot, season + 1), sums);
            }
            GatherByKnot(sums, BySlot[slot].Span);
        }
        return this;
    }

    /// <summary>Completes the sums, over the same seasons.</summary>
    public void Add(ExtraFeatures extra, Func<int, bool> includesSeason)
    {
        Extra = extra;
        for (int slot = 0; slot < BySlot.Length; slot++)
        {
            foreach (int season in Enumerable.Range(0, Increments.Years.Length).Where(includesSeason))
            {
                extra.AddProducts(
                    Bases,
                    Increments.Start(slot, season),
                    Increments.Start(slot, season + 1),
                    BySlot[slot].Span
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void AddRows(int first, int end, Span<double> bySegment)
    {
        const int Batch = 128;
        nint count = drivers;
        nint segments = Segments;
        nint pairBlock = segments * segments * 4;
        int* places = stackalloc int[drivers * Batch];
        double* shares = stackalloc double[drivers * Batch];
        Vector256<double> alternatingSlope = Vector256.Create(-1.0, 1, -1, 1);
        Vector256<double> alternatingBase = Vector256.Create(1.0, 0, 1, 0);
        Vector256<double> pairedSlope = Vector256.Create(-1.0, -1, 1, 1);
        Vector256<double> pairedBase = Vector256.Create(1.0, 1, 0, 0);
        fixed (
            double* stored = Increments.Stored.Span,
                sums = bySegment
        )
        {
            double* firstPair = sums + FirstPairBlock;
            for (; first < end; first += Batch)
            {
                int rows = Math.Min(Batch, end - first);
                for (int driver = 0; driver < count; driver++)
                {
                    Bases[driver]
                        .Locate(
                            Increments.Drivers[driver].AsSpan(first, rows),
                            new Span<int>(places + driver * Batch, rows),
                            new Span<double>(shares + driver * Batch, rows)
                        );
                }
                for (nint row = 0; row < rows; row++)
                {
                    double* features = stored + (first + row) * Features.Stored;
                    double* pair = firstPair;
                    double* own = sums;
                    Vector256<double> head = Vector256.Load(features);
                    Vector256<double> tail = Vector256.Load(features + 4);
                    for (nint at = row; at < count * Batch; at += Batch, own += segments * SegmentBlock)
                    {
                        nint segment = places[at];
                        Vector256<double> upper = Vector256.Create(shares[at]);
                        Vector256<double> lower = Vector256<double>.One - upper;
                        Vector256<double> paired = Vector256.MultiplyAddEstimate(upper, pairedSlope, pairedBase);
                        double* block = own + segment * SegmentBlock;
                        Add(lower, head, block);
                        Add(lower, tail, block + 4);
                        Add(upper, head, block + 8);
                        Add(upper, tail, block + 12);
                        Add(
                            paired,
                            Vector256.MultiplyAddEstimate(upper, alternatingSlope, alternatingBase),
                            block + 16
                        );
                        for (
                            nint other = row, line = segment * segments * 4;
                            other < at;
                            other += Batch, pair += pairBlock
                        )
                        {
                            Add(
                                paired,
                                Vector256.MultiplyAddEstimate(
                                    Vector256.Create(shares[other]),
                                    alternatingSlope,
                                    alternatingBase
                                ),
                                pair + line + places[other] * 4
                            );
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Vector256<double> left, Vector256<double> right, double* sum) =>
        Vector256.MultiplyAddEstimate(left, right, Vector256.Load(sum)).Store(sum);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherByKnot(ReadOnlySpan<double> bySegment, Span<double> products)
    {
        int pair = FirstPairBlock;
        for (int driver = 0; driver < drivers; driver++)
        {
            for (int segment = 0; segment < Segments; segment++)
            {
                ReadOnlySpan<double> block = bySegment.Slice(
                    (driver * Segments + segment) * SegmentBlock,
                    SegmentBlock
                );
                ReadOnlySpan<double> own = block[16..];
                int tent = Features.Tent(driver, segment, knots);
                int lower = Features.Product(tent, 0);
                int upper = Features.Product(tent + 1, 0);
                for (int feature = 0; feature < Features.Stored; feature++)
                {
                    products[lower + feature] += block[feature];
                    products[upper + feature] += block[Features.Stored + feature];
                }
                products[lower + tent] += own[0];
                products[upper + tent] += own[2];
                products[upper + tent + 1] += own[3];

                // A driver's tents add up to 1, which gives the products with the constant.
                products[lower + Features.One] += own[0] + own[1];
                products[upper + Features.One] += own[2] + own[3];
                if (driver == 0)
                {
                    for (int feature = 0; feature < Features.Stored; feature++)
                    {
                        products[Features.Product(Features.One, feature)] +=
                            block[feature] + block[Features.Stored + feature];
                    }
                    products[Features.Product(Features.One, Features.One)] += own[0] + own[1] + own[2] + own[3];
                }

                for (int other = 0; other < driver; other++)
                {
                    ReadOnlySpan<double> shared = bySegment.Slice(
                        pair + (other * Segments + segment) * Segments * 4,
                        Segments * 4
                    );
                    for (int i = 0, column = Features.Tent(other, 0, knots); i < shared.Length; i += 4, column++)
                    {
                        products[lower + column] += shared[i];
                        products[lower + column + 1] += shared[i + 1];
                        products[upper + column] += shared[i + 2];
                        products[upper + column + 1] += shared[i + 3];
                    }
                }
            }
            pair += driver * Segments * Segments * 4;
        }
    }
}
