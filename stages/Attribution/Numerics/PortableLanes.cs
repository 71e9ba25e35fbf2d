using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Numerics;

/// <summary>
/// The runtime's own vector: eight lanes with AVX2, four on Arm, and software where there is neither.
/// </summary>
internal readonly unsafe struct PortableLanes(Vector<float> value) : ILanes<PortableLanes>
{
    public readonly Vector<float> Value = value;

    public static int Count => Vector<float>.Count;

    public static PortableLanes Indices => new(Vector.AsVectorSingle(Vector<uint>.Indices));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Of(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes OfBits(uint bits) => new(Vector.AsVectorSingle(Vector.Create(bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Load(float* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(PortableLanes value, float* destination) => value.Value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator +(PortableLanes left, PortableLanes right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator -(PortableLanes left, PortableLanes right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator *(PortableLanes left, PortableLanes right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator /(PortableLanes left, PortableLanes right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator ^(PortableLanes left, PortableLanes right) => new(left.Value ^ right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator &(PortableLanes left, PortableLanes right) => new(left.Value & right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes MultiplyAdd(PortableLanes left, PortableLanes right, PortableLanes addend) =>
        new(Vector.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Clamp(PortableLanes value, PortableLanes low, PortableLanes high) =>
        new(Vector.MinNative(Vector.MaxNative(value.Value, low.Value), high.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Sqrt(PortableLanes value) => new(Vector.SquareRoot(value.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes AddBits(PortableLanes left, PortableLanes right) =>
        new(Vector.AsVectorSingle(Vector.AsVectorUInt32(left.Value) + Vector.AsVectorUInt32(right.Value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes RotateBitsLeft(PortableLanes value, [ConstantExpected] byte count) =>
        new(
            Vector.AsVectorSingle(
                (Vector.AsVectorUInt32(value.Value) << count) | (Vector.AsVectorUInt32(value.Value) >>> (32 - count))
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes ShiftBitsRight(PortableLanes value, int count) =>
        new(Vector.AsVectorSingle(Vector.AsVectorUInt32(value.Value) >>> count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes IntegerToFloat(PortableLanes value) =>
        new(Vector.ConvertToSingle(Vector.AsVectorInt32(value.Value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes TruncateToInteger(PortableLanes value) =>
        new(Vector.AsVectorSingle(Vector.ConvertToInt32Native(value.Value)));
}
