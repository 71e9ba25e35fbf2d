using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Statements;

/// <summary>Numbers as a scientist would say them.</summary>
internal static class Wording
{
    /// <summary>What tells the replayed warming from the mean one, below.</summary>
    public const string InOwnWeather = "in the weather that the event had";

    public const string MeanOverWeather = "the mean over the weather that could have followed";

    public const string MadeUp =
        "The data is made up: it comes from a synthetic model, and these numbers describe no real place or event.";

    public const string FluxCaveat =
        "A diagnostic of when the source moves probability, and no attribution: "
        + "its currents are gross transports that other terms nearly cancel.";

    public const string NoForecast = "This is not a weather forecast.";

    public const string Withheld = "withheld";

    public const string Unknown = "unknown";

    /// <summary>To a few significant digits, with an exponent only where the number needs one.</summary>
    public static string Round(double value, int digits = 2)
    {
        if (!double.IsFinite(value))
            return double.IsPositiveInfinity(value) ? ">1e308" : Unknown;
        if (value == 0)
            return "0";
        value = double.Parse(value.ToString($"E{digits - 1}"));
        int magnitude = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return magnitude is < -4 or > 5
            ? value.ToString("0." + new string('#', digits - 1) + "e0")
            : value.ToString($"N{Math.Max(0, digits - 1 - magnitude)}");
    }

    /// <summary>Near 1, with a digit more, so that 1.04 does not read as no effect.</summary>
    public static string Ratio(double value) => Round(value, value is > 1 and < 2 ? 3 : 2);

    /// <summary>With the digits that keep a fraction just short of 1 from reading as 1.</summary>
    public static string Fraction(double value) =>
        value switch
        {
            > 0.9999 => ">0.9999",
            > 0.999 => Round(value, 4),
            > 0.99 => Round(value, 3),
            _ => Round(value, 2),
        };

    public static string Range(Interval range, Func<double, string> format) =>
        range switch
        {
            { IsKnown: false } => "none",
            { High: double.PositiveInfinity } => $"{format(range.Low)} or more",
            { Low: double.NegativeInfinity } => $"{format(range.High)} or less",
            _ => $"{format(range.Low)} to {format(range.High)}",
        };

    public static string Moment(CalendarTime time) => $"{time:HH:mm 'UTC on' d MMMM yyyy}";

    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string Listed(IEnumerable<string> items, string conjunction = "and") =>
        items.ToArray() switch
        {
            [.. { Length: > 0 } first, var last] => $"{string.Join(", ", first)} {conjunction} {last}",
            var few => string.Concat(few),
        };

    public static string Capitalised(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>With decimals only where it would otherwise read as 0% or 100%.</summary>
    public static string Percent(double share)
    {
        if (!double.IsFinite(share))
            return Unknown;
        bool isNearAnEnd = share is (> 0 and < 0.01) or (> 0.99 and < 1);
        return isNearAnEnd ? $"{100 * share:0.0#}%" : $"{100 * share:0}%";
    }

    /// <summary>A result with its units: "1.7 °C".</summary>
    public static string Rounded(double value, string units, int digits = 2) => WithUnits(Round(value, digits), units);

    /// <summary>A setting, such as a threshold, with its units: "36.25 °C".</summary>
    public static string Unrounded(double value, string units) => WithUnits($"{value:G6}", units);

    /// <summary>The name of an axis or a column: "Threshold (°C)".</summary>
    public static string Labelled(string quantity, string units) =>
        units.Length == 0 ? quantity : $"{quantity} ({units})";

    /// <summary>In a table, a dash stands for what is unknown.</summary>
    public static string OrDash(string cell) => cell == Unknown ? "-" : cell;

    public static string MarkedTitle(string title, bool synthetic) => synthetic ? $"{title} (made-up data)" : title;

    public static string WithUnits(string number, string units) => units.Length == 0 ? number : $"{number} {units}";

    public static string Name(TailRule tail) => tail == TailRule.Linear ? "linear" : "flat";

    public static string RangeText(Interval range, Func<double, string> format) =>
        range.IsKnown ? $" (90% range {Range(range, format)})" : "";
}
