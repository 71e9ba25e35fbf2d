using System.Text;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Records;
using Exceed.Reporting;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record EventsSpec(RecordSpec Record, BaselineSpec Baseline, WindowSpec Window, EventDefinition Event);

/// <summary>Lists the record's most extreme episodes. It is no part of a run, so no pipeline declares it.</summary>
internal static class EventsStage
{
    public const string File = "events.txt";
    private const int Count = 10;

    public static readonly Stage Definition = new Stage<EventsSpec>("events", revision: 6, SpecOf, Run)
    {
        Inputs = [SeriesTables.Series.File],
    };

    private static EventsSpec SpecOf(Site site) =>
        new(RecordSpec.Of(site), site.Study().Baseline, WindowSpec.Of(site), EventSettings.DefinitionOf(site));

    private static void Run(EventsSpec spec, StageContext context)
    {
        var data = SiteRecord.Of(spec.Record, context.Read(SeriesTables.Series));
        SpellShape? shape = ShapeOf(spec.Window, spec.Event.WithoutCondition, data.Aligned);

        HotSpell[] spells = HotSpells.In(
            data.Aligned,
            spec.Baseline.Season,
            spec.Baseline.FirstYear,
            spec.Baseline.LastYear,
            Count,
            shape,
            spec.Event.Direction,
            asInPaper: spec.Baseline.Preset == Preset.Paper,
            climate: spec.Baseline.Climate
        );

        var lines = new EventList(
            spec.Event,
            endsAtPeak: shape is null,
            data.Units[Record.TargetIndex],
            data.Units[Record.SourceIndex]
        );
        string list = lines.Of(spells, context.IsSynthetic);
        context.Job.Write(File, Encoding.UTF8.GetBytes(list));
    }

    // A terminal event with no fixed end has no length to follow.
    private static SpellShape? ShapeOf(WindowSpec window, EventDefinition statistic, Alignment data)
    {
        double? days = window.Days();
        if (statistic.Kind == EventKind.Terminal && (days is null || window.PeakBy is not null))
            return null;
        TimeSpan? timeOfDay = data.Step < TimeSpan.FromDays(1) ? window.Start?.Time?.TimeOfDay : null;
        return SpellShape.Of(statistic, data, days, timeOfDay);
    }
}
