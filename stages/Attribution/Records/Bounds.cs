namespace Exceed.Attribution.Records;

/// <summary>The limits that the simulated source is clipped to.</summary>
internal sealed record Bounds(double Low, double High)
{
    public static readonly Bounds None = new(double.NegativeInfinity, double.PositiveInfinity);
}
