using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.CounterfactualTables;

namespace Exceed.Stages;

/// <summary>
/// Simulates the event as it was, and with a driver at its reference. The adjoint reads the same ensemble.
/// </summary>
internal static class CounterfactualStage
{
    public static readonly Setting<int> Paths = new(
        "counterfactual.paths",
        Shapes.Integer(1, 100_000_000),
        Defaults.Paths,
        "Paths of the event's ensemble."
    );

    public static readonly Stage Definition = new("counterfactual", revision: 2, Run)
    {
        OwnSettings = [Paths, .. InterventionSettings.All],
        Reads = Question.Reads,
        Inputs = [.. Question.Inputs, ModelTables.OtherTail.File, FitTables.Ranges.File],
    };

    private static void Run(StageContext context)
    {
        var fit = new FittedModels(
            ModelTables.ReadWhole(context),
            context.Read(ModelTables.OtherTail).Model,
            context.Read(FitTables.Ranges)
        );
        Counterfactual result = DirectCounterfactual.Run(
            fit,
            Question.Of(context),
            context.Get(Paths),
            context.Get(SiteSettings.Seed),
            context.Threads
        );

        context.Write(Ensemble, result.Paths);
        context.Write(Terminal, result.Terminal);
        context.Write(Exceedances, result.Exceedances);
        context.Write(CounterfactualTables.Support, result.Support);
        context.Write(Effects, result.Effects);
    }
}
