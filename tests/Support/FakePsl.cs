namespace Exceed.Testing;

/// <summary>NOAA PSL's subset service as it is documented, with made-up data that is true at 50 N, 2.5 E.</summary>
/// <param name="record">Takes z@500 and so on, and gives °C and metres.</param>
internal sealed class FakePsl(Func<string, DateTime, double> record)
{
    private static readonly double[] Levels = [1000, 850, 500];

    /// <summary>The first time that it does not have.</summary>
    public DateTime End { get; set; } = DateTime.MaxValue;

    /// <summary>An older server names its columns otherwise, has no station, and here sends every level.</summary>
    public bool IsOlder { get; set; }

    public Answer Serve(string file, Asked asked)
    {
        string name = asked.Query("var");
        DateTime first = DateTime.Parse(asked.Query("time_start")).ToUniversalTime();
        DateTime last = DateTime.Parse(asked.Query("time_end")).ToUniversalTime();
        if (file != $"{name}.{first.Year}.nc" || first.Year > End.Year)
            return new Answer(404, "FileNotFound");
        if (first >= End || asked.Query("accept") != "csv")
            return new Answer(400, "Requested time range does not intersect the data");

        double latitude = 2.5 * Math.Round(double.Parse(asked.Query("latitude")) / 2.5);
        double longitude = 2.5 * Math.Round(double.Parse(asked.Query("longitude")) / 2.5);
        double away = (Math.Abs(latitude - 50) + Math.Abs(longitude - 2.5)) / 100;
        double[] levels = IsOlder ? Levels : [double.Parse(asked.Query("vertCoord"))];
        string Row(DateTime time, double level)
        {
            double value = away + (name == "hgt" ? record($"z@{level}", time) : record($"t@{level}", time) + 273.15);
            string where = IsOlder
                ? $"{latitude},{longitude},{level:0.0}"
                : $"{level:0.0},GridPointRequestedAt[{latitude:0.000}N_{longitude:0.000}E],{latitude},{longitude}";
            return $"{time:s}Z,{where},{(float)value}\n";
        }
        var rows =
            from step in Enumerable.Range(0, (int)((last - first).TotalHours / 6) + 1)
            let time = first.AddHours(6 * step)
            where time.Year == first.Year && time < End
            from level in levels
            select Row(time, level);
        return new Answer(200, Header(name) + string.Concat(rows));
    }

    private string Header(string name)
    {
        string place = "latitude[unit=\"degrees_north\"],longitude[unit=\"degrees_east\"]";
        string where = IsOlder ? $"{place},vertCoord[unit=\"millibar\"]" : $"alt[unit=\"millibar\"],station,{place}";
        string units = name == "hgt" ? "m" : "degK";
        return $"time,{where},{name}[unit=\"{units}\"]\n";
    }
}
