using Exceed.Attribution.Questions;

namespace Exceed.Reporting.Maps;

/// <summary>map.nc, by the CF conventions.</summary>
internal static class MapNetCdf
{
    private const string Latitude = "latitude";
    private const string Longitude = "longitude";

    // The values of the variable "status".
    private const byte Attributed = 0;
    private const byte Sea = 1;
    private const byte Failed = 2;

    /// <param name="origin">Global attributes that say where it came from.</param>
    public static byte[] Write(RegionMap map, params (string Name, object Value)[] origin)
    {
        string level = map.Levels.AreQuantiles ? "quantile" : Quantity.Threshold.Name;
        var file = new NetCdf3Writer();
        AddCoordinates(file, map, level);
        foreach (Quantity field in MapCell.Layers.Where(field => field.Name != level))
            AddField(file, map, field, level);
        AddStatus(file, map);
        return file.ToBytes([
            ("Conventions", "CF-1.8"),
            ("title", map.Title),
            ("summary", RegionSummary.Finding(map)),
            ("event_start", $"{map.Start:s}Z"),
            ("event_calendar", map.Start.Calendar.Name()),
            ("synthetic", map.Synthetic ? "true" : "false"),
            ("comment", string.Join('\n', RegionSummary.Warnings(map).DefaultIfEmpty("No warnings."))),
            .. origin,
        ]);
    }

    private static void AddCoordinates(NetCdf3Writer file, RegionMap map, string level)
    {
        double[] latitudes = map.Latitudes.Centres;
        double[] longitudes = map.Longitudes.Centres;
        file.Dimension(level, map.Levels.Values.Length);
        file.Dimension(Latitude, latitudes.Length);
        file.Dimension(Longitude, longitudes.Length);

        (string, object)[] northward = [("standard_name", Latitude), ("units", "degrees_north"), ("axis", "Y")];
        (string, object)[] eastward = [("standard_name", Longitude), ("units", "degrees_east"), ("axis", "X")];
        (string, object)[] ofLevel = map.Levels.AreQuantiles
            ? [("long_name", $"each cell's quantile of {map.QuantileSample}"), ("units", "1")]
            : AttributesOf(Quantity.Threshold, map);
        file.Variable(Latitude, [Latitude], latitudes, northward);
        file.Variable(Longitude, [Longitude], longitudes, eastward);
        file.Variable(level, [level], map.Levels.Values, ofLevel);
    }

    private static void AddField(NetCdf3Writer file, RegionMap map, Quantity field, string level)
    {
        string[] along = field.Axis == Axis.Threshold ? [level, Latitude, Longitude] : [Latitude, Longitude];
        double[] values =
        [
            .. from threshold in Enumerable.Range(0, field.Axis == Axis.Threshold ? map.Levels.Values.Length : 1)
            from cell in map.Grid
            select cell?[field, threshold] ?? double.NaN,
        ];
        file.Variable(field.Name, along, values, [.. AttributesOf(field, map), ("_FillValue", double.NaN)]);
    }

    private static void AddStatus(NetCdf3Writer file, RegionMap map) =>
        file.Variable(
            "status",
            [Latitude, Longitude],
            Array.ConvertAll(map.Grid, StatusOf),
            ("long_name", "whether the cell was attributed; map.parquet gives the reason of each failure"),
            ("flag_values", new[] { Attributed, Sea, Failed }),
            ("flag_meanings", "attributed sea failed")
        );

    private static byte StatusOf(MapCell? cell) =>
        cell switch
        {
            null => Sea,
            { IsAttributed: true } => Attributed,
            _ => Failed,
        };

    private static (string, object)[] AttributesOf(Quantity field, RegionMap map)
    {
        string units = CfUnits(field.Unit, map.Question.UnitsOf(field));
        string meaning = map.Question.MeaningOf(field);
        return string.IsNullOrEmpty(units) ? [("long_name", meaning)] : [("long_name", meaning), ("units", units)];
    }

    private static string CfUnits(Unit kind, string units) =>
        (kind, units) switch
        {
            (Unit.None or Unit.Ratio, _) => "1",

            (Unit.Target, "°C") => "degC",
            (Unit.Difference or Unit.Source, "°C") => "K",
            (_, "m³/m³") => "m3 m-3",
            _ => units,
        };
}
