using Exceed.Attribution.Analysis;
using Exceed.Attribution.Paths;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Framework;

/// <summary>The event as a question to a model, which the counterfactual and the bootstrap must put alike.</summary>
internal static class Question
{
    public static readonly Ingredient[] Reads = [SiteSettings.Seed, SiteSettings.Thresholds, Variables.SourceBounds];

    public static Scenario Of(StageContext context)
    {
        EventRows window = context.Read(RecordTables.Window);
        double[] thresholds = context.Get(SiteSettings.Thresholds) ?? Scenario.ThresholdsAround(Array.FindAll(window.Record.Rows.Target, double.IsFinite).Max());
        return new Scenario(new Window(window.Record.Rows), window.Climatology, context.Get(Variables.SourceBounds), thresholds);
    }
}
