namespace Exceed.Reporting;

/// <summary>Coordinates as a map has them: "48.5°N", "2°W".</summary>
internal static class Degrees
{
    public static string North(double latitude) => Labelled(latitude, latitude < 0 ? "S" : "N");

    /// <summary>Of a longitude in any convention.</summary>
    public static string East(double longitude)
    {
        double tidy = Math.IEEERemainder(longitude, 360);
        return Math.Abs(tidy) == 180 ? "180°" : Labelled(tidy, tidy < 0 ? "W" : "E");
    }

    private static string Labelled(double degrees, string side) =>
        Math.Round(Math.Abs(degrees), 3) is double size and > 0 ? $"{size:0.###}°{side}" : "0°";
}
