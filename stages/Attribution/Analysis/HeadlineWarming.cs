using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>The answer to "how much warmer?", with its 90% range.</summary>
/// <param name="IsReplayed">It is of the event that happened, and not a mean over the weather left open.</param>
internal sealed record HeadlineWarming(double Warming, Interval Range, bool IsReplayed)
{
    /// <summary>The paper's model keeps the paper's answer. So does an event with a gap, which cannot be replayed.</summary>
    public static HeadlineWarming Of(bool isPaper, Outcome numbers)
    {
        bool isReplayed = !isPaper && !double.IsNaN(numbers[Quantity.Replayed]);
        Quantity quoted = isReplayed ? Quantity.Replayed : Quantity.Warming;
        return new HeadlineWarming(numbers[quoted], numbers.RangeOf(quoted), isReplayed);
    }

    public Outcome AddTo(Outcome numbers) => numbers.With(Quantity.Headline, Warming).With(Quantity.Headline, Range);
}
