using static Exceed.Reanalysis.Measure;

namespace Exceed.Reanalysis;

/// <summary>
/// The names and units that the field's products use: ERA5 and ECMWF's GRIB 2, CMIP and CORDEX, CESM, WRF, ICON, MERRA-2
/// and NASA POWER, GLDAS and NLDAS, NCEP, Open-Meteo, and the networks of stations. Of rows of one quantity, a new site
/// prefers the earlier. <see cref="VariableName.Known"/> adds the usual endings, such as Caravan's.
/// </summary>
public static class KnownVariables
{
    public const string SoilWords = "soil moisture";

    internal const string Kelvin = "K";
    private const string Volume = "m3 m-3";
    private const string Mass = "kg m-2";
    private const string Speed = "m s-1";

    private const string MaximumWords = "daily maximum air temperature";
    private const string AirWords = "air temperature";
    private const string HeightWords = "geopotential height";
    private const string RootZoneWords = "root-zone soil moisture";
    private const string SurfaceSoilWords = "surface soil moisture";

    public static readonly IReadOnlyList<KnownVariable> All =
    [
        new(AirMaximum, MaximumWords, "tasmax", "TREFHTMX", "T2MMAX", "TMAX_2M", "mx2t24") { Units = Kelvin },
        new(AirMaximum, MaximumWords, "T_DAILY_MAX", "tmax", "tx"),
        Era5(Air, "2 m air temperature", Kelvin, "t2m", "2t", "VAR_2T", "2m_temperature", "temperature_2m"),
        new(Air, AirWords, "tas", "T2", "TREFHT", "T_2M", "T2MMEAN", "avg_t2m") { Units = Kelvin },
        new(Air, AirWords, "Tair_f_inst", "Tair_f_tavg", "TMP_2maboveground") { Units = Kelvin },
        new(Air, "maximum air temperature", "mx2t", "mx2t3", "mx2t6") { Units = Kelvin },
        new(Air, AirWords, "TA_F", "TA", "air_temperature", "Tair", "T_HR_AVG", "T_DAILY_MEAN", "tmean", "tavg", "tg"),
        new(OtherTemperature, "minimum air temperature", "mn2t", "tasmin", "TREFHTMN", "T2MMIN") { Units = Kelvin },
        Era5(
            OtherTemperature,
            "2 m dew point",
            Kelvin,
            "d2m",
            "2d",
            "VAR_2D",
            "2m_dewpoint_temperature",
            "dew_point_2m"
        ),
        new(OtherTemperature, "skin temperature", "skt") { Units = Kelvin },
        new(OtherTemperature, "sea surface temperature", "sst") { Units = Kelvin },
        new(OtherTemperature, "soil temperature", "stl1", "stl2", "stl3", "stl4") { Units = Kelvin },
        //
        Era5(AirAloft, AirWords, units: null, "t", "temperature"),
        new(AirAloft, AirWords, "ta", "air", "TMP", "temp"),
        Era5(Height, HeightWords, units: null, "z", "geopotential"),
        new(Height, HeightWords, "zg", "gh", "hgt", "geopotential_height") { Units = "m" },
        new(Height, HeightWords, "FI") { Units = "m2 s-2" },
        //
        new(RootZoneWater, RootZoneWords, "RZMC", "SMrz", "SMroot", "sm_rootzone") { Units = Volume },
        new(RootZoneWater, "soil moisture in the top metre", "soil_moisture_0_to_100cm") { Units = Volume },
        new(RootZoneWater, RootZoneWords, "RootMoist_inst", "SoilMoist_RZ_tavg", "SoilM_0_100cm") { Units = Mass },
        new(RootZoneWater, "root-zone soil wetness", "GWETROOT"),
        Era5Layer(0, 7, "swvl1", "soil_moisture_0_to_7cm"),
        Era5Layer(7, 28, "swvl2", "soil_moisture_7_to_28cm"),
        Era5Layer(28, 100, "swvl3", "soil_moisture_28_to_100cm"),
        Era5Layer(100, 289, "swvl4", "soil_moisture_100_to_255cm"),
        Layer(0, 10, Mass, "SoilMoi0_10cm_inst", "SoilM_0_10cm", "mrsos", "SOILWATER_10CM"),
        Layer(10, 40, Mass, "SoilMoi10_40cm_inst", "SoilM_10_40cm"),
        Layer(40, 100, Mass, "SoilMoi40_100cm_inst", "SoilM_40_100cm"),
        Layer(0, 10, Volume, "SoilMoi00_10cm_tavg", "SOILW_0M0D1mbelowground"),
        Layer(10, 40, Volume, "SoilMoi10_40cm_tavg", "SOILW_0D1M0D4mbelowground"),
        Layer(40, 100, Volume, "SoilMoi40_100cm_tavg", "SOILW_0D4M1mbelowground"),
        Sensor(5, 0, 7.5),
        Sensor(10, 7.5, 15),
        Sensor(20, 15, 35),
        Sensor(50, 35, 75),
        Sensor(100, 75, 100),
        new(SoilWater, SoilWords, "mrsol", "mrlsl", "SOILLIQ", "w_so") { Units = Mass },
        new(SoilWater, SoilWords, "vsw") { Units = Volume, NumberedLayers = [7, 28, 100, 289] },
        new(SoilWater, SoilWords, "SMOIS") { NumberedLayers = [10, 40, 100, 200] },
        new(SoilWater, SoilWords, "soilw", "H2OSOI", "SWC_F_MDS_1", "SWC_1_1_1", "soil_moisture", "sm"),
        new(SoilWater, SurfaceSoilWords, "SFMC", "SMs", "SMsurf", "sm_surface") { Units = Volume },
        new(SoilWater, SurfaceSoilWords, "SoilMoist_S_tavg") { Units = Mass },
        new(SoilWater, "surface soil wetness", "GWETTOP"),
        new(SoilWater, "total soil moisture", "mrso") { Units = Mass },
        //
        new(Pressure, "sea-level pressure", "msl", "psl", "slp", "prmsl", "PMSL", "pressure_msl"),
        new(Pressure, "sea-level pressure", "mean_sea_level_pressure"),
        new(Pressure, "surface pressure", "sp", "surface_pressure", "ps", "PSFC", "pres", "PA_F", "PA"),
        new(Pressure, "surface pressure", "Psurf_f_inst", "Psurf_f_tavg", "PSurf"),
        new(EastwardWind, "eastward wind", "u10", "10u", "uas", "U10M", "U_10M", "uwnd", "Wind_E") { Units = Speed },
        new(EastwardWind, "eastward wind", "u_component_of_wind_10m", "10m_u_component_of_wind") { Units = Speed },
        new(NorthwardWind, "northward wind", "v10", "10v", "vas", "V10M", "V_10M", "vwnd", "Wind_N") { Units = Speed },
        new(NorthwardWind, "northward wind", "v_component_of_wind_10m", "10m_v_component_of_wind") { Units = Speed },
        new(WindSpeed, "wind speed", "si10", "sfcWind", "wind_speed_10m", "WS10M", "WS2M", "WS_F", "WS"),
        new(WindSpeed, "wind speed", "Wind_f_inst", "Wind_f_tavg") { Units = Speed },
        new(Other, "precipitation", "tp", "total_precipitation", "precipitation", "pr"),
        new(Other, "cloud cover", "tcc", "cloud_cover", "clt"),
        new(Other, "downward solar radiation", "ssrd", "shortwave_radiation", "rsds"),
    ];

    /// <summary>The row that has just this name, or else the first that has it in other letters.</summary>
    internal static KnownVariable? Named(string name) =>
        All.FirstOrDefault(row => row.Names.Contains(name))
        ?? All.FirstOrDefault(row => row.Names.Contains(name, StringComparer.OrdinalIgnoreCase));

    private static KnownVariable Era5(Measure quantity, string words, string? units, params string[] names) =>
        new(quantity, words, names) { Units = units, IsEra5 = true };

    private static KnownVariable Era5Layer(double top, double bottom, string name, string atOpenMeteo)
    {
        string[] atCds = [$"volumetric_soil_water_layer_{name[^1]}", $"volumetric_soil_water_level_{name[^1]}"];
        return Layer(top, bottom, Volume, [name, .. atCds, atOpenMeteo]) with { IsEra5 = true };
    }

    private static KnownVariable Layer(double top, double bottom, string units, params string[] names) =>
        new(LayerWater, $"{SoilWords} from {top} to {bottom} cm", names) { Units = units, Centimetres = (top, bottom) };

    // USCRN's. Each stands for the soil that is nearer to it than to the next.
    private static KnownVariable Sensor(int depth, double top, double bottom) =>
        Layer(top, bottom, Volume, $"SOIL_MOISTURE_{depth}", $"SOIL_MOISTURE_{depth}_DAILY") with
        {
            Words = $"{SoilWords} at {depth} cm",
        };
}
