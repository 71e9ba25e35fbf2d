using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Evidence.Interventions;

/// <summary>The mean warming at an outlook's end, and the spread of the temperature then.</summary>
internal sealed record OutlookNumbers(double Warming, double Spread);

/// <param name="System">Its key.</param>
internal sealed record OutlookResult(
    string System,
    int Record,
    CalendarTime Start,
    OutlookNumbers Truth,
    OutlookNumbers Paper,
    OutlookNumbers Extended
);

/// <summary>
/// Outlooks from a made-up record that ends at their start. The truth comes from the model that made it, run on from
/// that state under the weather of every baseline season.
/// </summary>
internal sealed class OutlookTrial(MadeUpSystem system, int record)
{
    // The summers after the baseline among which the driest are found.
    private const int LaterSummers = 20;
    private const int MembersOfEachSeason = 100;

    // To the afternoon of the tenth day.
    private static readonly TimeSpan Lead = new(9, 15, 0, 0);

    private readonly SyntheticSeason[] baseline = system.Summers(record, MadeUpSystem.FirstYear, MadeUpSystem.LastYear);

    /// <summary>From each of the later summers that are driest on 1 August.</summary>
    public OutlookResult[] Run(ParallelOptions threads) =>
        [
            .. system
                .Summers(record, MadeUpSystem.LastYear + 1, MadeUpSystem.LastYear + LaterSummers)
                .OrderBy(summer => summer.Soil(MadeUpSystem.FirstOfAugust(summer)))
                .Take(system.EventsOfEachKind)
                .Select(summer => From(summer, threads)),
        ];

    private OutlookResult From(SyntheticSeason summer, ParallelOptions threads)
    {
        CalendarTime start = MadeUpSystem.FirstOfAugust(summer);
        Samples UpToStart(string variable)
        {
            Series series = SyntheticRecord.Read([.. baseline, summer], [VariableName.Parse(variable)]).Series[0];
            int known = Array.FindIndex(series.Times, time => time > start);
            return new Samples(variable, series.Times[..known], series.Values[..known]);
        }
        var data = new Alignment(UpToStart("t2m"), UpToStart("swvl1"), system.Controls.Select(UpToStart));
        var times = new EventTimes(start, start + Lead, EndsAtPeak: false) { Circulation = Circulation.Resampled };
        var episode = Episode.Extract(data, MadeUpSystem.Summer, MadeUpSystem.FirstYear, MadeUpSystem.LastYear, times);

        OutlookNumbers Estimate(ModelParts parts)
        {
            Question question = Question.Paper(MadeUpSystem.SoilBounds) with { Circulation = Circulation.Resampled };
            var plan = new StudyPlan(system.Form with { Parts = parts }, question, new ThresholdRule(), Seed: 0)
            {
                Paths = Defaults.Paths / ModelEstimate.Thinning,
                Shortcuts = Shortcuts.Alone,
            };
            Outcome terminal = Study.Run(episode, plan, threads).Counterfactual.Numbers;
            return new OutlookNumbers(terminal[Quantity.Warming], terminal[Quantity.Spread]);
        }
        return new OutlookResult(
            system.Key,
            record,
            start,
            Truth(summer, episode),
            Estimate(ModelParts.Paper),
            Estimate(system.Form.Parts)
        );
    }

    private OutlookNumbers Truth(SyntheticSeason summer, Episode episode)
    {
        CalendarTime start = episode.Facts.Start;
        double Climatology(CalendarTime time) => episode.Normals.Source[(int)(time - start).TotalHours];
        (double[] Free, double[] Held)[] ensembles = Array.ConvertAll(baseline, season =>
            summer.Ensemble(start, episode.Facts.End, Climatology, MembersOfEachSeason, under: season)
        );
        double[] free = [.. ensembles.SelectMany(ensemble => ensemble.Free)];
        double[] held = [.. ensembles.SelectMany(ensemble => ensemble.Held)];
        return new OutlookNumbers(free.Average() - held.Average(), Math.Sqrt(Statistics.Variance(free)));
    }
}
