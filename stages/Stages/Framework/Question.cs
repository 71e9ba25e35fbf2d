using Exceed.Attribution.Analysis;
using Exceed.Attribution.Paths;
using Exceed.Attribution.Records;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Framework;

/// <summary>The event as a question to a model, which the counterfactual and the bootstrap must put alike.</summary>
internal static class Question
{
    public static readonly Ingredient[] Reads = [SiteSettings.Seed, SiteSettings.Thresholds, Variables.SourceBounds, EventSettings.Whole, InterventionSettings.Whole];

    /// <summary>With those of the model.</summary>
    public static readonly InputFile[] Inputs = [RecordTables.Window.File, RecordTables.Normals.File, ModelTables.Model.File, ModelTables.SourceNoise.File];

    public static Scenario Of(StageContext context)
    {
        (Record window, EventDefinition definition) = (context.Read(RecordTables.Window).Rows, context.Get(EventSettings.Whole));
        double[] thresholds = context.Get(SiteSettings.Thresholds) ?? definition.ThresholdsAround(definition.Reached(window));
        return new Scenario(new Window(window), context.Read(RecordTables.Normals).Rows, context.Get(Variables.SourceBounds), thresholds) { Event = definition, Intervention = context.Get(InterventionSettings.Whole) };
    }
}
