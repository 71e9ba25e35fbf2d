using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Extremes;

internal enum EvidenceKind
{
    Observations,
    Model,
}

/// <summary>An estimate and its 95% range, each side of which has a standard deviation of its own.</summary>
internal sealed record Estimate95(double Value, double Low, double High)
{
    // The standard deviations in each side.
    private const double Reach = 1.96;

    public Interval Range => new(Low, High);

    public double Below => (Value - Low) / Reach;

    public double Above => (High - Value) / Reach;

    /// <param name="numbers">Its ranges must be of 95%.</param>
    public static Estimate95 Of(Outcome numbers, Quantity quantity) =>
        new(numbers[quantity], numbers[quantity.Low], numbers[quantity.High]);

    public static Estimate95 Around(double value, double varianceBelow, double varianceAbove) =>
        new(value, value - Reach * Math.Sqrt(varianceBelow), value + Reach * Math.Sqrt(varianceAbove));

    public Estimate95 Select(Func<double, double> convert) => new(convert(Value), convert(Low), convert(High));
}

/// <summary>What one dataset or one model says of a quantity.</summary>
internal sealed record EvidenceLine(string Name, EvidenceKind Kind, Estimate95 Estimate);
