using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;

namespace Exceed.Reporting;

/// <summary>Numbers as a scientist would say them.</summary>
internal static class Wording
{
    public const string MadeUp =
        "The data is made up: it comes from a synthetic model, and these numbers describe no real place or event.";

    public const string FluxCaveat =
        "A diagnostic of when the source moves probability, and no attribution: "
        + "its currents are gross transports that other terms nearly cancel.";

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
        value > 0.9999
            ? ">0.9999"
            : Round(
                value,
                value > 0.999 ? 4
                    : value > 0.99 ? 3
                    : 2
            );

    public static string Range(Interval range, Func<double, string> format) =>
        double.IsNaN(range.Low) ? "none" : $"{format(range.Low)} to {format(range.High)}";

    public static string Moment(DateTime time) => $"{time:HH:mm 'UTC on' d MMMM yyyy}";

    /// <summary>What stands beside every ratio.</summary>
    public static string Shift(double warming, Interval range, double spread, string units) =>
        (
            $"Warming {WithUnits(Round(warming), units)}{RangeText(range, value => Round(value))} and spread "
            + $"{WithUnits(Round(spread), units)}"
        ).Replace('-', '−');

    public static string Percent(double share) =>
        !double.IsFinite(share) ? Unknown
        : share is (> 0 and < 0.01) or (> 0.99 and < 1) ? $"{100 * share:0.0#}%"
        : $"{100 * share:0}%";

    public static string WithUnits(string number, string units) => units.Length == 0 ? number : $"{number} {units}";

    public static string Name(TailRule tail) => tail == TailRule.Linear ? "linear" : "flat";

    public static string RangeText(Interval range, Func<double, string> format) =>
        double.IsNaN(range.Low) ? "" : $" (90% range {Range(range, format)})";
}
