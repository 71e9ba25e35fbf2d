namespace Exceed.Attribution.Records;

/// <summary>e(φ) = [1, sin φ, cos φ, sin 2φ, cos 2φ], of the time of day or the day of year.</summary>
internal static class Harmonics
{
    // By calendar, and then by day of year. Each is worked out when it is first needed.
    private static readonly double[][]?[] ByDayOfYear = new double[Enum.GetValues<CfCalendar>().Length][][];

    /// <summary>How much of e(h) a record can resolve: a daily record has only the 1.</summary>
    public static int DailyWidth(int stepsPerDay) => 1 + 2 * Math.Min(2, (stepsPerDay - 1) / 2);

    /// <summary>e(h), with h = 2π × the time of day in days.</summary>
    public static double[] Daily(TimeSpan timeOfDay) => Of(2 * Math.PI * timeOfDay.TotalDays);

    /// <summary>e(d) without its 1, with d = 2π × the day of year / the year's length.</summary>
    public static double[] Seasonal(CalendarTime time) => SeasonalByDay(time.Calendar)[time.DayOfYear];

    /// <summary>The same for each day of the year.</summary>
    public static double[][] SeasonalByDay(CfCalendar calendar) => ByDayOfYear[(int)calendar] ??= Tabulate(calendar);

    /// <summary>Σ coefficients_p waves_p, over as many as there are coefficients.</summary>
    public static double Combine(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> waves)
    {
        double sum = 0;
        for (int p = 0; p < coefficients.Length; p++)
            sum += coefficients[p] * waves[p];
        return sum;
    }

    private static double[] Of(double phase) =>
        [1, Math.Sin(phase), Math.Cos(phase), Math.Sin(2 * phase), Math.Cos(2 * phase)];

    private static double[][] Tabulate(CfCalendar calendar)
    {
        // The paper rounds the Gregorian year to 365.25 days.
        double year = Math.Round(4 * calendar.DaysPerYear()) / 4;
        var table = new double[367][];
        for (int day = 0; day < table.Length; day++)
            table[day] = Of(2 * Math.PI * day / year)[1..];
        return table;
    }
}
