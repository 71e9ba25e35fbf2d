using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Evidence.Interventions;

/// <summary>
/// One made-up record of the paper's size. Its dry events are attributed from the record alone, and then by holding the
/// soil in the model that made it.
/// </summary>
internal sealed class InterventionTrial
{
    private const int FirstYear = 1979;
    private const int LastYear = 2022;
    private const int EventsOfEachKind = 3;
    private const int Members = 2000;
    private static readonly Season Summer = new(6, 3);
    private static readonly Bounds SoilBounds = new(0.01, 0.6);

    // A site's defaults, in the record's order.
    private static readonly string[] Variables = ["t2m", "swvl1", "t@850", "z@500"];
    private static readonly ControlRole[] Roles =
    [
        new(Diurnal: true, DrivesSource: false),
        new(Diurnal: false, DrivesSource: true),
    ];

    private readonly int record;
    private readonly SyntheticSeason[] seasons;
    private readonly Alignment data;

    /// <param name="record">Its data.seed.</param>
    public InterventionTrial(int record)
    {
        this.record = record;
        seasons = [.. Enumerable.Range(FirstYear, LastYear - FirstYear + 1).Select(MakeSummer)];
        Retrieval made = SyntheticRecord.Read(seasons, Array.ConvertAll(Variables, VariableName.Parse));
        Samples[] samples =
        [
            .. made.Series.Select(series => new Samples($"{series.Variable}", series.Times, series.Values)),
        ];
        data = new Alignment(
            samples[Record.TargetIndex],
            samples[Record.SourceIndex],
            samples[Record.FirstControlIndex..]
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
            .. seasons.OrderBy(season => season.Soil(FirstOfAugust(season))).Take(EventsOfEachKind).Select(EarlyAugust),
        ];
        bool OverlapsDriest(HotSpell spell) =>
            Array.Exists(driest, taken => spell.Start <= taken.Limit && spell.Peak >= taken.Start);
        IEnumerable<EventTimes> hottest = HotSpells
            .In(data, Summer, FirstYear, LastYear, count: 30)
            .Where(spell => spell.SourceAnomalySd < -1 && !OverlapsDriest(spell))
            .Take(EventsOfEachKind)
            .Select(spell => new EventTimes(spell.Start, spell.Peak, EndsAtPeak: true));
        return [.. driest.Select(times => ("driest", times)), .. hottest.Select(times => ("hottest", times))];
    }

    public InterventionResult Attribute(string selection, EventTimes times, ParallelOptions threads)
    {
        var episode = Episode.Extract(data, Summer, FirstYear, LastYear, times);
        DateTime start = episode.Facts.Start;
        DateTime end = episode.Facts.End;

        SyntheticSeason season = seasons[times.Start.Year - FirstYear];
        double Climatology(DateTime time) => episode.Normals.Source[(int)(time - start).TotalHours];
        (double[] free, double[] held) = season.Ensemble(start, end, Climatology, Members);
        double ensembleTruth = free.Average() - held.Average();
        double runTruth = season.Temperature(end) - season.TemperatureWithSoilHeld(start, end, Climatology);

        var paperForm = new ModelForm(Defaults.Knots, TailRule.Linear, Roles);
        ModelForm extendedForm = paperForm with { Parts = ModelParts.Extended(Roles) };
        var paper = WarmingEstimate.Of(episode, paperForm, SoilBounds, WarmingRange.Mean, threads);
        var extended = WarmingEstimate.Of(episode, extendedForm, SoilBounds, WarmingRange.Event, threads);
        return new InterventionResult(record, selection, start, end, ensembleTruth, runTruth, paper, extended);
    }

    private SyntheticSeason MakeSummer(int year) =>
        new(record, SyntheticRecord.DefaultPlace, Summer.Opening(year), Summer.Closing(year));

    private static DateTime FirstOfAugust(SyntheticSeason season) => season.Opening.AddMonths(2);

    private static EventTimes EarlyAugust(SyntheticSeason season)
    {
        DateTime start = FirstOfAugust(season);
        return new EventTimes(start, start.AddDays(15).AddHours(-1), EndsAtPeak: true);
    }
}
