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

    public static readonly Stage Definition = new("events", revision: 1, Run)
    {
        Reads =
        [
            Variables.Target,
            Variables.SourceFrom,
            Variables.ControlSeries,
            FirstYear,
            LastYear,
            SiteSettings.Season,
        ],
        Inputs = [SeriesTables.Series.File],
    };

    private static void Run(StageContext context)
    {
        (Alignment aligned, string[] units, _) = ExtractStage.Align(context, context.Read(SeriesTables.Series));
        HotSpell[] spells = HotSpells.In(
            aligned,
            context.Get(SiteSettings.Season),
            context.Get(FirstYear),
            context.Get(LastYear),
            Count
        );
        context.Job.Write(
            File,
            Encoding.UTF8.GetBytes(
                EventList.Of(spells, units[Record.TargetIndex], units[Record.SourceIndex], context.Get(Synthetic))
            )
        );
    }
}
