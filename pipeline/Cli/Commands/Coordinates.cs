using System.Globalization;
using Exceed.Reanalysis;

namespace Exceed.Cli.Commands;

/// <summary>The value of --at: LAT,LON in degrees north and east.</summary>
internal static class Coordinates
{
    /// <returns>Null unless it is a latitude from −90 to 90 and a longitude from −180 to 360.</returns>
    public static Place? Parse(string text)
    {
        if (text.Split(',') is not [string north, string east])
            return null;
        if (!double.TryParse(north, NumberStyles.Float, null, out double latitude))
            return null;
        if (!double.TryParse(east, NumberStyles.Float, null, out double longitude))
            return null;
        bool isOnEarth = latitude is >= -90 and <= 90 && longitude is >= -180 and <= 360;
        return isOnEarth ? new Place(latitude, longitude) : null;
    }
}
