using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reporting;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages;

/// <summary>Puts the variables on one grid of times, and cuts out the baseline and the event.</summary>
internal static class ExtractStage
{
    public static readonly TableFile<string[]> Notes = SeriesTables.NotesOf("extract");

    public static readonly Stage Definition = new("extract", revision: 2, Run)
    {
        Reads =
        [
            Variables.Target,
            Variables.SourceFrom,
            Variables.ControlSeries,
            FirstYear,
            LastYear,
            SiteSettings.Season,
            Start,
            End,
            PeakBy,
            EventSettings.Statistic,
        ],
        Inputs = [SeriesTables.Series.File, SeriesTables.Notes.File],
    };

    // How much of the record the figure shows on each side of the window.
    private static readonly TimeSpan Before = TimeSpan.FromDays(12);
    private static readonly TimeSpan After = TimeSpan.FromDays(12);

    public static (Alignment Aligned, string[] Units, DataUse[] Uses) Align(StageContext context, SeriesSet data)
    {
        Role[] roles =
        [
            new("target", context.Get(Variables.Target)),
            new("source", context.Get(Variables.SourceFrom)),
            .. context
                .Get(Variables.ControlSeries)
                .Select(control => new Role(control.Name, control.Value.From, control.Value.LeadHours)),
        ];
        Samples[] samples = Array.ConvertAll(roles, role => role.Sample(data));
        string[] units = Array.ConvertAll(roles, role => role.UnitsIn(data));
        var aligned = new Alignment(
            samples[Record.TargetIndex],
            samples[Record.SourceIndex],
            samples[Record.FirstControlIndex..]
        );
        return (aligned, units, [.. roles.SelectMany(role => role.Uses(data))]);
    }

    public static Episode EpisodeOf(StageContext context, Alignment aligned, EventDefinition statistic) =>
        Episode.Extract(
            aligned,
            context.Get(SiteSettings.Season),
            context.Get(FirstYear),
            context.Get(LastYear),
            new EventTimes(
                context.Get(Start),
                context.Get(End) ?? context.Get(PeakBy)!.Value,
                EndsAtPeak: context.Get(End) is null
            )
            {
                Event = statistic,
            }
        );

    private static void Run(StageContext context)
    {
        (Alignment aligned, string[] units, DataUse[] uses) = Align(context, context.Read(SeriesTables.Series));
        Season season = context.Get(SiteSettings.Season);
        (Record baseline, Record window, Record normals, Climatology climatology, EventFacts facts) = EpisodeOf(
            context,
            aligned,
            context.Get(EventSettings.Statistic)
        );
        int year = season.YearOf(facts.Start)!.Value;
        Record around = aligned.During(
            (
                new[] { facts.Start.Date - Before, season.Opening(year) }.Max(),
                new[] { facts.End + After, season.Closing(year) }.Min()
            )
        );

        context.SetUnits(units[Record.TargetIndex], units[Record.SourceIndex]);
        context.Write(RecordTables.Baseline, new Baseline(new MeasuredRecord(baseline, units), season));
        context.Write(RecordTables.Window, new MeasuredRecord(window, units));
        context.Write(RecordTables.Normals, new MeasuredRecord(normals, units));
        context.Write(RecordTables.Horizon, new Horizon(facts.Steps, facts.Start.TimeOfDay));
        context.Write(RecordTables.Event, facts);
        context.Write(
            RecordTables.Surroundings,
            new Surroundings(around.Times, around.Target, around.Source, climatology.Along(around))
        );
        context.Write(RecordTables.Data, uses);
        context.Write(Notes, context.Read(SeriesTables.Notes));
    }

    private sealed record Role(string Name, WeightedSum From, double LeadHours = 0)
    {
        public Samples Sample(SeriesSet data)
        {
            var lead = TimeSpan.FromSeconds(Math.Round(3600 * LeadHours));
            if (From.Terms is [{ Value: 1 } only])
                return Samples.Present(Name, data.Times, data[VariableName.Parse(only.Name)].Values, lead);
            var sum = new double[data.Times.Length];
            foreach ((string variable, double weight) in From.Terms)
                VectorMath.AddScaled(weight, data[VariableName.Parse(variable)].Values, sum);
            return Samples.Present(Name, data.Times, sum, lead);
        }

        // A sum keeps its terms' unit if they share one and it is their weighted mean.
        public string UnitsIn(SeriesSet data) =>
            From.Variables.Select(variable => data[variable].Units).Distinct().ToArray() is [string shared]
            && Math.Abs(From.Terms.Sum(term => term.Value) - 1) < 1e-3
                ? shared
                : "";

        public IEnumerable<DataUse> Uses(SeriesSet data) =>
            From.Variables.Select(variable => new DataUse(
                Name,
                variable.ToString(),
                UnitsIn(data),
                data[variable].Cell?.Latitude ?? double.NaN,
                data[variable].Cell?.Longitude ?? double.NaN
            ));
    }
}
