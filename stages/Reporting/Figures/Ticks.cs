using ScottPlot.TickGenerators;

namespace Exceed.Reporting.Figures;

/// <summary>Ticks are placed here, because ScottPlot's own skip decades on a logarithmic axis.</summary>
internal static class Ticks
{
    public static NumericManual Linear(double low, double high, int most = 6)
    {
        var ticks = new NumericManual();
        EachRoundValue(low, high, most, ticks.AddMajor);
        return ticks;
    }

    /// <summary>For an axis of log10 values.</summary>
    public static NumericManual Logarithmic(double low, double high, int most = 6)
    {
        var ticks = new NumericManual();
        if (high - low < 0.7)
        {
            EachRoundValue(Math.Pow(10, low), Math.Pow(10, high), most, (value, label) =>
                ticks.AddMajor(Math.Log10(value), Math.Abs(low) < 4 ? label : $"{value:0.##e0}")
            );
            return ticks;
        }
        int every = (int)Math.Max(1, RoundStep((high - low) / most));
        bool asPowers = low < -3.5 || high >= 4;
        for (int decade = (int)Math.Floor(low / every) * every; decade <= high; decade += every)
        {
            for (int multiple = 1; multiple < (every == 1 ? 10 : 2); multiple++)
            {
                double place = decade + Math.Log10(multiple);
                if (multiple == 1 || (multiple is 2 or 5 && high - low < most / 3.0))
                {
                    ticks.AddMajor(
                        place,
                        asPowers
                            ? (multiple == 1 ? "" : $"{multiple}×") + Power(decade)
                            : $"{Math.Pow(10, place):0.####}"
                    );
                }
                else
                {
                    ticks.AddMinor(place);
                }
            }
        }
        return ticks;
    }

    /// <summary>For an axis of days since <paramref name="origin"/>.</summary>
    public static NumericManual Dates(DateTime origin, double low, double high, int most = 7)
    {
        var ticks = new NumericManual();
        int every = Array.Find([1, 2, 7, 14, 28, 56, 112], days => (high - low) / days <= most);
        for (int day = (int)Math.Floor(low); day <= high; day++)
        {
            if (day % Math.Max(1, every) == 0)
                ticks.AddMajor(day, $"{origin.AddDays(day):d MMM}");
            else if (every <= 7)
                ticks.AddMinor(day);
        }
        return ticks;
    }

    private static void EachRoundValue(double low, double high, int most, Action<double, string> add)
    {
        double step = RoundStep((high - low) / most);
        double first = Math.Ceiling(low / step);
        string format = $"F{Math.Clamp(-(int)Math.Floor(Math.Log10(step) + 1e-9), 0, 12)}";
        for (int i = 0; i <= most && (first + i) * step <= high; i++)
            add((first + i) * step, ((first + i) * step + 0.0).ToString(format).Replace('-', '−'));
    }

    // The smallest of 1, 2 or 5 times a power of ten that is at least the given step.
    private static double RoundStep(double least)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return decade
            * (
                least <= decade ? 1
                : least <= 2 * decade ? 2
                : least <= 5 * decade ? 5
                : 10
            );
    }

    private static string Power(int exponent) =>
        exponent == 0
            ? "1"
            : "10"
                + string.Concat(exponent.ToString().Select(letter => letter == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter - '0']));
}
