using System.Text.Json.Nodes;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;

namespace Exceed.Stages.Settings;

/// <summary>Where a site is: at one place, or over a box or an outline. It has just one of the three.</summary>
/// <param name="OutlinePath">Of a GeoJSON file, from the site file's folder.</param>
internal sealed record Location(Place? Place = null, Region? Box = null, string? OutlinePath = null)
{
    private const string BoxExample = "[south, west, north, east]";

    public static Shape<Location> ShapeOf(Shape<double> latitude, Shape<double> longitude)
    {
        var edges = new Schema(Type: "array", MinItems: 4, MaxItems: 4, Items: longitude.Schema);
        Field[] fields =
        [
            new("latitude", latitude.Schema, "degrees north."),
            new("longitude", longitude.Schema, "degrees east."),
            new(
                "area",
                new Schema(AnyOf: [new(Type: "string"), edges]),
                $"in place of those two, a GeoJSON file or {BoxExample}. The record is the mean over its land."
            ),
        ];
        Location Parse(Node node, string name)
        {
            var map = MapNode.From(node, name, Array.ConvertAll(fields, field => field.Name));
            if (map["area"] is not { } area)
            {
                if (Array.Find(fields[..2], field => map[field.Name] is null) is { } lacking)
                    throw new SettingsException(node.At, $"{name} needs \"{lacking.Name}\": {lacking.Description}");
                var given = new Fields(map, name);
                return new(new Place(given.Get("latitude", latitude), given.Get("longitude", longitude)));
            }
            if ((map["latitude"] ?? map["longitude"]) is not null)
            {
                throw new SettingsException(
                    area.At,
                    $"{name} has both an area and a latitude or longitude. "
                        + "Keep one; on the command line, set the whole of it, as in --set \"location={area: france.geojson}\"."
                );
            }
            return area is ScalarNode
                ? new(OutlinePath: Shapes.Text.Parse(area, $"{name}.area"))
                : new(Box: BoxOf(area, $"{name}.area", latitude, longitude));
        }
        return new Shape<Location>(Parse, location => location.ToNode(), Schema.Of(fields));
    }

    private static Region BoxOf(Node area, string name, Shape<double> latitude, Shape<double> longitude)
    {
        if (area is not ListNode { Items: [var south, var west, var north, var east] })
        {
            throw new SettingsException(
                area.At,
                $"{name} must be a GeoJSON file's path, or four numbers: {BoxExample}."
            );
        }
        var box = new Region(
            latitude.Parse(north, $"the north of {name}"),
            latitude.Parse(south, $"the south of {name}"),
            longitude.Parse(west, $"the west of {name}"),
            longitude.Parse(east, $"the east of {name}")
        );
        if (box.North < box.South)
        {
            throw new SettingsException(
                area.At,
                $"{name} has its north ({box.North}) south of its south ({box.South}). The order is {BoxExample}."
            );
        }
        if (box.East < box.West && box.Width > 180)
        {
            throw new SettingsException(
                area.At,
                $"{name} runs {box.Width:0.##}° eastward, from {box.West} to {box.East}. "
                    + $"The order is {BoxExample}; if that width is meant, write the longitudes in rising order."
            );
        }
        return box;
    }

    private JsonObject ToNode() =>
        this switch
        {
            { Place: { } place } => new() { ["latitude"] = place.Latitude, ["longitude"] = place.Longitude },
            { Box: { } box } => new() { ["area"] = new JsonArray(box.South, box.West, box.North, box.East) },
            _ => new() { ["area"] = OutlinePath },
        };
}
