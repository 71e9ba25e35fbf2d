using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record AdjointSpec(
    EventDefinition Event,
    [property: JsonPropertyName("counterfactual.strength")] double Strength
);

/// <summary>The first-order response, from the factual paths alone.</summary>
internal static class AdjointStage
{
    public static readonly TableFile<Outcome> Responses = OutcomeTables.Of("adjoint", "responses", Axis.Threshold);

    public static readonly Stage Definition = new Stage<AdjointSpec>("adjoint", revision: 4, SpecOf, Run)
    {
        Inputs = [CounterfactualTables.Ensemble.File, .. CounterfactualTables.Numbers.Files()],
    };

    private static AdjointSpec SpecOf(Site site) =>
        new(EventSettings.DefinitionOf(site), site.Get(InterventionSettings.Strength));

    private static void Run(AdjointSpec spec, StageContext context)
    {
        Outcome direct = context.Read(CounterfactualTables.Numbers);
        EventPaths paths = context.Read(CounterfactualTables.Ensemble);

        Outcome responses = Adjoint.Run(direct, paths, spec.Event.Sign, spec.Strength);

        context.Write(Responses, responses);
    }
}
