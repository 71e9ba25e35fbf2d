using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Cleaning;

/// <summary>Temperatures to °C and geopotential to metres. Anything else stays as it is.</summary>
public static class Units
{
    public const string Celsius = "°C";
    public const string Metres = "m";
    public const string VolumeFraction = "m³/m³";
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

    internal static bool IsHeight(VariableName variable, string? units) =>
        units == Metres && variable.ShortName is "z" or "gh" or "zg" or "hgt";

    internal static Piece Convert(Piece piece, ReadRequest request)
    {
        VariableName variable = piece.Asked;
        string? declared = request.Units.GetValueOrDefault(variable.ToString())
            ?? request.Units.GetValueOrDefault(variable.Name);
        string written = (declared ?? piece.Units ?? "").Trim();
        written = written is "-" or "unknown" ? "" : written;
        bool isEra5Temperature =
            variable.ShortName
                is "t2m"
                    or "d2m"
                    or "skt"
                    or "sst"
                    or "mx2t"
                    or "mn2t"
                    or "stl1"
                    or "stl2"
                    or "stl3"
                    or "stl4"
            || (variable.ShortName == "t" && (variable.Level ?? piece.Level) is not null);
        bool isTemperature = isEra5Temperature || request.Temperatures.Contains(variable);
        Kind kind = KindOf(written);

        if (written.Length == 0)
        {
            // No air is as hot as 150 °C or as cold as 150 K, and no pressure level lies at ten times its usual height.
            double typical = Plausibility.Quantile(piece.Values, 0.5);
            double highestHeight = (variable.Level ?? piece.Level) is double level
                ? 3 * (7400 * Math.Log(1013.25 / level) + 30)
                : 35_000;
            kind =
                isTemperature ? (typical > 150 ? Kind.Kelvin : Kind.Celsius)
                : variable.ShortName == "z" && typical > highestHeight ? Kind.Geopotential
                : variable.ShortName == "z" && variable.Level is not null ? Kind.Metres
                : variable.ShortName.StartsWith("swvl", StringComparison.Ordinal) ? Kind.VolumeFraction
                : Kind.Other;
            if (kind == Kind.Kelvin && !isEra5Temperature)
            {
                piece = piece with
                {
                    Notes =
                    [
                        .. piece.Notes,
                        $"{variable} has no unit, and was read as kelvin because its values are near "
                            + $"{typical:0}. If that is wrong, set data.units.",
                    ],
                };
            }
        }
        else if (isTemperature && declared is null && kind is not (Kind.Kelvin or Kind.Celsius or Kind.Fahrenheit))
        {
            throw new ReadException(
                $"{piece.Origin}: the unit \"{written}\" of {variable} is not known as a temperature's. "
                    + $"Settle it with data.units, as in units: {{{variable.Name}: K}} "
                    + "(or degC, degF). Any other unit given there is kept as it is."
            );
        }

        return kind switch
        {
            Kind.Kelvin => Rescaled(piece, Freezing, 1, Celsius),
            Kind.Fahrenheit => Rescaled(piece, 32, 1.8, Celsius),
            Kind.Geopotential => Rescaled(piece, 0, Gravity, Metres),
            _ => piece with
            {
                Units = kind switch
                {
                    Kind.Celsius => Celsius,
                    Kind.Metres => Metres,
                    Kind.VolumeFraction => VolumeFraction,
                    _ => written,
                },
            },
        };
    }

    private static Piece Rescaled(Piece piece, double zero, double perUnit, string units)
    {
        var values = new double[piece.Values.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = (piece.Values[i] - zero) / perUnit;
        return piece with { Values = values, Resolution = piece.Resolution / perUnit, Units = units };
    }

    private static Kind KindOf(string units)
    {
        // Only ASCII letters, digits and strokes count, so a degree sign may be in any code page, or garbled.
        string plain = string.Concat(
                units
                    .Replace('²', '2')
                    .Replace('³', '3')
                    .Replace('℃', 'c')
                    .Replace('℉', 'f')
                    .Replace('K', 'k')
                    .Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '/')
            )
            .ToLowerInvariant();
        plain = plain
            .Replace("degrees", "", StringComparison.Ordinal)
            .Replace("degree", "", StringComparison.Ordinal)
            .Replace("deg", "", StringComparison.Ordinal);
        return plain switch
        {
            "k" or "kelvin" or "kelvins" => Kind.Kelvin,
            "c" or "oc" or "celsius" or "centigrade" => Kind.Celsius,
            "f" or "fahrenheit" => Kind.Fahrenheit,
            "m2s2" or "m2/s2" => Kind.Geopotential,
            "m" or "gpm" or "metre" or "metres" or "meter" or "meters" => Kind.Metres,
            "m3m3" or "m3/m3" or "m/m" or "cm3/cm3" or "cm3cm3" => Kind.VolumeFraction,
            _ => Kind.Other,
        };
    }
}
