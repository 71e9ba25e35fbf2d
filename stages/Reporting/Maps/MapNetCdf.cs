namespace Exceed.Reporting.Maps;

/// <summary>map.nc, by the CF conventions.</summary>
internal static class MapNetCdf
{
    private const string Latitude = "latitude";
    private const string Longitude = "longitude";

    /// <param name="origin">Global attributes that say where it came from.</param>
    public static byte[] Write(RegionMap map, params (string Name, object Value)[] origin)
    {
        string level = map.Levels.AreQuantiles ? "quantile" : MapField.Threshold.Name;
        int levels = map.Levels.Values.Length;
        var file = new NetCdfFile(
            (level, levels),
            (Latitude, map.Latitudes.Centres.Length),
            (Longitude, map.Longitudes.Centres.Length)
        );
        file.Add(
            Latitude,
            [Latitude],
            map.Latitudes.Centres,
            ("standard_name", Latitude),
            ("units", "degrees_north"),
            ("axis", "Y")
        );
        file.Add(
            Longitude,
            [Longitude],
            map.Longitudes.Centres,
            ("standard_name", Longitude),
            ("units", "degrees_east"),
            ("axis", "X")
        );
        file.Add(
            level,
            [level],
            map.Levels.Values,
            map.Levels.AreQuantiles
                ? [("long_name", "quantile of the target in each cell's baseline"), ("units", "1")]
                : Described(MapField.Threshold, map)
        );
        foreach (MapField field in MapField.All.Where(field => field.Name != level))
        {
            double[] values =
            [
                .. from threshold in Enumerable.Range(0, field.ByThreshold ? levels : 1)
                from cell in map.Grid
                select cell?[field, threshold] ?? double.NaN,
            ];
            file.Add(
                field.Name,
                field.ByThreshold ? [level, Latitude, Longitude] : [Latitude, Longitude],
                values,
                [.. Described(field, map), ("_FillValue", new[] { double.NaN })]
            );
        }
        file.Add("status", [Latitude, Longitude], Array.ConvertAll(map.Grid, cell => (byte)(
                    cell is null ? 1
                    : cell.IsAttributed ? 0
                    : 2
                )), ("long_name", "whether the cell was attributed; map.parquet gives the reason of each failure"), ("flag_values", new byte[] { 0, 1, 2 }), ("flag_meanings", "attributed sea failed"));
        return file.ToBytes([
            ("Conventions", "CF-1.8"),
            ("title", map.Title),
            ("summary", RegionSummary.Finding(map)),
            ("event_start", $"{map.Start:s}Z"),
            ("synthetic", map.Synthetic ? "true" : "false"),
            ("comment", string.Join('\n', RegionSummary.Warnings(map).DefaultIfEmpty("No warnings."))),
            .. origin,
        ]);
    }

    private static (string, object)[] Described(MapField field, RegionMap map) =>
        (field.Units, map.Words.Units) switch
        {
            (FieldUnits.None, _) => "1",
            // Not "hours", which xarray would turn into a duration.
            (FieldUnits.Hours, _) => "h",
            (FieldUnits.Target, "°C") => "degC",
            (FieldUnits.Difference, "°C") => "K",
            (_, "m³/m³") => "m3 m-3",
            (_, string other) => other,
        }
            is { Length: > 0 } units
            ? [("long_name", field.Meaning), ("units", units)]
            : [("long_name", field.Meaning)];
}
