using System.Globalization;

namespace Exceed.Reanalysis;

/// <summary>A variable or column, with its pressure level in hPa if it has one: "z@500".</summary>
public sealed record VariableName(string Name, double? Level = null)
{
    // ERA5's short name first, then what the services and converters call the same thing.
    private static readonly string[][] Synonyms =
    [
        ["t2m", "2t", "VAR_2T", "2m_temperature", "temperature_2m"],
        ["d2m", "2d", "VAR_2D", "2m_dewpoint_temperature", "dew_point_2m"],
        ["swvl1", "volumetric_soil_water_layer_1", "volumetric_soil_water_level_1", "soil_moisture_0_to_7cm"],
        ["swvl2", "volumetric_soil_water_layer_2", "volumetric_soil_water_level_2", "soil_moisture_7_to_28cm"],
        ["swvl3", "volumetric_soil_water_layer_3", "volumetric_soil_water_level_3", "soil_moisture_28_to_100cm"],
        ["swvl4", "volumetric_soil_water_layer_4", "volumetric_soil_water_level_4", "soil_moisture_100_to_255cm"],
        ["z", "geopotential"],
        ["t", "temperature"],
    ];

    /// <summary>The name in lower case, or ERA5's short name if it is a synonym of one.</summary>
    public string ShortName => ShortNameOf(Name);

    internal bool IsSoilWater => ShortName.StartsWith("swvl", StringComparison.Ordinal);

    public static VariableName Parse(string text)
    {
        int at = text.LastIndexOf('@');
        ReadOnlySpan<char> suffix = at > 0 ? text.AsSpan(at + 1) : [];
        return double.TryParse(suffix, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double level)
            ? new VariableName(text[..at].Trim(), level)
            : new VariableName(text.Trim());
    }

    public override string ToString() => Level is null ? Name : $"{Name}@{Level}";

    /// <summary>
    /// Which of a file's names is meant: the same, or else the only one that differs by case or is a synonym.
    /// </summary>
    public string? Among(IReadOnlyCollection<string> names)
    {
        if (names.Contains(Name))
            return Name;
        string[] alike = [.. names.Where(name => ShortNameOf(name) == ShortName).Distinct()];
        return alike.Length == 1 ? alike[0] : null;
    }

    private static string ShortNameOf(string name)
    {
        foreach (string[] group in Synonyms)
        {
            if (Array.Exists(group, synonym => synonym.Equals(name, StringComparison.OrdinalIgnoreCase)))
                return group[0];
        }
        return name.ToLowerInvariant();
    }
}
