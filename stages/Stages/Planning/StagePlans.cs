using System.Collections.Concurrent;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>
/// Binds stages to one site's values, as plans that the runner can run. The stages that it binds share the tables that
/// they have read.
/// </summary>
/// <param name="site">Null for the testbed and the validation, whose specs need none and whose data is made up.</param>
internal sealed class StagePlans(Site? site, DownloadCache downloads)
{
    private readonly ConcurrentDictionary<string, Lazy<StageContext.Decoded>> decoded = new();

    public StagePlan Of(DeclaredStage declared)
    {
        Stage stage = declared.Stage;
        IEnumerable<InputFile> optional = stage.OptionalInputs.Where(input => declared.Before.Contains(input.Stage));

        bool synthetic = site?.IsSynthetic ?? true;

        // The spec is made only when the stage's turn comes, since some take reading whole files.
        var spec = new Lazy<object>(() => stage.SpecOf(site!));
        Dictionary<string, string> Settings() =>
            new(site is null ? SpecKey.Of(spec.Value) : SpecKey.Named(SpecKey.Of(spec.Value), site))
            {
                ["synthetic"] = CompactJson.Of(synthetic),
            };

        // A region has thousands of parts, whose tables must not stay in memory.
        void Run(Job job) =>
            stage.Run(
                spec.Value,
                new StageContext(job, synthetic, job.Stage.Part is null ? decoded : new(), downloads)
            );

        return new StagePlan(stage.Name, stage.Revision, declared.Before, [.. stage.Inputs, .. optional], Settings, Run)
        {
            NeedsNetwork = site is not null && stage.NeedsNetwork(site),
        };
    }

    /// <summary>For a stage that reads some files of every part of another.</summary>
    /// <param name="others">The whole stages that come before it too.</param>
    public StagePlan After(Stage stage, IEnumerable<StagePlan> parts, InputFile[] files, params string[] others)
    {
        string[] ids = [.. parts.Where(part => part.Name == files[0].Stage).Select(part => part.Id)];
        InputFile[] inputs = [.. ids.SelectMany(_ => files, (id, file) => file with { Stage = id })];
        StagePlan plan = Of(new DeclaredStage(stage, [.. others, .. ids]));
        return plan with { Inputs = [.. plan.Inputs, .. inputs] };
    }
}
