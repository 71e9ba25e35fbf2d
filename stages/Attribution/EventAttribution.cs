using Exceed.Attribution.Analysis;
using Exceed.Attribution.Cleaning;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Attribution;

/// <summary>
/// Attributes the probability that a target exceeds a threshold to a source, by the method of D. F. T. Hagan,
/// <i>Attributing extreme-event probability to a source variable</i>. The defaults are the exceed tool's.
/// </summary>
/// <param name="target">What exceeds the threshold, such as air temperature. Its step must divide a day.</param>
/// <param name="source">What that is attributed to, such as soil moisture, at the target's times.</param>
public sealed class EventAttribution(TimeSeries target, TimeSeries source)
{
    /// <summary>
    /// Drivers that are taken as observed. Without any, weather that moves both variables is credited to the source.
    /// </summary>
    public IReadOnlyList<ControlSeries> Controls { get; init; } = [];

    /// <summary>The extended one by default. The paper's gives the paper's numbers, with ranges that are too narrow.</summary>
    public AttributionModel Model { get; init; } = AttributionModel.Extended;

    /// <summary>Which event, against which counterfactual. The paper's by default.</summary>
    public AttributionQuestion Question { get; init; } = new();

    /// <summary>The first month of the season that is fitted, from 1 to 12.</summary>
    public int FirstMonth { get; init; } = 6;

    /// <summary>The season's length in months. It may cross the new year.</summary>
    public int Months { get; init; } = 3;

    /// <summary>Knots for each driver.</summary>
    public int Knots { get; init; } = Defaults.Knots;

    /// <summary>The least value that a simulated source is clipped to; no limit by default.</summary>
    public double LowestSource { get; init; } = Bounds.None.Low;

    /// <summary>The greatest value that a simulated source is clipped to; no limit by default.</summary>
    public double HighestSource { get; init; } = Bounds.None.High;

    /// <summary>Where the random numbers start. The same seed gives the same result.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// Fits every season of the series but the event's, tests the fit by hindcasts, and attributes the event.
    /// </summary>
    /// <param name="start">When the paths start from the observed state: one of the target's times.</param>
    /// <param name="end">The end of the window, in the same season.</param>
    /// <param name="thresholds">In the target's units.</param>
    /// <param name="cancellation">Stops the calculation.</param>
    /// <exception cref="ArgumentException">A series or a setting is malformed.</exception>
    /// <exception cref="AttributionException">
    /// The data cannot support an answer. The message gives the cause and the cure.
    /// </exception>
    public AttributionResult Run(
        DateTime start,
        DateTime end,
        IReadOnlyList<double> thresholds,
        CancellationToken cancellation = default
    )
    {
        Check(start, end, thresholds);
        Question question = Question.ToQuestion(Controls, new Bounds(LowestSource, HighestSource));
        Samples[] samples =
        [
            target.ToSamples("target"),
            source.ToSamples("source"),
            .. Controls.Select(control => control.Series.ToSamples(control.Name)),
        ];
        var record = CleanRecord.Of(samples, Season, new Timing([.. Controls.Select(control => control.Lead)]));
        StudySpec spec = SpecOf(record.Aligned, new QuestionSpec(question, new ThresholdRule([.. thresholds]), Seed));
        Episode episode = spec.EpisodeOf(record.Aligned, new EventTimes(start, end, EndsAtPeak: false));
        StudyPlan plan = spec.PlanOf(
            paths: null,
            Defaults.Replicates,
            spec.UsualPaths.Replicate,
            spec.UsualPaths.Hindcast
        );
        var threads = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        var study = Study.Run(episode, plan with { WithAdjoint = true }, threads);
        return new AttributionResult(Findings.Of(study, FactsOf(episode, record, question)));
    }

    private Season Season => new(FirstMonth, Months);

    private static SiteFacts FactsOf(Episode episode, CleanRecord record, Question question)
    {
        Record baseline = episode.Baseline;
        int firstYear = episode.Season.YearOf(baseline.Times[0])!.Value;
        int lastYear = episode.Season.YearOf(baseline.Times[^1])!.Value;
        string?[] notes =
        [
            .. record.Notes,
            .. BaselineChecks.Notes(episode, record.Aligned, firstYear, lastYear),
            BaselineChecks.OutsideBounds(baseline, episode.Season, question.Bounds),
            .. WholeDays.Notes(question.Event, baseline, episode.Facts.Start),
        ];
        return SiteFacts.Bare(episode, [.. notes.OfType<string>()]);
    }

    private StudySpec SpecOf(Alignment data, QuestionSpec asked)
    {
        ControlRole[] roles = [.. Controls.Select(control => new ControlRole(control.Diurnal, control.DrivesSource))];
        IEnumerable<int> airAloft = Enumerable
            .Range(0, Controls.Count)
            .Where(i => Controls[i].IsAirAloft ?? Controls[i].Diurnal)
            .Select(i => Record.FirstControlIndex + i);
        Preset preset = Model == AttributionModel.Paper ? Preset.Paper : Preset.Extended;

        // A season that crosses the new year may have started in the year before the data.
        var baseline = new BaselineSpec(Season, data.First.Year - 1, data.Last.Year, preset);
        var spec = StudySpec.Of(baseline, roles, [.. airAloft], asked);
        return spec with { Fit = spec.Fit with { Knots = Knots } };
    }

    private void Check(DateTime start, DateTime end, IReadOnlyList<double> thresholds)
    {
        if (FirstMonth is < 1 or > 12 || Months is < 1 or > 12)
            throw new ArgumentException("FirstMonth and Months must each be from 1 to 12.");
        if (!Enum.IsDefined(Model))
            throw new ArgumentException("Model must be Paper or Extended.");
        if (Knots is < 2 or > 1000)
            throw new ArgumentException("Knots must be from 2 to 1000.");
        if (!(LowestSource < HighestSource))
            throw new ArgumentException("LowestSource must be below HighestSource.");
        if (start.Kind == DateTimeKind.Local || end.Kind == DateTimeKind.Local || end <= start)
            throw new ArgumentException("The start and the end must be UTC times, and in that order.");
        if (thresholds.Count == 0 || !thresholds.All(double.IsFinite))
            throw new ArgumentException("Give at least one threshold, and only finite ones.");
    }
}
