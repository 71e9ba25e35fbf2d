using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>Fits the model to the baseline, under the chosen tail rule and the other.</summary>
internal static class FitStage
{
    public static readonly Setting<int> Knots = new(
        "fit.knots",
        Shapes.Integer(2, 1000),
        Defaults.Knots,
        "Knots for each driver, evenly spaced from its 0.5th to its 99.5th percentile."
    );

    public static readonly Setting<TailRule> Tail = new(
        "fit.tail",
        Shapes.Choice<TailRule>("linear", "flat"),
        TailRule.Linear,
        "How a component goes on beyond its outer knots."
    );

    public static readonly Stage Definition = new Stage<ModelForm>("fit", revision: 7, SpecOf, Run)
    {
        OwnSettings = [Knots, Tail, .. ModelSettings.All],
        Inputs = [RecordTables.Baseline.File, RecordTables.Horizon.File],
    };

    private static ModelForm SpecOf(Site site) => site.Study().Fit;

    private static void Run(ModelForm spec, StageContext context)
    {
        Increments increments = context.Read(RecordTables.Baseline).Increments;
        int steps = context.Read(RecordTables.Horizon).Steps;

        var fit = BaselineFit.Of(increments, spec, steps, context.Threads);

        context.Write(ModelTables.Model, new NamedModel(fit.Model, increments.Baseline.Names));
        context.Write(ModelTables.OtherTail, new NamedModel(fit.OtherTail, increments.Baseline.Names));
        context.Write(ModelTables.SourceNoise, fit.Model.SourceNoise?.Line ?? []);
        context.Write(FitTables.Ranges, fit.Ranges);
        context.Write(FitTables.Histograms, [.. fit.Ranges.Zip(increments.Drivers, DriverHistogram.Of)]);
        context.Write(FitTables.Diagnostics, fit.Diagnostics);
        context.Write(FitTables.DailyAutocorrelation, fit.DailyAutocorrelation);
    }
}
