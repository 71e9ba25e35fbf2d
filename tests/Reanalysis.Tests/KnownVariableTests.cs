namespace Exceed.Reanalysis.Tests;

public sealed class KnownVariableTests : ReaderTest
{
    [Theory]
    [InlineData("temperature_2m_max", Measure.AirMaximum, "daily maximum 2 m air temperature")]
    [InlineData("T2M_MAX", Measure.AirMaximum, "daily maximum 2 m air temperature")]
    [InlineData("temperature_2m_min", Measure.OtherTemperature, "daily minimum 2 m air temperature")]
    [InlineData("TA", Measure.Air, "air temperature")]
    [InlineData("ta@850", Measure.AirAloft, "air temperature at 850 hPa")]
    [InlineData("temperature_850hPa", Measure.AirAloft, "air temperature at 850 hPa")]
    [InlineData("H500", Measure.Height, "geopotential height at 500 hPa")]
    [InlineData("HGT_500mb", Measure.Height, "geopotential height at 500 hPa")]
    [InlineData("air_temperature@2", Measure.Air, "air temperature")]
    [InlineData("volumetric_soil_water_layer_2_mean", Measure.LayerWater, "daily mean soil moisture from 7 to 28 cm")]
    [InlineData("volumetric_soil_water_layer_2_max", Measure.Other, "daily maximum soil moisture from 7 to 28 cm")]
    [InlineData("W_SO@0.05", Measure.SoilWater, "soil moisture")]
    [InlineData("u_component_of_wind_10m_mean", Measure.EastwardWind, "daily mean eastward wind")]
    [InlineData("u100", null, null)]
    [InlineData("H", null, null)]
    public void A_name_tells_what_a_variable_is(string name, Measure? quantity, string words)
    {
        KnownVariable known = VariableName.Parse(name).Known;
        Assert.Equal((quantity, words), (known?.Measure, known?.Words));
    }

    [Fact]
    public void No_name_is_in_two_rows() => Assert.Distinct(KnownVariables.All.SelectMany(row => row.Names));

    [Theory]
    [InlineData("Tair_f_inst", 300.15, 27, "°C")]
    [InlineData("T850", 280.15, 7, "°C")]
    [InlineData("z500", 9.80665 * 5700, 5700, "m")]
    [InlineData("H500", 5700, 5700, "m")]
    [InlineData("volumetric_soil_water_layer_1_mean", 0.3, 0.3, "m³/m³")]
    [InlineData("RootMoist_inst", 250, 250, "kg m-2")]
    [InlineData("surface_pressure_mean", 94.2, 94.2, "kPa")]
    [InlineData("surface_pressure_mean", 942, 942, "hPa")]
    [InlineData("tx", 250, 250, "")]
    public void A_column_without_a_unit_has_its_products(string name, double written, double value, string units)
    {
        Series read = Read(Ask(name), Save($"time,{name}\n2003-08-01,{written}\n2003-08-02,{written}\n"));

        Assert.Equal(value, read.Values[0], 1e-9);
        Assert.Equal(units, read.Units);
    }
}
