using Exceed.Stages.Catalogues;
using Exceed.Stages.Evidence;
using Exceed.Stages.Framework;
using Exceed.Stages.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Sites;

/// <summary>Every stage and every setting that there is.</summary>
public static class Registry
{
    public static readonly Stage[] Stages =
    [
        RetrieveStage.Definition,
        ExtractStage.Definition,
        FitStage.Definition,
        HindcastStage.Definition,
        BootstrapStage.Definition,
        CounterfactualStage.Definition,
        AdjointStage.Definition,
        FluxStage.Definition,
        RarityStage.Definition,
        BudgetStage.Definition,
        FindingsStage.Definition,
        FiguresStage.Definition,
    ];

    /// <summary>Those that pipeline.yaml may list.</summary>
    public static readonly Stage[] Declarable = [.. Stages.Except([FindingsStage.Definition])];

    public static readonly Setting[] Settings =
    [
        .. SiteSettings.All,
        AloftSettings.Aloft,
        .. ClimateSettings.All,
        .. RegionSettings.All,
        .. Stages.SelectMany(stage => stage.OwnSettings),
    ];

    /// <summary>Those that stand at the top of pipeline.yaml too.</summary>
    public static readonly Setting[] PipelineSettings = [SiteSettings.Version, SiteSettings.Seed];

    /// <summary>All that have a folder in the cache, those outside a site's pipeline included, and one that only 0.2.0 had.</summary>
    public static IEnumerable<string> CachedStages =>
        Stages
            .Concat(TestbedStages.All(scale: 1))
            .Concat(ValidationStages.All(records: 1))
            .Append(EstimatesStage.Definition)
            .Append(EventsStage.Definition)
            .Append(PlantedStage.Definition)
            .Select(stage => stage.Name)
            .Concat(RegionStages)
            .Concat([SeasonStage.Name, "season-bootstrap", CatalogueStage.Name]);

    /// <summary>Those that a region has besides the declared ones.</summary>
    public static string[] RegionStages => [AreaStage.Name, TileStage.Name, MapStage.Name];

    /// <summary>Whether a name is the testbed's or the validation's, which have results but no site file.</summary>
    public static bool IsEvidence(string name) => name is TestbedStages.Name or ValidationStages.Name;

    /// <summary>A declared stage, after any that it brings along.</summary>
    public static DeclaredStage[] WithImplied(DeclaredStage declared) =>
        declared.Stage == FiguresStage.Definition
            ?
            [
                declared with
                {
                    Stage = FindingsStage.Definition,
                },
                declared with
                {
                    Before = [.. declared.Before, FindingsStage.Name],
                },
            ]
            : [declared];

    /// <summary>Refuses a value that is wrong in itself, even if every site overrides it.</summary>
    public static void Check(Setting setting, Node value) => setting.Parse(value);
}
