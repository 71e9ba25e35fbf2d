using System.Text.Json.Serialization;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>What a site asks of its data, apart from where and when.</summary>
internal sealed record DataSpec(
    [property: JsonPropertyName("data.kind")] DataKind Kind,
    [property: JsonPropertyName("variables")] WantedVariables Wanted,
    [property: JsonPropertyName("variables.target")] VariableName[] Targets,
    [property: JsonPropertyName("data.units")] Named<string>[] Units,
    [property: JsonPropertyName("data.time_zone")] string? TimeZone,
    [property: JsonPropertyName("data.date_format")] string? DateFormat,
    [property: JsonPropertyName("data.missing")] string[] Missing,
    [property: JsonPropertyName("data.columns")] string[] Columns,
    [property: JsonPropertyName("data.seed")] long Seed,
    [property: JsonPropertyName("data.warming")] double Warming
)
{
    /// <summary>Whether any of it comes from a service.</summary>
    public bool Downloads => Kind.IsService() || Wanted.Aloft.Length > 0;

    public static DataSpec Of(Site site) =>
        new(
            site.Get(SiteSettings.Kind),
            WantedVariables.Of(site),
            [.. site.Get(Variables.Target).Variables],
            site.Get(SiteSettings.Units),
            site.Get(SiteSettings.TimeZone),
            site.Get(SiteSettings.DateFormat),
            site.Get(SiteSettings.Missing),
            site.Get(SiteSettings.Columns),
            site.Get(SiteSettings.DataSeed),
            site.Get(SiteSettings.DataWarming)
        );

    /// <summary>Of a made-up season's air, in °C. There is none before the observations begin.</summary>
    public double WarmingIn(int year) => year < Gistemp.Series.FirstYear ? 0 : Warming * Gistemp.Series.At(year);

    /// <summary>What is asked of data.kind.</summary>
    public ReadRequest RequestAt(Place? place) =>
        new(Wanted.OfKind, place)
        {
            Temperatures = Targets,
            IsBesideService = Wanted.Aloft.Length > 0,
            Units = Units.ToDictionary(units => units.Name, units => units.Value),
            TimeZone = TimeZone,
            DateFormat = DateFormat,
            Missing = Missing,
            Columns = Columns,
        };

    /// <summary>What is asked of data.aloft, to which the settings for files do not apply.</summary>
    public ReadRequest AloftRequestAt(Place? place) => new(Wanted.Aloft, place) { Temperatures = Targets };
}
