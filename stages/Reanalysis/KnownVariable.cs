namespace Exceed.Reanalysis;

/// <summary>What a variable measures, as far as a study cares.</summary>
public enum Measure
{
    AirMaximum,
    Air,
    OtherTemperature,
    AirAloft,
    Height,

    /// <summary>The water of the whole root zone, in one variable.</summary>
    RootZoneWater,

    /// <summary>That of the layer that <see cref="KnownVariable.Centimetres"/> gives.</summary>
    LayerWater,

    /// <summary>That of the layers that a file has as levels, or of a depth that only its makers know.</summary>
    SoilWater,
    Pressure,
    EastwardWind,
    NorthwardWind,
    WindSpeed,
    Other,
}

/// <summary>A row of <see cref="KnownVariables"/>.</summary>
/// <param name="Words">As a sentence or an axis has it.</param>
/// <param name="Names">The best first.</param>
public sealed record KnownVariable(Measure Measure, string Words, params string[] Names)
{
    /// <summary>Where a file gives none. Null if the name's users do not agree.</summary>
    public string? Units { get; init; }

    /// <summary>Of a layer of soil.</summary>
    public (double Top, double Bottom) Centimetres { get; init; }

    /// <summary>Of a variable whose levels are numbered layers: their bottoms in centimetres.</summary>
    public double[] NumberedLayers { get; init; } = [];

    /// <summary>In hPa, where the name says it, as zg500 does.</summary>
    public double? Level { get; init; }

    /// <summary>Its names are spellings of one variable of ERA5, so that each finds the others.</summary>
    internal bool IsEra5 { get; init; }

    public bool IsTemperature =>
        Measure is Measure.AirMaximum or Measure.Air or Measure.OtherTemperature or Measure.AirAloft;

    public bool IsSoilWater => Measure is Measure.RootZoneWater or Measure.LayerWater or Measure.SoilWater;
}
