using System.Text;
using System.Text.Json.Serialization;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Runner.Cache;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>
/// All that the values of a region's cells depend on. Its edges are not here, so regions share their tiles.
/// </summary>
/// <param name="Source">It tells land from sea, as the target does.</param>
/// <param name="FilesHash">One hash stands for all the files, since every tile's key holds it.</param>
internal sealed record GridSpec(
    DataSpec Data,
    [property: JsonPropertyName("seasons")] Seasons Seasons,
    [property: JsonPropertyName("reach")] Margins Margins,
    [property: JsonPropertyName("variables.source")] VariableName Source,
    [property: JsonPropertyName("data.sea")] bool HasSea,
    [property: JsonPropertyName("data.files")] string FilesHash
)
{
    public static GridSpec Of(Site site) =>
        new(
            DataSpec.Of(site),
            Seasons.Of(site),
            Margins.Of(site),
            site.Get(Variables.Source).From.Variables.First(),
            site.Get(RegionSettings.Sea),
            Sha256.Of(Encoding.UTF8.GetBytes(CompactJson.Of(SourceFile.HashesOf(SourceFile.Of(site)))))
        );
}

/// <summary>The cells that one part of a region reads.</summary>
internal sealed record PatchSpec(GridSpec Grid, [property: JsonPropertyName("cells")] Patch[] Cells)
{
    /// <summary>Those of them that an outline leaves out of the mean. That is all that a key needs of the outline.</summary>
    [JsonPropertyName("location.area"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Place[]? Outside { get; init; }
}
