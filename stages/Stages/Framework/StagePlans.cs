using System.Collections.Concurrent;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Framework;

/// <summary>
/// Binds stages to one site's values, as plans that the runner can run. The stages that it binds share the tables that
/// they have read.
/// </summary>
/// <param name="site">Null for the testbed and the validation, which have only parameters and made-up data.</param>
internal sealed class StagePlans(Site? site, DownloadCache downloads)
{
    private readonly ConcurrentDictionary<string, Lazy<StageContext.Decoded>> decoded = new();

    /// <param name="parameters">A value for each parameter that the stage reads.</param>
    public StagePlan Of(DeclaredStage declared, params ParameterValue[] parameters)
    {
        Stage stage = declared.Stage;
        IEnumerable<InputFile> optional = stage.OptionalInputs.Where(input => declared.Before.Contains(input.Stage));

        // Every table says whether its data is made up.
        Ingredient[] reads = [.. stage.OwnSettings.Concat(stage.Reads).Prepend(SiteSettings.Synthetic).Distinct()];

        // Values are found only when the stage's turn comes, since some take reading whole files.
        Dictionary<Ingredient, object?> Values() => reads.ToDictionary(read => read, read => ValueOf(read, parameters));
        Dictionary<string, string> Settings() =>
            Values().ToDictionary(read => read.Key.Name, read => read.Key.ToJson(read.Value));

        // A region has thousands of parts, whose tables must not stay in memory.
        void Run(Job job) =>
            stage.Run(new StageContext(job, Values(), job.Stage.Part is null ? decoded : new(), downloads));

        return new StagePlan(stage.Name, stage.Revision, declared.Before, [.. stage.Inputs, .. optional], Settings, Run)
        {
            NeedsNetwork = site is not null && stage.NeedsNetwork(site),
        };
    }

    /// <summary>For a stage that reads one file of every part of another.</summary>
    /// <param name="others">The whole stages that come before it too.</param>
    public StagePlan After(Stage stage, IEnumerable<StagePlan> parts, InputFile file, params string[] others)
    {
        string[] ids = [.. parts.Where(part => part.Name == file.Stage).Select(part => part.Id)];
        InputFile[] inputs = Array.ConvertAll(ids, id => file with { Stage = id });
        StagePlan plan = Of(new DeclaredStage(stage, [.. others, .. ids]));
        return plan with { Inputs = [.. plan.Inputs, .. inputs] };
    }

    private object? ValueOf(Ingredient ingredient, ParameterValue[] parameters)
    {
        if (Array.Find(parameters, given => given.Parameter == ingredient) is { } parameter)
            return parameter.Value;
        if (site is null && ingredient == SiteSettings.Synthetic)
            return true;
        return site!.ValueOf(ingredient);
    }
}
