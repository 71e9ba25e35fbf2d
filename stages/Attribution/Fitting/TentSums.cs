using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The fast kernel under <see cref="Moments"/>: the sums of all products that hold a tent function. A value lies in one
/// segment, where only two tents are not zero: the lower, 1 − s, and the upper, s. So the sums are kept by segment, and
/// a row touches just one aligned block for each driver and one for each pair of drivers.
/// </summary>
internal sealed unsafe class TentSums
{
    // Two pairs of tents have four products: lower × lower, lower × upper, upper × lower, and upper × upper.
    private const int TentProducts = 4;

    // A segment's block holds the stored features times its lower tent, the same times its upper tent, and its tents'
    // products with each other. It is padded to whole cache lines.
    private const int UpperOffset = Features.Stored;
    private const int TentOffset = 2 * Features.Stored;
    private const int SegmentBlock = 3 * Features.Stored;

    private readonly Increments increments;
    private readonly int drivers;
    private readonly int knots;

    // First a block for each driver and segment. Then, for each pair of drivers, the tents' products for each pair of
    // segments.
    private readonly Aligned<double> bySegment;

    public TentSums(Increments increments, int knots)
    {
        this.increments = increments;
        this.knots = knots;
        drivers = increments.Drivers.Length;
        int pairs = drivers * (drivers - 1) / 2;
        bySegment = new Aligned<double>(FirstPairBlock + pairs * PairBlock);
    }

    private int Segments => knots - 1;

    private int FirstPairBlock => drivers * Segments * SegmentBlock;

    private int PairBlock => Segments * Segments * TentProducts;

    public void Clear() => bySegment.Span.Clear();

    /// <summary>Adds the increments from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void AddRows(TentBasis[] bases, int first, int end)
    {
        const int Batch = 128;
        nint count = drivers;
        nint segments = Segments;
        nint pairBlock = PairBlock;

        // Each driver's segment and s, for a batch of rows, at [driver × Batch + row].
        int* places = stackalloc int[drivers * Batch];
        double* shares = stackalloc double[drivers * Batch];

        // s × slope + base gives (1 − s, s, 1 − s, s) when alternating, and (1 − s, 1 − s, s, s) when paired.
        Vector256<double> alternatingSlope = Vector256.Create(-1.0, 1, -1, 1);
        Vector256<double> alternatingBase = Vector256.Create(1.0, 0, 1, 0);
        Vector256<double> pairedSlope = Vector256.Create(-1.0, -1, 1, 1);
        Vector256<double> pairedBase = Vector256.Create(1.0, 1, 0, 0);
        fixed (
            double* stored = increments.Stored.Span,
                sums = bySegment.Span
        )
        {
            double* firstPair = sums + FirstPairBlock;
            for (; first < end; first += Batch)
            {
                int rows = Math.Min(Batch, end - first);
                for (int driver = 0; driver < count; driver++)
                {
                    var ownPlaces = new Span<int>(places + driver * Batch, rows);
                    var ownShares = new Span<double>(shares + driver * Batch, rows);
                    bases[driver].Locate(increments.Drivers[driver].AsSpan(first, rows), ownPlaces, ownShares);
                }
                for (nint row = 0; row < rows; row++)
                {
                    double* features = stored + (first + row) * Features.Stored;
                    double* pair = firstPair;
                    double* own = sums;
                    Vector256<double> head = Vector256.Load(features);
                    Vector256<double> tail = Vector256.Load(features + 4);

                    // Each driver in turn.
                    for (nint at = row; at < count * Batch; at += Batch)
                    {
                        nint segment = places[at];
                        var upper = Vector256.Create(shares[at]);
                        var lower = Vector256<double>.One - upper;
                        var paired = Vector256.MultiplyAddEstimate(upper, pairedSlope, pairedBase);
                        double* block = own + segment * SegmentBlock;
                        AddProduct(lower, head, block);
                        AddProduct(lower, tail, block + 4);
                        AddProduct(upper, head, block + UpperOffset);
                        AddProduct(upper, tail, block + UpperOffset + 4);
                        var alternating = Vector256.MultiplyAddEstimate(upper, alternatingSlope, alternatingBase);
                        AddProduct(paired, alternating, block + TentOffset);

                        // Each driver before it.
                        nint line = segment * segments * TentProducts;
                        for (nint other = row; other < at; other += Batch)
                        {
                            var share = Vector256.Create(shares[other]);
                            var tents = Vector256.MultiplyAddEstimate(share, alternatingSlope, alternatingBase);
                            AddProduct(paired, tents, pair + line + places[other] * TentProducts);
                            pair += pairBlock;
                        }
                        own += segments * SegmentBlock;
                    }
                }
            }
        }
    }

    /// <summary>Adds the sums, now by knot, to a triangle indexed by <see cref="Features.Product"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> products)
    {
        ReadOnlySpan<double> sums = bySegment.Span;
        int lineLength = Segments * TentProducts;
        int firstPair = FirstPairBlock;
        for (int driver = 0; driver < drivers; driver++)
        {
            for (int segment = 0; segment < Segments; segment++)
            {
                ReadOnlySpan<double> block = sums.Slice((driver * Segments + segment) * SegmentBlock, SegmentBlock);
                int tent = Features.Tent(driver, segment, knots);
                AddOwnProducts(block, tent, products);
                if (driver == 0)
                    AddProductsOfConstant(block, products);
                for (int other = 0; other < driver; other++)
                {
                    int line = firstPair + other * PairBlock + segment * lineLength;
                    AddCrossProducts(sums.Slice(line, lineLength), tent, Features.Tent(other, 0, knots), products);
                }
            }
            firstPair += driver * PairBlock;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(Vector256<double> left, Vector256<double> right, double* sum) =>
        Vector256.MultiplyAddEstimate(left, right, Vector256.Load(sum)).Store(sum);

    // A segment's two tents times the stored features, each other, and the constant, which is their sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddOwnProducts(ReadOnlySpan<double> block, int tent, Span<double> products)
    {
        int lower = Features.Product(tent, 0);
        int upper = Features.Product(tent + 1, 0);
        for (int feature = 0; feature < Features.Stored; feature++)
        {
            products[lower + feature] += block[feature];
            products[upper + feature] += block[UpperOffset + feature];
        }
        ReadOnlySpan<double> tents = block[TentOffset..];
        products[lower + tent] += tents[0];
        products[upper + tent] += tents[2];
        products[upper + tent + 1] += tents[3];
        products[lower + Features.One] += tents[0] + tents[1];
        products[upper + Features.One] += tents[2] + tents[3];
    }

    // Any one driver's tents add up to 1, which gives the constant times the stored features, and times itself.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProductsOfConstant(ReadOnlySpan<double> block, Span<double> products)
    {
        for (int feature = 0; feature < Features.Stored; feature++)
            products[Features.Product(Features.One, feature)] += block[feature] + block[UpperOffset + feature];
        ReadOnlySpan<double> tents = block[TentOffset..];
        products[Features.Product(Features.One, Features.One)] += tents[0] + tents[1] + tents[2] + tents[3];
    }

    // A segment's two tents times those of each segment of another driver.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddCrossProducts(ReadOnlySpan<double> line, int tent, int otherTent, Span<double> products)
    {
        int lower = Features.Product(tent, 0);
        int upper = Features.Product(tent + 1, 0);
        for (int i = 0; i < line.Length; i += TentProducts)
        {
            products[lower + otherTent] += line[i];
            products[lower + otherTent + 1] += line[i + 1];
            products[upper + otherTent] += line[i + 2];
            products[upper + otherTent + 1] += line[i + 3];
            otherTent++;
        }
    }
}
