using Exceed.Reanalysis;
using Exceed.Reanalysis.Datasets;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>
/// What the field calls a site's variables: CMIP's and CORDEX's names, then ERA5's, WRF's, CESM's and the station
/// networks'. Each list gives those that the files hold, the best first.
/// </summary>
internal sealed class KnownNames(VariableSummary[] held)
{
    // The paper's soil is the top metre.
    private const double DeepestMetres = 1;

    private static readonly string[] Air =
    [
        "tasmax",
        "tas",
        "t2m",
        "T2",
        "TREFHTMX",
        "TREFHT",
        "TA_F",
        "TA",
        "air_temperature",
        "T_HR_AVG",
        "T_DAILY_MAX",
        "tmax",
        "tx",
    ];

    // Each layer's value is its own mass of water, so layers add up.
    private static readonly string[] LayeredMass = ["mrsol", "mrlsl", "SOILLIQ"];

    private static readonly string[] Soil =
    [
        "mrsos",
        "swvl1",
        "SMOIS",
        "H2OSOI",
        "SOILWATER_10CM",
        "SWC_F_MDS_1",
        "SWC_1_1_1",
        "soil_moisture",
        "SOIL_MOISTURE_5",
        "SOIL_MOISTURE_5_DAILY",
        "sm",
        "mrso",
    ];

    private readonly string[] names = [.. held.Select(variable => variable.Name).Distinct()];

    public IEnumerable<WeightedSum> Targets => Air.SelectMany(Topmost);

    public IEnumerable<WeightedSum> Sources =>
        [.. LayeredMass.SelectMany(TopMetre), .. Era5TopMetre(), .. Soil.SelectMany(Topmost)];

    public IEnumerable<WeightedSum> Heights => Aloft(500, "zg", "z", "gh", "hgt");

    public IEnumerable<WeightedSum> Temperatures => Aloft(850, "ta", "t", "air");

    private string? NameOf(string known) => new VariableName(known).Among(names);

    private double[] LevelsOf(string name) =>
        [.. held.Where(variable => variable.Name == name).SelectMany(variable => variable.Levels).Distinct().Order()];

    // CMIP's "ta" is aloft, where a flux tower's "TA" is at the ground.
    private IEnumerable<WeightedSum> Topmost(string known)
    {
        if (NameOf(known) is not string name || Array.Exists(held, own => own.Name == name && own.LevelUnits == "hPa"))
            return [];
        double[] depths = LevelsOf(name);
        return [WeightedSum.Of(depths.Length > 1 ? $"{new VariableName(name, depths[0])}" : name)];
    }

    // Over bedrock the deeper layers are empty, so fewer are offered next.
    private IEnumerable<WeightedSum> TopMetre(string known)
    {
        if (NameOf(known) is not string name)
            return [];
        double[] depths = LevelsOf(name);
        double deepest = held.First(variable => variable.Name == name).LevelUnits switch
        {
            "m" => DeepestMetres,
            "cm" => 100 * DeepestMetres,
            _ => 0,
        };
        Named<double>[] layers =
        [
            .. depths
                .Where(depth => depth <= deepest)
                .Select(depth => new Named<double>($"{new VariableName(name, depth)}", 1)),
        ];
        return layers.Length < 2
            ? Topmost(known)
            : Enumerable.Range(0, layers.Length).Select(fewer => new WeightedSum(layers[..^fewer]));
    }

    private IEnumerable<WeightedSum> Era5TopMetre()
    {
        WeightedSum layers = Variables.PaperSource.From;
        return layers.Variables.All(layer => NameOf(layer.Name) is not null) ? [layers] : [];
    }

    // CORDEX writes the level into the name, as in zg500.
    private IEnumerable<WeightedSum> Aloft(double pressure, params string[] knownNames)
    {
        foreach (string known in knownNames)
        {
            if (NameOf(known) is string name && LevelsOf(name).Contains(pressure))
                yield return WeightedSum.Of($"{new VariableName(name, pressure)}");
            if ((NameOf($"{known}{pressure}") ?? NameOf($"{known}@{pressure}")) is string withLevel)
                yield return WeightedSum.Of(withLevel);
        }
    }
}
