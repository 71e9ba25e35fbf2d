namespace Exceed.Attribution.Numerics;

/// <summary>
/// A vector of 32-bit lanes, one lane a path. The arithmetic operators read the lanes as floats, the members
/// named for bits as integers. Kernels are written once against this and compiled for each width.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>The integers 0, 1, 2, …</summary>
    static abstract T Indices { get; }

    static abstract T Of(float value);
    static abstract T OfBits(uint bits);
    static abstract T Load(float* source);
    static abstract void Store(T value, float* destination);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    /// <summary>left × right + addend, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>What becomes of NaN depends on the processor.</summary>
    static abstract T Clamp(T value, T low, T high);
    static abstract T Sqrt(T value);

    static abstract T operator ^(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T AddBits(T left, T right);
    static abstract T RotateBitsLeft(T value, [System.Diagnostics.CodeAnalysis.ConstantExpected] byte count);
    static abstract T ShiftBitsRight(T value, int count);
    static abstract T IntegerToFloat(T value);
    static abstract T TruncateToInteger(T value);
}
