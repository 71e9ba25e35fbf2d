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

    /// <summary>Round values, under names of the caller's.</summary>
    public static NumericManual Labelled(Extent axis, int most, Func<double, string> name)
    {
        var ticks = new NumericManual();
        EachRoundValue(axis.Low, axis.High, most, (value, _) => ticks.AddMajor(value, name(value)));
        return ticks;
    }

    /// <summary>For an axis of log10 values.</summary>
    public static NumericManual Logarithmic(double low, double high, int most = 6) =>
        high - low < 0.7 ? WithinADecade(low, high, most) : ByDecades(low, high, most);

    /// <summary>For an axis of days since <paramref name="origin"/>.</summary>
    public static NumericManual Dates(CalendarTime origin, double low, double high, int most = 7)
    {
        var ticks = new NumericManual();
        int every = Array.Find([1, 2, 7, 14, 28, 56, 112], days => (high - low) / days <= most);

        // A label at the very end would run off the panel.
        for (int day = (int)Math.Floor(low); day <= high - 0.025 * (high - low); day++)
        {
            if (day % Math.Max(1, every) == 0)
                ticks.AddMajor(day, $"{origin.AddDays(day):d MMM}");
            else if (every <= 7)
                ticks.AddMinor(day);
        }
        return ticks;
    }

    // So short a logarithmic axis has the round values that a linear one would.
    private static NumericManual WithinADecade(double low, double high, int most)
    {
        var ticks = new NumericManual();
        void Add(double value, string label) =>
            ticks.AddMajor(Math.Log10(value), Math.Abs(low) < 4 ? label : $"{value:0.##e0}");
        EachRoundValue(Math.Pow(10, low), Math.Pow(10, high), most, Add);
        return ticks;
    }

    private static NumericManual ByDecades(double low, double high, int most)
    {
        var ticks = new NumericManual();
        int every = (int)Math.Max(1, RoundStep((high - low) / most));
        int lastMultiple = every == 1 ? 9 : 1;
        bool labelsTwoAndFive = high - low < most / 3.0;
        bool asPowers = low < -3.5 || high >= 4;
        int firstDecade = (int)Math.Floor(low / every) * every;
        for (int decade = firstDecade; decade <= high; decade += every)
        {
            for (int multiple = 1; multiple <= lastMultiple; multiple++)
            {
                double place = decade + Math.Log10(multiple);
                if (multiple == 1 || (labelsTwoAndFive && multiple is 2 or 5))
                    ticks.AddMajor(place, asPowers ? Scientific(multiple, decade) : $"{Math.Pow(10, place):0.####}");
                else
                    ticks.AddMinor(place);
            }
        }
        return ticks;
    }

    private static void EachRoundValue(double low, double high, int most, Action<double, string> add)
    {
        double step = RoundStep((high - low) / most);
        double first = Math.Ceiling(low / step);
        int decimals = Math.Clamp(-(int)Math.Floor(Math.Log10(step) + 1e-9), 0, 12);
        for (int i = 0; i <= most && (first + i) * step <= high; i++)
        {
            double value = (first + i) * step;

            // Adding 0 turns −0 into 0.
            add(value, (value + 0.0).ToString($"F{decimals}").Replace('-', '−'));
        }
    }

    // The smallest of 1, 2 or 5 times a power of ten that is at least the given step.
    private static double RoundStep(double least)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        foreach (int multiple in (ReadOnlySpan<int>)[1, 2, 5])
        {
            if (least <= multiple * decade)
                return decade * multiple;
        }
        return decade * 10;
    }

    /// <summary>"10⁻⁵", or "2×10⁻⁵".</summary>
    private static string Scientific(int multiple, int exponent)
    {
        static char Superscript(char letter) => letter == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter - '0'];
        string power = exponent == 0 ? "1" : "10" + string.Concat(exponent.ToString().Select(Superscript));
        return multiple == 1 ? power : $"{multiple}×{power}";
    }
}
