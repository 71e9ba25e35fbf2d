using System.Text.Json;

namespace Exceed.Reanalysis.Regions;

/// <summary>Reads the polygons of a GeoJSON file (RFC 7946).</summary>
public sealed class GeoJson
{
    // An edge that spans over 180° as written crosses the seam. That is sure only if the way across is short.
    private const double LongestAcrossSeam = 90;

    private readonly string label;

    private GeoJson(string label) => this.label = label;

    /// <param name="label">The file's name, for messages.</param>
    /// <exception cref="ReadException">It is no GeoJSON of polygons in degrees.</exception>
    public static Outline Read(Stream text, string label)
    {
        var file = new GeoJson(label);
        try
        {
            using var json = JsonDocument.Parse(text);
            Place[][][] polygons = [.. file.PolygonsOf(json.RootElement).Where(rings => rings.Length > 0)];
            return polygons.Length > 0
                ? new Outline(polygons)
                : throw file.Fault("holds no polygon. Export the area's outline again.");
        }
        catch (JsonException error)
        {
            throw file.Fault(
                $"is not JSON (line {error.LineNumber + 1}). "
                    + "Convert a shapefile with: ogr2ogr -t_srs EPSG:4326 area.geojson area.shp"
            );
        }
    }

    private IEnumerable<Place[][]> PolygonsOf(JsonElement shape) =>
        $"{Member(shape, "type")}" switch
        {
            "FeatureCollection" => Items(Member(shape, "features")).SelectMany(PolygonsOf),
            "GeometryCollection" => Items(Member(shape, "geometries")).SelectMany(PolygonsOf),
            "Feature" => Member(shape, "geometry") is { ValueKind: not JsonValueKind.Null } own ? PolygonsOf(own) : [],
            "MultiPolygon" => Items(Member(shape, "coordinates")).Select(RingsOf),
            "Polygon" => [RingsOf(Member(shape, "coordinates"))],
            var other => throw Fault($"holds a \"{other}\", which is no area. Keep only Polygons and MultiPolygons."),
        };

    private Place[][] RingsOf(JsonElement polygon) => [.. Items(polygon).Select(RingOf)];

    private Place[] RingOf(JsonElement positions)
    {
        Place[] ring = [.. Items(positions).Select(CornerOf)];
        if (ring.Length < 4 || ring[0].Tidied() != ring[^1].Tidied())
            throw Fault("has a ring that is not closed. Give each three corners or more, and then its first again.");

        Place[] unbroken = WithoutJumps(ring);
        bool closes = Math.Abs(unbroken[^1].Longitude - unbroken[0].Longitude) < 180;
        if (closes && unbroken.Any(corner => corner.Longitude != ring[0].Longitude))
            return unbroken;

        // A band or a cap is drawn with an edge from one side of the map to the other.
        if (ring.Zip(ring.Skip(1)).Any(edge => Math.Abs(edge.First.Longitude - edge.Second.Longitude) == 360))
            return ring;
        throw Fault("has a ring that circles a pole, or has no width. Draw it again, or give a box.");
    }

    private Place[] WithoutJumps(Place[] ring)
    {
        Place[] unbroken = [.. ring];
        double turns = 0;
        for (int i = 1; i < ring.Length; i++)
        {
            (double from, double to) = (ring[i - 1].Longitude, ring[i].Longitude);
            if (Math.Abs(to - from) > 180)
            {
                if (Math.Abs(Place.Eastward(from, to)) > LongestAcrossSeam)
                {
                    throw Fault(
                        $"has an edge from longitude {from} to {to}, which could go either way round. Add a corner between them."
                    );
                }
                turns -= Math.Sign(to - from);
            }
            unbroken[i] = ring[i] with { Longitude = to + 360 * turns };
        }
        return unbroken;
    }

    private Place CornerOf(JsonElement position)
    {
        if (
            Items(position)
            is not [{ ValueKind: JsonValueKind.Number } east, { ValueKind: JsonValueKind.Number } north, ..]
        )
        {
            throw Fault("has a corner that is not two numbers. Write each as [longitude, latitude].");
        }
        var corner = new Place(north.GetDouble(), east.GetDouble());

        // Published outlines overshoot the edge of the map by a rounding.
        if (Math.Abs(corner.Latitude) > 90.001 || Math.Abs(corner.Longitude) > 360.001)
        {
            throw Fault(
                $"has the corner [{east}, {north}], which is not [longitude, latitude] in degrees. "
                    + "Swap the two, or export it in WGS 84 (EPSG:4326)."
            );
        }
        return corner;
    }

    private JsonElement Member(JsonElement shape, string name) =>
        shape.ValueKind == JsonValueKind.Object && shape.TryGetProperty(name, out JsonElement member)
            ? member
            : throw Fault($"is not GeoJSON: \"{name}\" is missing. Export the area's outline as GeoJSON.");

    private JsonElement[] Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray()]
            : throw Fault("lacks a level of brackets. A Polygon's coordinates are [[[longitude, latitude], ...]].");

    private ReadException Fault(string problem) => new($"{label} {problem}");
}
