using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;

namespace Exceed.Attribution.Statements;

/// <summary>The settings that a sentence must know, and that no result shows.</summary>
/// <param name="IsExtended">fit.model, whichever parts the fit ended with.</param>
/// <param name="FormDoubt">Rivals were asked for, whether or not any could be fitted.</param>
/// <param name="CouldAddNcep">data.aloft is not set, and ncep has the site's place and years.</param>
internal sealed record SettingsInForce(
    bool IsExtended,
    [property: JsonPropertyName("bootstrap.weights")] Weighting Weighting,
    [property: JsonPropertyName("bootstrap.form_doubt")] bool FormDoubt,
    bool CouldAddNcep
)
{
    /// <summary>The record is the mean over an area's or a region's land.</summary>
    public bool IsAreaMean { get; init; }
}
