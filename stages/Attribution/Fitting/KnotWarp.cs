using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Stretches a driver's axis where its effect changes fast, so that knots that are even along the stretched axis crowd
/// there. Both axes are measured in knots, from 0 at the first, and they share their two ends.
/// </summary>
/// <param name="Places">Where each of the even knots lands. The stretch is uniform between them.</param>
internal sealed record KnotWarp(double[] Places)
{
    // The share of the knots that stay evenly spread, so that a flat stretch of the effect is not left bare.
    private const double EvenShare = 0.25;

    // The lower tail's, each segment's, and the upper tail's.
    private readonly Line[] lines = LinesThrough(Places);

    /// <summary>
    /// Gives each segment of a first fit knots in proportion to how much the effect changes across it.
    /// </summary>
    /// <param name="waves">e(h) at each time of day.</param>
    public static KnotWarp Resolving(Component effect, double[][] waves)
    {
        int segments = effect.Basis.Knots - 1;
        double ChangeAcross(int segment) =>
            Math.Sqrt(
                waves.Sum(hour => Math.Pow(effect.KnotValue(segment + 1, hour) - effect.KnotValue(segment, hour), 2))
            );
        double[] changes = [.. Enumerable.Range(0, segments).Select(ChangeAcross)];
        double meanChange = changes.Average();

        var places = new double[segments + 1];
        for (int segment = 0; segment < segments; segment++)
        {
            double relativeChange = meanChange > 0 ? changes[segment] / meanChange : 1;
            places[segment + 1] = places[segment] + EvenShare + (1 - EvenShare) * relativeChange;
        }
        places[^1] = segments;
        return new KnotWarp(places);
    }

    /// <summary>From the even axis to the stretched one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double even)
    {
        int piece = double.ConvertToIntegerNative<int>(double.MinNative(even + 1, Places.Length));
        Line line = lines[Math.Min(Math.Max(piece, 0), Places.Length)];
        return line.Intercept + line.Slope * even;
    }

    /// <summary>The same for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Apply(Vector<double> even)
    {
        if (!Avx2.IsSupported || Vector<double>.Count != Vector256<double>.Count)
        {
            for (int lane = 0; lane < Vector<double>.Count; lane++)
                even = even.WithElement(lane, Apply(even[lane]));
            return even;
        }

        // The maximum comes first, and gives its second operand for NaN, so that no lane can read outside the lines.
        Vector256<double> values = even.AsVector256();
        Vector256<double> above = Avx.Max(values + Vector256<double>.One, Vector256<double>.Zero);
        Vector128<int> pieces = Avx.ConvertToVector128Int32WithTruncation(
            Avx.Min(above, Vector256.Create((double)Places.Length))
        );
        ref Vector128<double> first = ref Unsafe.As<Line, Vector128<double>>(ref lines[0]);
        var evenLanes = Vector256.Create(Unsafe.Add(ref first, pieces[0]), Unsafe.Add(ref first, pieces[2]));
        var oddLanes = Vector256.Create(Unsafe.Add(ref first, pieces[1]), Unsafe.Add(ref first, pieces[3]));
        return (Avx.UnpackLow(evenLanes, oddLanes) + Avx.UnpackHigh(evenLanes, oddLanes) * values).AsVector();
    }

    /// <summary>From the stretched axis back to the even one.</summary>
    public double Undo(double stretched)
    {
        Line line = lines[Array.FindLastIndex(Places, place => place <= stretched) + 1];
        return (stretched - line.Intercept) / line.Slope;
    }

    // The tails are never stretched, since a short outer segment's slope is too uncertain to be carried far.
    private static Line[] LinesThrough(double[] places)
    {
        double StretchOf(int segment) => places[segment + 1] - places[segment];
        Line Through(int knot, double slope) => new(places[knot] - slope * knot, slope);
        int last = places.Length - 1;
        return
        [
            Through(0, Math.Min(1, StretchOf(0))),
            .. Enumerable.Range(0, last).Select(segment => Through(segment, StretchOf(segment))),
            Through(last, Math.Min(1, StretchOf(last - 1))),
        ];
    }

    private readonly record struct Line(double Intercept, double Slope);
}
