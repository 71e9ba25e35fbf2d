using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>The event as a question to a model, which the counterfactual and the bootstrap must put alike.</summary>
internal static class Question
{
    public static readonly Ingredient[] Reads =
    [
        SiteSettings.Seed,
        SiteSettings.Thresholds,
        SiteSettings.Quantiles,
        Variables.SourceBounds,
        EventSettings.Whole,
        InterventionSettings.Whole,
    ];

    /// <summary>With those of the model.</summary>
    public static readonly InputFile[] Inputs =
    [
        RecordTables.Baseline.File,
        RecordTables.Window.File,
        RecordTables.Normals.File,
        ModelTables.Model.File,
        ModelTables.SourceNoise.File,
    ];

    public static Scenario Of(StageContext context)
    {
        Record window = context.Read(RecordTables.Window).Rows;
        EventDefinition definition = context.Get(EventSettings.Whole);
        double[] thresholds = context.Get(SiteSettings.Quantiles) is { } quantiles
            ? context.Read(RecordTables.Baseline).Record.Rows.TargetQuantiles(quantiles)
            : context.Get(SiteSettings.Thresholds) ?? definition.ThresholdsAround(definition.Reached(window));
        return Of(context, window, context.Read(RecordTables.Normals).Rows, thresholds);
    }

    public static Scenario Of(StageContext context, Record window, Record normals, double[] thresholds) =>
        new(new Window(window), normals, context.Get(Variables.SourceBounds), thresholds)
        {
            Event = context.Get(EventSettings.Whole),
            Intervention = context.Get(InterventionSettings.Whole),
        };
}
