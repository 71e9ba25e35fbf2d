using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record HindcastSpec(
    EventDefinition Predicted,
    [property: JsonPropertyName("variables.source.bounds")] Bounds Bounds,
    [property: JsonPropertyName("event.circulation")] Circulation Circulation,
    [property: JsonPropertyName("hindcast.paths")] int Paths,
    [property: JsonPropertyName("seed")] long Seed
);

/// <summary>Tests the full and the plain model on seasons that they were fitted without.</summary>
internal static class HindcastStage
{
    public static readonly Setting<int?> Paths = new(
        "hindcast.paths",
        Shapes.Integer(0, 10_000_000).OrNone(),
        null,
        "Paths for each hindcast; 0 for no hindcasts. If left out, chosen for the model and the event."
    );

    public static readonly Stage Definition = new Stage<HindcastSpec>("hindcast", revision: 9, SpecOf, Run)
    {
        OwnSettings = [Paths],
        Inputs =
        [
            RecordTables.Baseline.File,
            RecordTables.Horizon.File,
            ModelTables.Model.File,
            ModelTables.SourceNoise.File,
        ],
    };

    public static int PathsOf(Site site) => site.Get(Paths) ?? site.Study().UsualPaths.Hindcast;

    private static HindcastSpec SpecOf(Site site) =>
        new(
            EventSettings.DefinitionOf(site).Predicted,
            Variables.BoundsOf(site),
            site.Get(EventSettings.Circulation),
            PathsOf(site),
            site.Get(SiteSettings.Seed)
        );

    private static void Run(HindcastSpec spec, StageContext context)
    {
        Increments baseline = context.Read(RecordTables.Baseline).Increments;

        Horizon horizon = context.Read(RecordTables.Horizon);
        Bounds bounds = spec.Bounds.Around(baseline.Baseline);
        var plan = HindcastPlan.Of(horizon, spec.Predicted, bounds, spec.Paths, spec.Seed) with
        {
            Circulation = spec.Circulation,
        };

        var hindcast = Hindcast.Run(baseline, context.ReadModel(), plan, context.Threads);

        context.Write(HindcastTables.Cases, hindcast);
    }
}
