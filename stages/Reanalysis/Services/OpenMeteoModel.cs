namespace Exceed.Reanalysis.Services;

/// <summary>One of the reanalyses in Open-Meteo's archive, and which of them holds a variable.</summary>
/// <param name="Id">As a request names it.</param>
/// <param name="Spacing">Of its grid, in degrees.</param>
internal sealed record OpenMeteoModel(string Id, string Name, double Spacing, int FirstYear)
{
    public static readonly OpenMeteoModel Land = new("era5_land", "ERA5-Land", Spacing: 0.1, FirstYear: 1950);
    public static readonly OpenMeteoModel Era5 = new("era5", "ERA5", Spacing: 0.25, FirstYear: 1940);

    /// <summary>Open-Meteo's names, by ERA5's.</summary>
    public static readonly Dictionary<string, string> Names = new()
    {
        ["t2m"] = "temperature_2m",
        ["d2m"] = "dew_point_2m",
        ["swvl1"] = "soil_moisture_0_to_7cm",
        ["swvl2"] = "soil_moisture_7_to_28cm",
        ["swvl3"] = "soil_moisture_28_to_100cm",
        ["swvl4"] = "soil_moisture_100_to_255cm",
        ["tp"] = "precipitation",
        ["sp"] = "surface_pressure",
        ["msl"] = "pressure_msl",
        ["tcc"] = "cloud_cover",
    };

    // Besides the soil. The last two are worked out from the first two.
    private static readonly string[] OnLand =
    [
        "temperature_2m",
        "dew_point_2m",
        "relative_humidity_2m",
        "vapour_pressure_deficit",
    ];

    public static string NameOf(VariableName variable) =>
        Names.GetValueOrDefault(variable.ShortName, variable.ShortName);

    /// <summary>Asked for a variable that it lacks, ERA5-Land gives no error, but a real unit and nulls.</summary>
    public static OpenMeteoModel Of(VariableName variable)
    {
        string name = NameOf(variable);
        return OnLand.Contains(name) || name.StartsWith("soil_", StringComparison.Ordinal) ? Land : Era5;
    }
}
