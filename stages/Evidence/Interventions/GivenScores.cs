using Exceed.Attribution.Questions;

namespace Exceed.Evidence.Interventions;

/// <summary>One of a user's own interventions, with both models' estimates of it.</summary>
/// <param name="Group">Empty if it has none.</param>
/// <param name="Truth">The warming in the event that happened.</param>
internal sealed record GivenIntervention(
    string Path,
    Stamp Start,
    Stamp End,
    string Group,
    double Truth,
    ModelEstimate Paper,
    ModelEstimate Extended,
    string[] Notes
)
{
    /// <summary>The true parts of its anomaly, if the table gives them.</summary>
    public Outcome Budget { get; init; } = Outcome.None;

    /// <summary>The notes on its record, and why a model refused it.</summary>
    public string[] Warnings =>
        Paper.Refusal == Extended.Refusal
            ? [.. Notes, .. Why("Both models", Paper)]
            : [.. Notes, .. Why("The paper's model", Paper), .. Why("The extended model", Extended)];

    private static string[] Why(string model, ModelEstimate estimate) =>
        estimate.Refusal.Length == 0 ? [] : [$"{model} refused the event. {estimate.Refusal}"];
}

/// <summary>How near one model's headline comes to some of a user's interventions, in the target's units.</summary>
/// <param name="Answered">The events that the model did not refuse. Only they have errors.</param>
/// <param name="MeanTruth">The mean size of their truths, of which the errors are given as shares.</param>
/// <param name="Error">The mean absolute error.</param>
/// <param name="Coverage">The share of all the events whose 90% range holds the truth. One with no range misses.</param>
/// <param name="IntervalScore">The mean width of the ranges, plus 20 times the distance by which each misses. Less is better.</param>
/// <param name="Detected">The share of all the events whose range leaves out zero.</param>
internal sealed record GivenScores(
    int Events,
    int Answered,
    double MeanTruth,
    double Bias,
    double Error,
    double Coverage,
    double HalfWidth,
    double IntervalScore,
    double Detected
)
{
    public static GivenScores Of(GivenIntervention[] events, Func<GivenIntervention, ModelEstimate> model)
    {
        static double Mean(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Average();
        GivenIntervention[] answered = Array.FindAll(events, one => double.IsFinite(model(one).Headline));
        double[] errors = Array.ConvertAll(answered, one => model(one).Headline - one.Truth);
        IEnumerable<Interval> ranges = answered.Select(one => model(one).HeadlineRange).Where(range => range.IsKnown);
        return new GivenScores(
            events.Length,
            answered.Length,
            MeanTruth: Mean(answered.Select(one => Math.Abs(one.Truth))),
            Bias: Mean(errors),
            Error: Mean(errors.Select(Math.Abs)),
            Coverage: Mean(events.Select(one => model(one).HeadlineRange.Holds(one.Truth) ? 1.0 : 0)),
            HalfWidth: Mean(ranges.Select(range => (range.High - range.Low) / 2)),
            IntervalScore: Mean(
                answered.Select(one => ScoreOf(model(one).HeadlineRange, one.Truth)).Where(double.IsFinite)
            ),
            Detected: Mean(events.Select(one => model(one).IsDetected ? 1.0 : 0))
        );
    }

    // A 90% range leaves out a tenth, and 2 over that is the price of a miss at which honesty pays best.
    private static double ScoreOf(Interval range, double truth) =>
        range.High - range.Low + 20 * (Math.Max(0, range.Low - truth) + Math.Max(0, truth - range.High));
}
