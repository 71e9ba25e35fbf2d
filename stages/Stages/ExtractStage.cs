using Exceed.Attribution;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record ExtractSpec(
    RecordSpec Record,
    BaselineSpec Baseline,
    WindowSpec Window,
    EventDefinition Statistic
);

/// <summary>Puts the variables on one grid of times, and cuts out the baseline and the event.</summary>
internal static class ExtractStage
{
    public static readonly TableFile<string[]> Notes = SeriesTables.NotesOf("extract");

    public static readonly Stage Definition = new Stage<ExtractSpec>("extract", revision: 8, SpecOf, Run)
    {
        Inputs = [SeriesTables.Series.File, SeriesTables.Notes.File],
    };

    // How much of the record the figure shows on each side of the window.
    private static readonly TimeSpan Before = TimeSpan.FromDays(12);
    private static readonly TimeSpan After = TimeSpan.FromDays(12);

    private static ExtractSpec SpecOf(Site site) =>
        new(
            RecordSpec.Of(site),
            site.Study().Baseline,
            WindowSpec.Of(site),
            EventSettings.DefinitionOf(site).WithoutCondition
        );

    private static void Run(ExtractSpec spec, StageContext context)
    {
        var data = SiteRecord.Of(spec.Record, context.Read(SeriesTables.Series));
        string[] remarks = context.Read(SeriesTables.Notes);

        // An outlook may end after its season. The months that it reaches are then fitted too, and lend their weather.
        EventTimes times = spec.Window.TimesOn(data.Aligned);
        Season reached = spec.Baseline.Season.Reaching(times.Start.Stamp, times.Limit.Stamp);
        if (times.Circulation == Circulation.Resampled && reached != spec.Baseline.Season)
        {
            spec = spec with { Baseline = spec.Baseline with { Season = reached } };
            data = SiteRecord.Of(spec.Record with { Season = reached }, context.Read(SeriesTables.Series));
            remarks = [.. remarks, $"The outlook ends after the season, so the model is fitted to {reached.InWords}."];
        }

        Episode episode;
        try
        {
            episode = spec.Baseline.EpisodeOf(data.Aligned, times, spec.Statistic);
        }
        catch (AttributionException refusal) when (remarks.Length > 0)
        {
            // A gap may be of values that a reader has taken for missing.
            throw new AttributionException($"{refusal.Message} Of the data: {string.Join(' ', remarks)}");
        }

        string[] units = data.Units;
        context.SetUnits(units[Record.TargetIndex], units[Record.SourceIndex]);
        context.Write(RecordTables.Baseline, new Baseline(new MeasuredRecord(episode.Baseline, units), episode.Season));
        context.Write(RecordTables.Window, new MeasuredRecord(episode.Window, units));
        context.Write(RecordTables.Normals, new MeasuredRecord(episode.Normals, units));
        context.Write(RecordTables.Horizon, episode.Facts.Horizon);
        context.Write(RecordTables.Event, episode.Facts);
        context.Write(RecordTables.Surroundings, SurroundingsOf(episode, data.Aligned, spec.Window.Circulation));
        context.Write(RecordTables.Extremes, SeasonExtremes.Of(data.Aligned, episode, spec.Statistic));
        context.Write(RecordTables.Data, data.Uses);
        context.Write(Notes, [.. remarks, .. data.NotesOn(episode, spec.Baseline)]);
    }

    // They stay within the event's season, and an outlook's end at its start.
    private static Surroundings SurroundingsOf(Episode episode, Alignment aligned, Circulation circulation)
    {
        int year = episode.Season.YearOf(episode.Facts.Start)!.Value;
        (CalendarTime opening, CalendarTime closing) = episode.Season.Span(year, aligned.Calendar);
        CalendarTime from = new[] { episode.Facts.Start.Date - Before, opening }.Max();
        CalendarTime until = new[] { episode.Facts.End + After, closing }.Min();
        if (circulation == Circulation.Resampled)
            until = episode.Facts.Start + aligned.Step;
        Record rows = aligned.During((from, until));
        Record normals = episode.Climatology.Normals(rows);
        return new Surroundings(rows.Times, rows.Target, rows.Source, normals.Source) { TargetNormal = normals.Target };
    }
}
