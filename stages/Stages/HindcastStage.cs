using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages;

/// <summary>Tests the full and the plain model on seasons that they were fitted without.</summary>
internal static class HindcastStage
{
    public static readonly Setting<int> Paths = new(
        "hindcast.paths",
        Shapes.Integer(0, 10_000_000),
        Defaults.HindcastPaths,
        "Paths for each hindcast; 0 for no hindcasts."
    );

    public static readonly TableFile<Hindcast> Cases = new("hindcast", "cases", ToTable, ToHindcast);

    public static readonly Stage Definition = new("hindcast", revision: 2, Run)
    {
        OwnSettings = [Paths],
        Reads = [SiteSettings.Seed, Variables.SourceBounds, EventSettings.Predicted],
        Inputs = [RecordTables.Baseline.File, RecordTables.Horizon.File, ModelTables.Model.File],
    };

    private static void Run(StageContext context)
    {
        Horizon horizon = context.Read(RecordTables.Horizon);
        var plan = new HindcastPlan(
            horizon.Steps,
            horizon.TimeOfDay,
            context.Get(Variables.SourceBounds),
            context.Get(Paths),
            context.Get(SiteSettings.Seed)
        )
        {
            Event = context.Get(EventSettings.Predicted),
        };
        var form = ModelForm.Of(context.Read(ModelTables.Model).Model);

        context.Write(Cases, Hindcast.Run(context.Read(RecordTables.Baseline).Increments, form, plan, context.Threads));
    }

    private static Table ToTable(Hindcast hindcast)
    {
        Table table = Of([
                .. hindcast.Full.Select(one => new Named<HindcastCase>("full", one)),
                .. hindcast.Plain.Select(one => new Named<HindcastCase>("plain", one)),
            ])
            .Text("model", row => row.Name)
            .Time("start", row => row.Value.Start)
            .Number("observed", row => row.Value.Observed, OfTarget)
            .Number("predicted", row => row.Value.Predicted, OfTarget)
            .Number("spread", row => row.Value.Spread, OfTarget)
            .Number("pit", row => row.Value.Pit)
            .Number("source_pit", row => row.Value.SourcePit)
            .Number("crps", row => row.Value.Crps, OfTarget);
        return table with
        {
            Facts = new Dictionary<string, string>
            {
                ["left_out"] = $"{hindcast.LeftOut}",
                ["failed"] = $"{hindcast.Failed}",
            },
        };
    }

    private static Hindcast ToHindcast(Table table)
    {
        HindcastCase[] cases = table.Rows(row => new HindcastCase(
            row.Time("start"),
            row["observed"],
            row["predicted"],
            row["spread"],
            row["pit"],
            row["source_pit"],
            row["crps"]
        ));
        return new Hindcast(
            cases[..(cases.Length / 2)],
            cases[(cases.Length / 2)..],
            int.Parse(table.Facts["left_out"]),
            int.Parse(table.Facts["failed"])
        );
    }
}
