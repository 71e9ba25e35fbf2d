using System.Text;
using Exceed.Attribution.Records;
using Exceed.Reporting;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages;

/// <summary>Lists the record's hottest episodes. It is no part of a run, so no pipeline declares it.</summary>
internal static class EventsStage
{
    public const string File = "events.txt";
    private const int Count = 10;

    public static readonly Stage Definition = new("events", revision: 3, Run)
    {
        Reads = [.. SiteRecord.Reads, FirstYear, LastYear, SiteSettings.Season],
        Inputs = [SeriesTables.Series.File],
    };

    private static void Run(StageContext context)
    {
        var data = SiteRecord.Of(context, context.Read(SeriesTables.Series));
        Season season = context.Get(SiteSettings.Season);

        HotSpell[] spells = HotSpells.In(data.Aligned, season, context.Get(FirstYear), context.Get(LastYear), Count);

        string targetUnits = data.Units[Record.TargetIndex];
        string sourceUnits = data.Units[Record.SourceIndex];
        string list = EventList.Of(spells, targetUnits, sourceUnits, context.Get(Synthetic));
        context.Job.Write(File, Encoding.UTF8.GetBytes(list));
    }
}
