using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Fitting;

/// <summary>How a component goes on beyond its outer knots, in fitting and in evaluating alike.</summary>
internal enum TailRule
{
    /// <summary>With the outer segment's slope.</summary>
    Linear,

    /// <summary>At the outer knot's value.</summary>
    Flat,
}

/// <summary>
/// Piecewise-linear functions through evenly spaced knots from <paramref name="Low"/> to <paramref name="High"/>
/// (paper, Sec. V A).
/// </summary>
internal readonly record struct TentBasis(double Low, double High, int Knots, TailRule Tail)
{
    private readonly double perSpacing = (Knots - 1) / (High - Low);

    /// <summary>Moves the inner knots from their even places. Null leaves them there.</summary>
    public KnotWarp? Warp { get; init; }

    /// <summary>Of the even knots.</summary>
    public double Spacing => (High - Low) / (Knots - 1);

    public double Knot(int index) => index == Knots - 1 ? High : ValueAt(index);

    /// <summary>The driver's value at a place among the knots, from 0 at the first.</summary>
    public double ValueAt(double place) => Low + (Warp?.Undo(place) ?? place) * Spacing;

    /// <summary>The segment that serves x; the outer ones include what lies beyond.</summary>
    /// <param name="share">
    /// The weight of the segment's upper knot: outside [0, 1] where a linear tail extrapolates.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Locate(double x, out double share)
    {
        double place = (x - Low) * perSpacing;
        if (Warp is not null)
            place = Warp.Apply(place);
        int whole = double.ConvertToIntegerNative<int>(double.MinNative(place, Knots - 2));
        int segment = Math.Min(Math.Max(whole, 0), Knots - 2);
        share = Tail == TailRule.Flat ? double.MinNative(double.MaxNative(place - segment, 0), 1) : place - segment;
        return segment;
    }

    /// <summary>The same for many values, none of them NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Locate(ReadOnlySpan<double> x, Span<int> segments, Span<double> shares)
    {
        int pair = 2 * Vector<double>.Count;
        if (x.Length < pair)
        {
            for (int i = 0; i < x.Length; i++)
                segments[i] = Locate(x[i], out shares[i]);
            return;
        }

        Vector<double> last = new(Knots - 2);
        Vector<double> least = new(Tail == TailRule.Flat ? 0 : double.MinValue);
        Vector<double> most = new(Tail == TailRule.Flat ? 1 : double.MaxValue);
        Vector<double> low = new(Low);
        Vector<double> scale = new(perSpacing);
        KnotWarp? warp = Warp;
        fixed (int* wholes = segments[..x.Length])
        fixed (
            double* values = x,
                parts = shares[..x.Length]
        )
        {
            for (nint next = 0; next < x.Length; next += pair)
            {
                // The last pair of vectors may overlap the one before it.
                nint first = Math.Min(next, x.Length - pair);
                nint second = first + Vector<double>.Count;
                Vector<double> a = (Vector.Load(values + first) - low) * scale;
                Vector<double> b = (Vector.Load(values + second) - low) * scale;
                if (warp is not null)
                {
                    a = warp.Apply(a);
                    b = warp.Apply(b);
                }
                Vector<double> wholeA = Vector.Floor(Vector.ClampNative(a, Vector<double>.Zero, last));
                Vector<double> wholeB = Vector.Floor(Vector.ClampNative(b, Vector<double>.Zero, last));
                Vector.ConvertToInt32Native(Vector.Narrow(wholeA, wholeB)).Store(wholes + first);
                Vector.ClampNative(a - wholeA, least, most).Store(parts + first);
                Vector.ClampNative(b - wholeB, least, most).Store(parts + second);
            }
        }
    }

    /// <summary>Adds the function's value at each x, none of them NaN, to what the destination holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public unsafe void AddValues(ReadOnlySpan<double> knotValues, ReadOnlySpan<double> x, Span<double> destination)
    {
        const int Batch = 256;
        int* segments = stackalloc int[Batch];
        double* shares = stackalloc double[Batch];
        fixed (
            double* values = knotValues[..Knots],
                sums = destination[..x.Length]
        )
        {
            for (int done = 0; done < x.Length; done += Batch)
            {
                int count = Math.Min(Batch, x.Length - done);
                Locate(x.Slice(done, count), new Span<int>(segments, count), new Span<double>(shares, count));
                double* batch = sums + done;
                for (nint i = 0; i < count; i++)
                {
                    double* ends = values + segments[i];
                    batch[i] += ends[0] + shares[i] * (ends[1] - ends[0]);
                }
            }
        }
    }

    /// <summary>The function's value at each x, none of them NaN.</summary>
    public double[] Evaluate(ReadOnlySpan<double> knotValues, ReadOnlySpan<double> x)
    {
        var values = new double[x.Length];
        AddValues(knotValues, x, values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Evaluate(ReadOnlySpan<double> knotValues, double x)
    {
        int segment = Locate(x, out double share);
        return knotValues[segment] + share * (knotValues[segment + 1] - knotValues[segment]);
    }
}
