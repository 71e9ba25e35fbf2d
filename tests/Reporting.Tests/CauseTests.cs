using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

/// <summary>What the finding credits, and with what.</summary>
public class CauseTests
{
    private const string Neither = "The anomaly of the soil moisture warmed";

    // The climatology is 0.25, and the window is the first three days.
    [Theory]
    [InlineData("Dry soil", 0.2, 0.19, 0.18, 0.3)]
    [InlineData("Dry soil", 0.2, double.NaN, 0.18, 0.18)]
    [InlineData("Wet soil", 0.3, 0.29, 0.28, 0.2)]
    [InlineData(Neither, 0.253, 0.23, 0.22, 0.22)]
    [InlineData(Neither, 0.24, 0.3, 0.3, 0.3)]
    [InlineData(Neither, 0.25, 0.25, 0.25, 0.25)]
    [InlineData(Neither, 0.2, double.NaN, double.NaN, 0.2)]
    public void Soil_is_dry_or_wet_only_if_it_stays_so_through_the_window(string cause, params double[] soil) =>
        Assert.StartsWith(
            cause,
            QuestionWording.Finding(Sound with { Surroundings = Sound.Surroundings with { Source = soil } })
        );

    [Fact]
    public void Soil_is_neither_if_the_simulation_took_it_the_other_way() =>
        Assert.StartsWith(
            Neither,
            QuestionWording.Finding(Sound with { Numbers = Sound.Numbers.With(Quantity.WarmingObservedSource, -0.4) })
        );

    [Fact]
    public void Soil_is_neither_if_a_weight_has_negated_it()
    {
        Surroundings negated = Sound.Surroundings with
        {
            Source = [-0.2, -0.19, -0.18, -0.18],
            Climatology = [-0.25, -0.25, -0.25, -0.25],
        };
        Assert.StartsWith(Neither, QuestionWording.Finding(Sound with { Surroundings = negated }));
    }

    [Theory]
    [InlineData("SM", "", "Dry soil")]
    [InlineData("soil_moisture", "%", "Dry soil")]
    [InlineData("theta", "m³/m³", "Dry soil")]
    [InlineData("soil_temperature", "°C", "The anomaly of the source (soil_temperature)")]
    [InlineData("Tsoil", "", "The anomaly of the source (Tsoil)")]
    [InlineData("soil_moisture_deficit", "m³/m³", "The anomaly of the source (soil_moisture_deficit)")]
    public void Only_soil_moisture_is_called_dry(string variable, string units, string cause)
    {
        DataUse[] data = [Sound.Data[0], new("source", variable, units, 48, 2), Sound.Data[2]];
        Assert.StartsWith(cause, QuestionWording.Finding(Sound with { Data = data }));
    }

    [Fact]
    public void A_temperature_of_the_ground_is_not_called_the_air()
    {
        DataUse[] data = [Sound.Data[0] with { Variable = "skt" }, .. Sound.Data[1..]];
        Assert.StartsWith("Dry soil warmed the target", QuestionWording.Finding(Sound with { Data = data }));
    }
}
