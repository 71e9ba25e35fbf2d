using System.Globalization;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>The values of --at and --region, in degrees north and east.</summary>
internal static class Coordinates
{
    public static Place PlaceOf(string text) =>
        Numbers(text) is [>= -90 and <= 90, >= -180 and <= 360] degrees
            ? new Place(degrees[0], degrees[1])
            : throw new SettingsException(
                "--at must be a latitude from -90 to 90 and a longitude from -180 to 360, "
                    + $"as in --at 48.8,2.3, not \"{text}\"."
            );

    public static Region RegionOf(string text) =>
        Numbers(text) is [<= 90, >= -90, >= -180 and <= 360, >= -180 and <= 360] edges && edges[0] >= edges[1]
            ? new Region(edges[0], edges[1], edges[2], edges[3])
            : throw new SettingsException(
                $"--region must be NORTH,SOUTH,WEST,EAST in degrees, as in --region 52,44,-4,8, not \"{text}\"."
            );

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(','), cell =>
            double.TryParse(cell, NumberStyles.Float, null, out double number) ? number : double.NaN
        );
}
