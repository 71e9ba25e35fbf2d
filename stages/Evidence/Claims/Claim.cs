using Exceed.Attribution.Numerics;

namespace Exceed.Evidence.Claims;

/// <summary>
/// A number that the paper states. Its tolerance follows from one rule and never from the difference: half of the last
/// printed digit, plus four standard errors of the difference between our mean over the replicates and one run of the
/// paper's size.
/// </summary>
/// <param name="Printed">
/// As the paper gives it, so that its last digit is its precision: "9e2" for "almost nine hundred".
/// </param>
/// <param name="Measure">The same quantity in one replicate.</param>
internal sealed record Claim(string Text, string Printed, Func<Readings, double> Measure)
{
    private const double StandardErrors = 4;

    /// <summary>
    /// Our paths over the paper's. Where it does not say how many it used, its smallest size is assumed.
    /// </summary>
    public double SizeRatio { get; init; } = 1;

    /// <summary>
    /// The paper's number is an upper limit or a numerical error, so anything between it and 0 agrees with it.
    /// </summary>
    public bool IsLimit { get; init; }

    /// <summary>For a statistic that takes all the replicates to make: its standard error, from theory.</summary>
    public double? KnownError { get; init; }

    /// <summary>What we found to be the cause, should it not hold.</summary>
    public string? Cause { get; init; }

    /// <summary>
    /// Something that is so or not. Ours is the share of replicates in which it is so, and most must agree.
    /// </summary>
    public static Claim That(string text, Func<Readings, bool> isSo) =>
        new($"{text} (1 for true)", "1", readings => isSo(readings) ? 1 : 0) { KnownError = 0 };

    /// <summary>One whose number is a limit: see <see cref="IsLimit"/>.</summary>
    public static Claim Limit(string text, string printed, Func<Readings, double> measure) =>
        new(text, printed, measure) { IsLimit = true };

    /// <param name="scale">The size of our experiments, as a share of the paper's.</param>
    public ClaimResult Judge(Readings all, double scale)
    {
        double paper = double.Parse(Printed);
        double[] found = Array.ConvertAll(all.Replicates, replicate => Measure(replicate));
        double ours = Statistics.Mean(found);
        double tolerance = LastDigit() / 2 + StandardErrors * (KnownError ?? StandardError(found, scale));

        // The tolerance reaches down to 0, but only on that side.
        if (IsLimit && Math.Abs(ours) < Math.Abs(paper))
            tolerance = Math.Max(tolerance, Math.Abs(paper));
        bool holds = Math.Abs(ours - paper) <= tolerance;
        string? reason = holds ? null : Cause ?? "No cause has been established.";
        return new ClaimResult(Text, paper, ours, tolerance, holds, reason);
    }

    // The standard error of the difference between our mean over the replicates and one run of the paper's size.
    private double StandardError(double[] found, double scale)
    {
        double variance = Statistics.Variance(found) * found.Length / (found.Length - 1);
        return Math.Sqrt(variance * (1.0 / found.Length + SizeRatio * scale));
    }

    // The value of a unit in the last printed digit: 1e-6 for "7.7e-5".
    private double LastDigit()
    {
        string[] parts = Printed.Split('e');
        int exponent = parts.Length > 1 ? int.Parse(parts[1]) : 0;
        int point = parts[0].IndexOf('.');
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        return Math.Pow(10, exponent - decimals);
    }
}
