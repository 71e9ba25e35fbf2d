using Exceed.Reanalysis;
using Exceed.Stages.Settings;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages.Retrieving;

/// <summary>What a site asks of its data, wherever that comes from.</summary>
internal static class DataRequest
{
    private static readonly Derived<VariableName[]> Wanted = new("variables", VariablesOf, ToJson);

    public static readonly Derived<VariableName[]> Targets = new(
        "variables.target",
        site => [.. site.Get(Variables.Target).Variables],
        ToJson
    );

    /// <summary>Null for files, which are read whole, so that other years of them need no new reading.</summary>
    public static readonly Derived<Seasons?> Period = new(
        "seasons",
        site => site.Get(Kind) == DataKind.Files ? null : Seasons.Of(site),
        seasons => seasons?.ToJson() ?? JsonText.Null
    );

    /// <summary>What is read, apart from where and when.</summary>
    public static readonly Ingredient[] Reads =
    [
        Kind,
        Wanted,
        Targets,
        SiteSettings.Units,
        SiteSettings.TimeZone,
        DateFormat,
        Missing,
        DataSeed,
    ];

    /// <param name="site">It gives those of <see cref="Reads"/>.</param>
    public static ReadRequest Of(IIngredients site, Place? place) =>
        new(site.Get(Wanted), place)
        {
            Temperatures = site.Get(Targets),
            Units = site.Get(SiteSettings.Units).ToDictionary(units => units.Name, units => units.Value),
            TimeZone = site.Get(SiteSettings.TimeZone),
            DateFormat = site.Get(DateFormat),
            Missing = site.Get(Missing),
        };

    /// <summary>Every variable that the site names, once each.</summary>
    public static VariableName[] VariablesOf(Site site)
    {
        IEnumerable<WeightedSum> controls = site.Get(Variables.Controls).Select(control => control.Value.From);
        WeightedSum[] sums = [site.Get(Variables.Target), site.Get(Variables.Source).From, .. controls];
        IEnumerable<VariableName> variables = sums.SelectMany(sum => sum.Variables).Distinct();
        return [.. variables.OrderBy(variable => variable.ToString(), StringComparer.Ordinal)];
    }

    private static string ToJson(VariableName[] variables) =>
        JsonText.List(variables.Select(variable => JsonText.Of(variable.ToString())));
}
