using System.IO.Compression;
using System.Text.Json;

namespace Exceed.Reporting.Maps.Coasts;

/// <summary>A run of points, in degrees. It jumps where it crosses the 180th meridian.</summary>
internal sealed record Outline(double[] Longitudes, double[] Latitudes, bool IsBorder);

/// <summary>The world's coasts and borders, from Natural Earth at 1:10 million. README.md beside this has the credit.</summary>
internal static class Outlines
{
    private static readonly Lazy<Outline[]> Loaded = new(Load);

    public static Outline[] All => Loaded.Value;

    /// <summary>The North Pole is at sea, so a place is on land if the way north from it crosses an odd number of coasts.</summary>
    public static bool IsLand(double latitude, double longitude)
    {
        int crossings = 0;
        foreach ((double[] east, double[] north, _) in All.Where(outline => !outline.IsBorder))
        {
            double from = EastOf(longitude, east[0]);
            for (int i = 1; i < east.Length; i++)
            {
                double to = EastOf(longitude, east[i]);
                bool crossesMeridian = from < 0 != to < 0 && Math.Abs(to - from) < 180;
                if (crossesMeridian && north[i - 1] + (north[i] - north[i - 1]) * from / (from - to) > latitude)
                    crossings++;
                from = to;
            }
        }
        return crossings % 2 == 1;
    }

    /// <summary>How far east of one longitude another lies, from −180 to 180.</summary>
    public static double EastOf(double origin, double longitude) =>
        longitude - origin - 360 * Math.Floor((longitude - origin + 180) / 360);

    // TopoJSON keeps each arc once, so one that two countries name is a border, and any other a coast.
    private static Outline[] Load()
    {
        using Stream packed = typeof(Outlines).Assembly.GetManifestResourceStream("countries-10m.json.gz")!;
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        using var document = JsonDocument.Parse(unpacked);
        JsonElement world = document.RootElement;

        var uses = new int[world.GetProperty("arcs").GetArrayLength()];
        foreach (
            JsonElement country in world
                .GetProperty("objects")
                .GetProperty("countries")
                .GetProperty("geometries")
                .EnumerateArray()
        )
        {
            CountUses(country.GetProperty("arcs"), uses);
        }

        JsonElement transform = world.GetProperty("transform");
        double[] Axis(JsonElement arc, int axis)
        {
            double scale = transform.GetProperty("scale")[axis].GetDouble();
            double origin = transform.GetProperty("translate")[axis].GetDouble();

            // Each point is given as its step from the last.
            int place = 0;
            return [.. arc.EnumerateArray().Select(step => origin + scale * (place += step[axis].GetInt32()))];
        }
        return
        [
            .. from arc in world.GetProperty("arcs").EnumerateArray().Index()
            where uses[arc.Index] > 0
            select new Outline(Axis(arc.Item, 0), Axis(arc.Item, 1), IsBorder: uses[arc.Index] % 2 == 0),
        ];
    }

    // An arc that is followed backward has its number's complement.
    private static void CountUses(JsonElement arcs, int[] uses)
    {
        if (arcs.ValueKind == JsonValueKind.Number)
        {
            int number = arcs.GetInt32();
            uses[number < 0 ? ~number : number]++;
            return;
        }
        foreach (JsonElement inner in arcs.EnumerateArray())
            CountUses(inner, uses);
    }
}
