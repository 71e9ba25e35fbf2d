namespace Exceed.Reanalysis.Tables;

/// <summary>Collects a table's times, settles whether days or months come first, and brings them to UTC.</summary>
/// <param name="fileOffset">What the file itself says its times are ahead of UTC.</param>
internal sealed class TimeColumn(Heading heading, string? timeZone, TimeSpan? fileOffset)
{
    // What may stand in brackets after the heading of times that are UTC.
    private static readonly string[] UtcUnits =
    [
        "",
        "UTC",
        "GMT",
        "Z",
        "UT",
        "GMT+0",
        "UTC+0",
        "ISO8601",
        "ISO 8601",
        "UNIXTIME",
        "-",
    ];

    private readonly List<DateTime> dayFirst = [];
    private readonly List<DateTime> monthFirst = [];

    // The first cell of each kind, with its line, for messages.
    private string? notDayFirst;
    private string? notMonthFirst;
    private string? ambiguous;

    public void Clear()
    {
        dayFirst.Clear();
        monthFirst.Clear();
    }

    public void Add(SpelledTime time, ReadOnlySpan<char> cell, int line)
    {
        dayFirst.Add(time.DayFirst);
        monthFirst.Add(time.MonthFirst);
        if (time.DayFirst == default)
            notDayFirst ??= $"line {line}: \"{cell}\"";
        else if (time.MonthFirst == default)
            notMonthFirst ??= $"line {line}: \"{cell}\"";
        else if (time.DayFirst != time.MonthFirst)
            ambiguous ??= $"line {line}: \"{cell}\"";
    }

    public DateTime[] Finish()
    {
        if (notDayFirst is not null && notMonthFirst is not null)
        {
            throw new ReadException(
                $"{notMonthFirst} has the day first, but {notDayFirst} the month. "
                    + "Write all the dates one way, best as 2003-08-01."
            );
        }
        if (notDayFirst is null && notMonthFirst is null && ambiguous is not null)
        {
            throw new ReadException(
                $"{ambiguous} may have the day or the month first, and no other row settles it. "
                    + "Set data.date_format to day-first or month-first."
            );
        }
        return ToUtc([.. notDayFirst is null ? dayFirst : monthFirst]);
    }

    /// <summary>
    /// Times that are already UTC stay; the others are in the file's zone, or the setting's, or else UTC.
    /// </summary>
    public DateTime[] ToUtc(DateTime[] times)
    {
        if (Array.TrueForAll(times, time => time.Kind == DateTimeKind.Utc))
            return times;
        if (fileOffset is null && timeZone is not null)
            return Zones.ToUtc(times, timeZone);

        if (fileOffset is null && HeadingSuggestsZone())
        {
            string headed = heading.Units is null ? heading.Name : $"{heading.Name} ({heading.Units})";
            throw new ReadException(
                $"its times are headed \"{headed}\", so they may not be UTC. "
                    + "Set data.time_zone, as in Europe/Paris, +01:00 or UTC."
            );
        }
        foreach (ref DateTime time in times.AsSpan())
        {
            if (time.Kind != DateTimeKind.Utc)
                time = DateTime.SpecifyKind(time - (fileOffset ?? TimeSpan.Zero), DateTimeKind.Utc);
        }
        return times;
    }

    private bool HeadingSuggestsZone()
    {
        string units = heading.Units?.ToUpperInvariant() ?? "";
        bool saysLocal = $"{heading.Name} {units}".ToUpperInvariant().Contains("LOCAL", StringComparison.Ordinal);
        bool isDatePattern =
            units.Contains("YY", StringComparison.Ordinal) || units.Contains("HH", StringComparison.Ordinal);
        return saysLocal || !(UtcUnits.Contains(units) || isDatePattern);
    }
}
