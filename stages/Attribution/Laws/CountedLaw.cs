using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Laws;

/// <summary>The paths' own statistics, with probabilities by counting.</summary>
internal sealed class CountedLaw : IEventLaw
{
    /// <summary>With fewer paths in an event, neither a range nor a response is given for it.</summary>
    public const int Enough = 30;

    private readonly float[] qualifying;

    /// <param name="values">Whatever the source did.</param>
    /// <param name="qualifying">Under the joint condition.</param>
    public CountedLaw(float[] values, float[] qualifying)
    {
        double sum = 0;
        foreach (float value in values)
            sum += value;
        Mean = sum / values.Length;

        double squares = 0;
        foreach (float value in values)
            squares += (value - Mean) * (value - Mean);
        Spread = Math.Sqrt(squares / values.Length);
        this.qualifying = qualifying;
    }

    public double Mean { get; }

    public double Spread { get; }

    public int Count(double threshold, int sign) =>
        sign > 0 ? PathTally.Above(qualifying, (float)threshold) : PathTally.Below(qualifying, (float)threshold);

    public double LogBeyond(double threshold, int sign) => Math.Log((double)Count(threshold, sign) / qualifying.Length);
}
