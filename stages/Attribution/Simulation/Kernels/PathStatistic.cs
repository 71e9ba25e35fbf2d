using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary><see cref="EventDefinition.StatisticOf"/> for a block of paths, and with the joint condition.</summary>
internal static class PathStatistic
{
    private const int Paths = NoiseBlock.Paths;

    /// <param name="destination">
    /// In the target's units. Infinite, on the side that passes no threshold, where the source never qualifies.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of(
        EventDefinition definition,
        GeneralTables tables,
        int stepsPerDay,
        ReadOnlySpan<float> target,
        ReadOnlySpan<float> source,
        Span<float> destination
    )
    {
        int steps = tables.Steps;
        float sign = definition.Sign;
        bool joint = definition.IsJoint;
        Vector<float> never = new(float.NegativeInfinity);
        Vector<float> low = new(tables.SourceKnots.InKnots(definition.SourceLow));
        Vector<float> high = new(tables.SourceKnots.InKnots(definition.SourceHigh));
        Vector<float> If(Vector<float> x, Vector<float> y) =>
            joint
                ? Vector.ConditionalSelect(
                    Vector.GreaterThanOrEqual(x, low) & Vector.LessThanOrEqual(x, high),
                    sign * y,
                    never
                )
                : sign * y;

        Span<float> signed = stackalloc float[Paths];
        var daily = new Vector<float>[
            definition.Kind is EventKind.Maximum or EventKind.Duration ? (steps - 1) / stepsPerDay + 1 : 0
        ];
        for (int i = 0; i < Paths; i += Vector<float>.Count)
        {
            Vector<float> found = never;
            if (definition.Kind == EventKind.Terminal)
            {
                found = If(new(source[(steps * Paths + i)..]), new(target[(steps * Paths + i)..]));
            }
            else if (definition.Kind == EventKind.Mean)
            {
                found = If(joint ? Mean(source[i..], steps) : default, Mean(target[i..], steps));
            }
            else
            {
                Array.Fill(daily, never);
                for (int day = 0, row = 1; day < daily.Length; day++)
                {
                    for (int end = Math.Min(steps + 1, row + stepsPerDay); row < end; row++)
                    {
                        daily[day] = Vector.Max(
                            daily[day],
                            If(joint ? new(source[(row * Paths + i)..]) : default, new(target[(row * Paths + i)..]))
                        );
                    }
                }
                for (int first = 0; first + definition.Days <= daily.Length; first++)
                {
                    Vector<float> weakest = daily[first];
                    foreach (Vector<float> day in daily.AsSpan(first, definition.Days))
                        weakest = Vector.Min(weakest, day);
                    found = Vector.Max(found, weakest);
                }
            }
            (
                sign * (float)tables.TargetKnots.Spacing * found
                + new Vector<float>((float)tables.TargetKnots.FromKnots(0))
            ).CopyTo(signed[i..]);
        }
        signed[..destination.Length].CopyTo(destination);
    }

    // Summed about the first row, which keeps the sum small.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Mean(ReadOnlySpan<float> rows, int steps)
    {
        Vector<float> start = new(rows);
        Vector<float> sum = default;
        for (int row = 1; row <= steps; row++)
            sum += new Vector<float>(rows[(row * Paths)..]) - start;
        return start + sum / steps;
    }
}
