using System.Text.RegularExpressions;

namespace Exceed.Reanalysis;

/// <summary>Finds a name among <see cref="KnownVariables"/>, with a day's statistic or a level at its end.</summary>
internal static partial class KnownEndings
{
    // The upper air's names mean other things at the ground, and these mean the upper air only with a level.
    private static readonly Dictionary<string, string> WithLevel = new(StringComparer.OrdinalIgnoreCase)
    {
        ["H"] = "zg",
        ["TA"] = "ta",
        ["air_temperature"] = "ta",
    };

    /// <param name="level">The one that is asked for after an @.</param>
    public static KnownVariable? Find(string name, double? level)
    {
        if (level is { } pressure && Aloft(name, pressure) is { } aloft)
            return aloft;
        if (KnownVariables.Named(name) is { } plain)
            return plain;
        if (Daily().Match(name) is { Success: true } daily && Find(daily.Groups["stem"].Value, level) is { } stem)
            return OfDays(stem, daily.Groups["statistic"].Value.ToLowerInvariant());
        if (Levelled().Match(name) is { Success: true } levelled)
            return Aloft(levelled.Groups["stem"].Value, int.Parse(levelled.Groups["level"].Value));
        return null;
    }

    private static KnownVariable? Aloft(string name, double pressure)
    {
        KnownVariable? row = KnownVariables.Named(WithLevel.GetValueOrDefault(name, name));
        if (row is not { Measure: Measure.Height or Measure.AirAloft } || pressure is < 100 or > 1000)
            return null;
        return row with { Level = pressure, Words = $"{row.Words} at {pressure} hPa" };
    }

    // A day's extreme of anything but the air near the ground is of no use to a new site.
    private static KnownVariable OfDays(KnownVariable stem, string statistic)
    {
        bool isAtGround = stem.Measure is Measure.Air || stem is { Measure: Measure.AirAloft, Level: null };
        (string words, Measure quantity) = statistic switch
        {
            "mean" => ("mean", isAtGround ? Measure.Air : stem.Measure),
            "max" when isAtGround => ("maximum", Measure.AirMaximum),
            "max" => ("maximum", stem.IsTemperature ? Measure.OtherTemperature : Measure.Other),
            "min" => ("minimum", stem.IsTemperature ? Measure.OtherTemperature : Measure.Other),
            _ => ("total", Measure.Other),
        };
        return stem with { Measure = quantity, Words = $"daily {words} {stem.Words}" };
    }

    // As Caravan, Open-Meteo, Earth Engine and NASA POWER name a day's statistics.
    [GeneratedRegex("^(?<stem>.+)_(?<statistic>mean|max|min|sum)$", RegexOptions.IgnoreCase)]
    private static partial Regex Daily();

    // As in zg500, H500, HGT_500mb and temperature_850hPa.
    [GeneratedRegex("^(?<stem>.+?)[_ @]?(?<level>[0-9]{3,4})[_ ]?(hPa|mb)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Levelled();
}
