using System.Globalization;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Cleaning;

/// <summary>Temperatures to °C and geopotential to metres. Anything else stays as it is.</summary>
public static partial class Units
{
    public const string Celsius = "°C";
    public const string Metres = "m";
    public const string VolumeFraction = "m³/m³";

    // An isothermal atmosphere has the pressure p at the height ScaleHeight × ln(SeaLevelPressure / p), in m and hPa.
    internal const double ScaleHeight = 7400;
    internal const double SeaLevelPressure = 1013.25;

    private const double Gravity = 9.80665;
    private const double Freezing = 273.15;

    private enum Kind
    {
        Other,
        Kelvin,
        Celsius,
        Fahrenheit,
        Geopotential,
        Metres,
        VolumeFraction,
    }

    /// <summary>Of water over an area, as a layer of soil holds it.</summary>
    public static bool IsMassOfWater(string units) =>
        units == "mm" || units.StartsWith("kg", StringComparison.Ordinal) && units.Contains('2');

    internal static bool IsHeight(VariableName variable, string? units) =>
        units == Metres && variable.Known is { Measure: Measure.Height };

    internal static Piece Convert(Piece piece, ReadRequest request)
    {
        VariableName variable = piece.Asked;
        string? declared = request.UnitsKeyOf(variable) is string key ? request.Units[key] : null;
        string written = (declared ?? piece.Units ?? "").Trim();
        bool isTemperature = IsSurelyTemperature(piece) || request.Temperatures.Contains(variable);
        if (written is "" or "-" or "unknown")
            return ConvertByMagnitude(piece, isTemperature);

        if (
            Scaled().Match(written) is { Success: true } scaled
            && KindOf(scaled.Groups["unit"].Value)
                is Kind.Kelvin
                    or Kind.Celsius
                    or Kind.Fahrenheit
                    or Kind.VolumeFraction
        )
        {
            written = scaled.Groups["unit"].Value;
            piece = Rescaled(piece, zero: 0, PerUnit(scaled), written);
        }

        Kind kind = KindOf(written);
        if (isTemperature && declared is null && kind is not (Kind.Kelvin or Kind.Celsius or Kind.Fahrenheit))
        {
            throw new ReadException(
                $"{piece.Origin}: the unit \"{written}\" of {variable} is not known as a temperature's. "
                    + $"Settle it with data.units, as in units: {{{variable.Name}: K}} (or degC, degF). "
                    + "Any other unit given there is kept as it is."
            );
        }
        return ConvertFrom(kind, piece, written);
    }

    private static double PerUnit(Match scaled) =>
        scaled.Groups["factor"].Success
            ? 1 / double.Parse(scaled.Groups["factor"].Value, CultureInfo.InvariantCulture)
            : Math.Pow(10, Math.Max(1, scaled.Groups["zeros"].Length));

    // As in 0.1 degC, 1/10 °C and tenths of degrees C.
    [GeneratedRegex(
        @"^((?<factor>0?\.0{0,5}1|1e-0?[1-6])|1/1(?<zeros>0{1,6})|tenths?( of)?( an?)?)[\s*]*(?<unit>.+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scaled();

    /// <summary>In hPa, if it is asked for, or the file or the name says it.</summary>
    internal static double? LevelOf(Piece piece) => piece.Asked.Level ?? piece.Level ?? piece.Asked.Known?.Level;

    private static KnownVariable? KnownOf(Piece piece) => (piece.Asked with { Level = LevelOf(piece) }).Known;

    // A short name such as "t" or "tx" may be anything in a user's own table.
    private static bool IsSurelyTemperature(Piece piece) =>
        KnownOf(piece) is { Units: KnownVariables.Kelvin } or { Measure: Measure.AirAloft, Level: not null };

    private static Piece ConvertByMagnitude(Piece piece, bool isTemperature)
    {
        double typical = Plausibility.Quantile(piece.Values, 0.5);
        Kind kind = GuessKind(piece, typical, isTemperature);

        // Kelvin is no guess for a product that has it.
        bool isGuess = isTemperature && !(kind == Kind.Kelvin && IsSurelyTemperature(piece));
        if (isGuess && kind == Kind.Kelvin)
        {
            string note =
                $"{piece.Asked} has no unit, and was read as kelvin because its values are near {typical:0}. "
                + "If that is wrong, set data.units, as in 0.1 degC for tenths of a degree.";
            piece = piece with { Notes = [.. piece.Notes, note] };
        }
        Piece converted = ConvertFrom(kind, piece, kind == Kind.Other ? UsualUnits(piece, typical) : "");
        if (isGuess)
            Plausibility.RequireEarthly(converted, guessed: kind == Kind.Kelvin ? "kelvin" : Celsius);
        return converted;
    }

    // Products give pressure in Pa, hPa or kPa under one name, and the ground is never at under a third of an atmosphere.
    private static string UsualUnits(Piece piece, double typical) =>
        (KnownOf(piece), typical) switch
        {
            ({ Measure: Measure.Pressure }, > 30_000 and < 110_000) => "Pa",
            ({ Measure: Measure.Pressure }, > 300 and < 1100) => "hPa",
            ({ Measure: Measure.Pressure }, > 30 and < 110) => "kPa",
            (var known, _) => known?.Units ?? "",
        };

    // No air is as hot as 150 °C or as cold as 150 K, and no pressure level lies at ten times its usual height.
    private static Kind GuessKind(Piece piece, double typical, bool isTemperature)
    {
        if (isTemperature)
            return typical > 150 ? Kind.Kelvin : Kind.Celsius;
        KnownVariable? known = KnownOf(piece);
        if (known is not { Measure: Measure.Height })
            return KindOf(known?.Units ?? "");
        double highestHeight = LevelOf(piece) is double level
            ? 3 * (ScaleHeight * Math.Log(SeaLevelPressure / level) + 30)
            : 35_000;
        if (typical > highestHeight)
            return Kind.Geopotential;
        return LevelOf(piece) is null ? KindOf(known.Units ?? "") : Kind.Metres;
    }

    private static Piece ConvertFrom(Kind kind, Piece piece, string written) =>
        kind switch
        {
            Kind.Kelvin => Rescaled(piece, Freezing, 1, Celsius),
            Kind.Fahrenheit => Rescaled(piece, 32, 1.8, Celsius),
            Kind.Geopotential => Rescaled(piece, 0, Gravity, Metres),
            Kind.Celsius => piece with { Units = Celsius },
            Kind.Metres => piece with { Units = Metres },
            Kind.VolumeFraction => piece with { Units = VolumeFraction },
            _ => piece with { Units = written },
        };

    private static Piece Rescaled(Piece piece, double zero, double perUnit, string units)
    {
        var values = new double[piece.Values.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = (piece.Values[i] - zero) / perUnit;
        return piece with { Values = values, Resolution = piece.Resolution / perUnit, Units = units };
    }

    private static Kind KindOf(string units)
    {
        // Only ASCII letters, digits and strokes count, so a degree sign or a power may be garbled.
        string spelledOut = units.Replace('²', '2').Replace('³', '3').Replace('℃', 'c').Replace('℉', 'f');
        string plain = string.Concat(spelledOut.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '/'))
            .ToLowerInvariant()
            .Replace("degrees", "", StringComparison.Ordinal)
            .Replace("degree", "", StringComparison.Ordinal)
            .Replace("deg", "", StringComparison.Ordinal);
        return plain switch
        {
            "k" or "kelvin" or "kelvins" => Kind.Kelvin,
            "c" or "oc" or "celsius" or "centigrade" => Kind.Celsius,
            "f" or "fahrenheit" => Kind.Fahrenheit,
            "m2s2" or "m2/s2" => Kind.Geopotential,
            "m/s" or "ms2" when units is ['m', '\uFFFD', ..] => Kind.Geopotential,
            "m" or "gpm" or "metre" or "metres" or "meter" or "meters" => Kind.Metres,
            "m3m3" or "m3/m3" or "m/m" or "cm3/cm3" or "cm3cm3" => Kind.VolumeFraction,
            "mm3" or "cm/cm" or "cmcm3" when units.Contains('\uFFFD') => Kind.VolumeFraction,
            _ => Kind.Other,
        };
    }
}
