using Exceed.Attribution.Analysis;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Synthetic;
using static Exceed.Evidence.Interventions.MadeUpSystem;

namespace Exceed.Evidence.Interventions;

/// <summary>
/// One made-up record of the paper's size. Its dry events are attributed from the record alone, and then by holding the
/// soil in the model that made it.
/// </summary>
internal sealed class InterventionTrial
{
    private const int Members = 4000;

    // The ratio is checked at the threshold that this share of the members passes with their soil held.
    private const double BaseRate = 0.05;

    // From the first year to the last: in °C, and in m³/m³.
    private const double TrendOfTemperature = 2;
    private const double TrendOfSoil = -0.03;

    // In °C. It builds up over the event's first day.
    private const double UnexplainedHeat = 6;

    private readonly MadeUpSystem system;
    private readonly int record;
    private readonly SyntheticSeason[] seasons;
    private readonly Alignment data;

    public InterventionTrial(MadeUpSystem system, int record)
    {
        this.system = system;
        this.record = record;
        seasons = system.Summers(record, FirstYear, LastYear);
        data = new Alignment(
            Sample("t2m", TrendOfTemperature),
            Sample("swvl1", TrendOfSoil),
            system.Controls.Select(Control)
        );
    }

    /// <summary>
    /// The summers that are driest on 1 August, each to its peak by the 15th as in the paper; and the hottest other
    /// spells that start on dry soil.
    /// </summary>
    public (string Selection, EventTimes Times)[] Events()
    {
        EventTimes[] driest =
        [
            .. seasons
                .Where(WarmsInEarlyAugust)
                .OrderBy(SoilOnFirstOfAugust)
                .Take(system.EventsOfEachKind)
                .Select(EarlyAugust),
        ];
        bool OverlapsDriest(HotSpell spell) =>
            Array.Exists(driest, taken => spell.Start <= taken.Limit && spell.Peak >= taken.Start);
        IEnumerable<EventTimes> hottest = HotSpells
            .In(data, Summer, FirstYear, LastYear, count: 30)
            .Where(spell => spell.SourceAnomalySd < -1 && !OverlapsDriest(spell))
            .Take(system.EventsOfEachKind)
            .Select(spell => new EventTimes(spell.Start, spell.Peak, EndsAtPeak: true));
        return [.. driest.Select(times => ("driest", times)), .. hottest.Select(times => ("hottest", times))];
    }

    public InterventionResult Attribute(string selection, EventTimes times, ParallelOptions threads)
    {
        var baseline = new BaselineSpec(Summer, FirstYear, LastYear, Preset.Extended);
        var question = Question.Paper(SoilBounds);
        Episode episode = baseline.EpisodeOf(data, times, question.Event);
        Truth truth = Intervene(episode);
        if (system.Flaw == Flaw.UnexplainedHeat)
            episode = Heated(episode);

        var asked = new QuestionSpec(question, new ThresholdRule([truth.Threshold]), Seed: 0);
        StudySpec spec = StudySpec.Of(baseline, system.Form.Controls, airAloft: [], asked) with { Fit = system.Form };
        (ModelEstimate paper, ModelEstimate extended) = ModelEstimate.OfBoth(episode, spec, Thinned, threads);
        var result = new InterventionResult(
            system.Key,
            record,
            selection,
            episode.Facts.Start,
            episode.Facts.End,
            truth,
            paper,
            extended
        );
        if (!system.IsReseeded)
            return result;

        var again = ModelEstimate.Of(episode, Thinned(spec with { Asked = asked with { Seed = 1 } }), threads);
        bool isSame = again.Verdict == extended.Verdict && again.IsDetected == extended.IsDetected;
        return result with { SeedDecides = isSame ? 0 : 1 };
    }

    private static Episode Heated(Episode episode)
    {
        Record window = episode.Window;
        double[] target =
        [
            .. window.Target.Select(
                (value, row) => value + UnexplainedHeat * Math.Min(1.0, (double)row / window.StepsPerDay)
            ),
        ];
        return episode with
        {
            Window = window.With(Record.TargetIndex, target),
            Facts = episode.Facts with { Observed = target[^1] },
        };
    }

    private Samples Control(string variable, int place)
    {
        Samples real = Sample(variable, trend: 0);
        double[] noise = new RandomStream(record, Purpose.Testbed, place).Uniforms(real.Values.Length);
        return system.Flaw == Flaw.NoiseForControls ? real with { Values = noise } : real;
    }

    // Hindcasts can only change a verdict, so they are made where that is scored.
    private StudyPlan Thinned(StudySpec spec) =>
        spec.PlanOf(
            Defaults.Paths / ModelEstimate.Thinning,
            Defaults.Replicates,
            Defaults.ReplicatePaths / ModelEstimate.Thinning,
            hindcastPaths: system == Blocked ? Defaults.HindcastPaths / ModelEstimate.Thinning : 0
        );

    // The trend is added to what is observed, so the physical model is run without it.
    private Truth Intervene(Episode episode)
    {
        CalendarTime start = episode.Facts.Start;
        CalendarTime end = episode.Facts.End;
        SyntheticSeason season = seasons[start.Year - FirstYear];
        double trend = ShareOfTrend(start.Year);
        double Climatology(CalendarTime time) =>
            episode.Normals.Source[(int)(time - start).TotalHours] - trend * TrendOfSoil;

        (double[] free, double[] held) = season.Ensemble(start, end, Climatology, Members);
        double threshold = held.OrderDescending().ElementAt((int)(BaseRate * Members));
        return new Truth(
            Ensemble: free.Average() - held.Average(),
            Run: season.Temperature(end) - season.TemperatureWithSoilHeld(start, end, Climatology),
            threshold + trend * TrendOfTemperature,
            RiskRatio: (double)free.Count(value => value > threshold) / held.Count(value => value > threshold)
        );
    }

    // From −1/2 in the first year to 1/2 in the last.
    private double ShareOfTrend(int year) =>
        system.HasTrend ? (double)(year - FirstYear) / (LastYear - FirstYear) - 0.5 : 0;

    private Samples Sample(string variable, double trend)
    {
        Series series = SyntheticRecord.Read(seasons, [VariableName.Parse(variable)]).Series[0];
        double[] values =
        [
            .. series.Values.Zip(series.Times, (value, time) => value + trend * ShareOfTrend(time.Year)),
        ];
        return new Samples(variable, series.Times, values);
    }

    private double SoilOnFirstOfAugust(SyntheticSeason season) =>
        season.Soil(FirstOfAugust(season)) + TrendOfSoil * ShareOfTrend(season.Opening.Year);

    // A summer that is hottest at the very start has no window.
    private static bool WarmsInEarlyAugust(SyntheticSeason season)
    {
        CalendarTime start = FirstOfAugust(season);
        return Enumerable
            .Range(1, 15 * 24 - 1)
            .Any(hour => season.Temperature(start.AddHours(hour)) > season.Temperature(start));
    }

    private static EventTimes EarlyAugust(SyntheticSeason season)
    {
        CalendarTime start = FirstOfAugust(season);
        return new EventTimes(start, start.AddDays(15).AddHours(-1), EndsAtPeak: true);
    }
}
