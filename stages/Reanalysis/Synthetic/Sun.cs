namespace Exceed.Reanalysis.Synthetic;

/// <summary>The sun over one place, tabulated by day and by hour of the day.</summary>
internal sealed class Sun
{
    private readonly double[] middle;
    private readonly double[] swing;
    private readonly double[] byHour = new double[24];
    private readonly int firstHour;

    public Sun(Place place, CalendarTime origin, int hours)
    {
        CalendarTime first = origin.AddHours(0.5);
        firstHour = first.TimeOfDay.Hours;
        middle = new double[hours / 24 + 2];
        swing = new double[hours / 24 + 2];
        for (int day = 0; day < middle.Length; day++)
        {
            double declination = 23.44 / 180 * double.CosPi(2 * (first.AddDays(day).DayOfYear - 172) / 365.25);
            middle[day] = double.SinPi(place.Latitude / 180) * double.SinPi(declination);
            swing[day] = double.CosPi(place.Latitude / 180) * double.CosPi(declination);
        }
        for (int hour = 0; hour < byHour.Length; hour++)
            byHour[hour] = double.CosPi(2 * first.AddHours(hour).TimeOfDay.TotalDays - 1 + place.Longitude / 180);
    }

    /// <summary>The sine of its elevation half way through an hour since the origin, and 0 at night.</summary>
    public double HeightDuring(int hour)
    {
        int day = (firstHour + hour) / 24;
        return Math.Max(0, middle[day] + swing[day] * byHour[hour % 24]);
    }
}
