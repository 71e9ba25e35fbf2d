using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Statements;

/// <summary>
/// The target as it would have been, with its 90% range, at each time of the <see cref="Surroundings"/>. It is NaN
/// outside the window, and wherever it is not known.
/// </summary>
internal sealed record ReplayedEvent(double[] Target, double[] Low, double[] High)
{
    public static ReplayedEvent Of(Findings findings)
    {
        Surroundings around = findings.Surroundings;
        int start = Array.IndexOf(around.Times, findings.Event.Start);
        double[] ObservedLess(Quantity warming)
        {
            double[] values = Array.ConvertAll(around.Target, _ => double.NaN);
            for (int row = 0; row < findings.Numbers.Along(Quantity.Replay).Length; row++)
                values[start + row] = around.Target[start + row] - findings.Numbers[warming, row];
            return values;
        }

        return new ReplayedEvent(
            ObservedLess(Quantity.Replay),
            Low: ObservedLess(Quantity.Replay.High),
            High: ObservedLess(Quantity.Replay.Low)
        );
    }
}
