namespace Exceed.Reanalysis.Grib;

/// <summary>The surface that a field lies on, or the layer between two.</summary>
/// <param name="Kind">By code table 4.5.</param>
internal readonly record struct Grib2Surface(int Kind, double? First, double? Second)
{
    public const int Ground = 1;
    public const int Pressure = 100;
    public const int SeaLevel = 101;
    public const int AboveGround = 103;
    public const int BelowLand = 106;
    public const int SoilLevel = 151;
}
