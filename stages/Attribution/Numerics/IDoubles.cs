using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Exceed.Attribution.Numerics;

/// <summary>What the fits' sums need of a vector of doubles: the counterpart of <see cref="ILanes{T}"/>.</summary>
internal unsafe interface IDoubles<T>
    where T : unmanaged, IDoubles<T>
{
    static abstract int Count { get; }

    static abstract T Of(double value);
    static abstract T Load(double* source);
    static abstract void Store(T value, double* destination);
    static abstract T MultiplyAdd(T left, T right, T addend);
}

/// <summary>Eight doubles, on processors with AVX-512.</summary>
internal readonly unsafe struct WideDoubles(Vector512<double> value) : IDoubles<WideDoubles>
{
    public readonly Vector512<double> Value = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDoubles Of(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDoubles Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(WideDoubles value, double* destination) => value.Value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDoubles MultiplyAdd(WideDoubles left, WideDoubles right, WideDoubles addend) =>
        new(Vector512.MultiplyAddEstimate(left.Value, right.Value, addend.Value));
}

/// <summary>The runtime's own vector.</summary>
internal readonly unsafe struct PortableDoubles(Vector<double> value) : IDoubles<PortableDoubles>
{
    public readonly Vector<double> Value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableDoubles Of(double value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableDoubles Load(double* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(PortableDoubles value, double* destination) => value.Value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableDoubles MultiplyAdd(PortableDoubles left, PortableDoubles right, PortableDoubles addend) =>
        new(Vector.MultiplyAddEstimate(left.Value, right.Value, addend.Value));
}
