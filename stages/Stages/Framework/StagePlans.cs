using System.Collections.Concurrent;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Framework;

/// <summary>Binds stages to one site's values. The stages that it makes share the tables that they have read.</summary>
internal sealed class StagePlans(Func<Ingredient, object?> valueOf, DownloadCache downloads)
{
    private readonly ConcurrentDictionary<string, Lazy<StageContext.Decoded>> decoded = new();

    public StagePlan Of(DeclaredStage declared)
    {
        // Every table says whether its data is made up.
        Stage stage = declared.Stage;
        Ingredient[] reads = [.. stage.OwnSettings.Concat(stage.Reads).Prepend(SiteSettings.Synthetic).Distinct()];
        return new StagePlan(
            stage.Name,
            stage.Revision,
            declared.Before,
            [.. stage.Inputs, .. stage.OptionalInputs.Where(input => declared.Before.Contains(input.Stage))],
            () =>
                reads.ToDictionary(ingredient => ingredient.Name, ingredient => ingredient.ToJson(valueOf(ingredient))),
            job =>
            {
                if (stage == RetrieveStage.Definition)
                    WarmUp.Start(job.Threads);
                stage.Run(
                    new StageContext(
                        job,
                        reads.ToDictionary(ingredient => ingredient, valueOf),
                        job.Stage.Part is null ? decoded : new(),
                        downloads
                    )
                );
            }
        )
        {
            StaysHere =
                stage == RetrieveStage.Definition
                && valueOf(SiteSettings.Kind) is not (DataKind.Files or DataKind.Synthetic),
        };
    }

    /// <summary>For a stage that reads one file of every part of another.</summary>
    public StagePlan After(Stage stage, IEnumerable<StagePlan> parts, InputFile file)
    {
        string[] ids = [.. parts.Where(part => part.Name == file.Stage).Select(part => part.Id)];
        return Of(new DeclaredStage(stage, ids)) with
        {
            Inputs = Array.ConvertAll(ids, id => file with { Stage = id }),
        };
    }
}
