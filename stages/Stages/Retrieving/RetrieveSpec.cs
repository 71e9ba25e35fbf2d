using System.Text.Json.Serialization;
using Exceed.Reanalysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <param name="Seasons">Null for files alone, which are read whole, so that other years need no new reading.</param>
/// <param name="Margins">Null for data that is not downloaded.</param>
/// <param name="OutlookIsLatest">
/// Null but for an outlook that downloads; then whether it starts from the latest state.
/// </param>
internal sealed record RetrieveSpec(
    DataSpec Data,
    [property: JsonPropertyName("location")] Place? Location,
    [property: JsonPropertyName("data.files")] SourceFile[] Files,
    [property: JsonPropertyName("seasons")] Seasons? Seasons,
    [property: JsonPropertyName("reach")] Margins? Margins,
    [property: JsonPropertyName("event.start.latest")] bool? OutlookIsLatest
)
{
    public static RetrieveSpec Of(Site site)
    {
        var data = DataSpec.Of(site);
        return new RetrieveSpec(
            data,
            site.Get(SiteSettings.Location)?.Place,
            SourceFile.Of(site),
            data is { Kind: DataKind.Files, Downloads: false } ? null : Seasons.Of(site),
            data.Downloads ? Margins.Of(site) : null,
            data.Downloads && site.IsOutlook ? site.Get(SiteSettings.Start) == EventStart.Latest : null
        );
    }
}
