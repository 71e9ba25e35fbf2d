using System.Globalization;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;

namespace Exceed.Cli.Commands;

/// <summary>The values of --at and --region, in degrees north and east.</summary>
internal static class Coordinates
{
    /// <returns>Null unless it is a latitude from −90 to 90 and a longitude from −180 to 360.</returns>
    public static Place? Parse(string text) =>
        Numbers(text) is [>= -90 and <= 90, >= -180 and <= 360] degrees ? new Place(degrees[0], degrees[1]) : null;

    /// <returns>Null unless it is NORTH,SOUTH,WEST,EAST.</returns>
    public static Region? ParseRegion(string text) =>
        Numbers(text) is [<= 90, >= -90, >= -180 and <= 360, >= -180 and <= 360] edges && edges[0] >= edges[1]
            ? new Region(edges[0], edges[1], edges[2], edges[3])
            : null;

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(','), cell =>
            double.TryParse(cell, NumberStyles.Float, null, out double number) ? number : double.NaN
        );
}
