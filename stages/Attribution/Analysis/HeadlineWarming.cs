using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>The answer to "how much warmer?", with its 90% range.</summary>
/// <param name="IsReplayed">It is of the event that happened, and not a mean over the weather left open.</param>
internal sealed record HeadlineWarming(double Warming, Interval Range, bool IsReplayed)
{
    /// <summary>The paper's model keeps the paper's answer. So does an event with a gap, which cannot be replayed.</summary>
    public static HeadlineWarming Of(ModelParts parts, TerminalSummary terminal, BootstrapRanges? ranges) =>
        parts.IsPaper || double.IsNaN(terminal.WarmingReplayed)
            ? new(terminal.Warming, ranges?.ReportedWarming ?? Interval.Unknown, IsReplayed: false)
            : new(terminal.WarmingReplayed, ranges?.Replayed ?? Interval.Unknown, IsReplayed: true);
}
