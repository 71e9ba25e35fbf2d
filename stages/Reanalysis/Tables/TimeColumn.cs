using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Tables;

/// <summary>Collects a table's times, settles whether days or months come first, and brings them to UTC.</summary>
/// <param name="fileOffset">What the file itself says its times are ahead of UTC.</param>
internal sealed class TimeColumn(Heading heading, TimeSpelling spelling, string? timeZone, TimeSpan? fileOffset)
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
        "TS",
        "YR",
        "HR",
        "H",
        "-",
    ];

    private readonly List<DateTime> dayFirst = [];
    private readonly List<DateTime> monthFirst = [];

    // The first cell of each kind, with its line, for messages.
    private string? notDayFirst;
    private string? notMonthFirst;
    private string? ambiguous;

    /// <summary>The heading of the dates, where they have a column apart from the time of day.</summary>
    public Heading? DateHeading { get; init; }

    /// <summary>The lines above the table say that its times are local.</summary>
    public bool PreambleSaysLocal { get; init; }

    /// <summary>Whole only after <see cref="Finish"/>, as is <see cref="Notes"/>.</summary>
    public ReadSettings Used { get; private set; }

    public List<string> Notes { get; } = [];

    public void Clear()
    {
        dayFirst.Clear();
        monthFirst.Clear();
    }

    public void Add(SpelledTime time, ReadOnlySpan<char> cell, int line)
    {
        if (!cell.IsEmpty && spelling.UsesFormatFor(cell))
            Used |= ReadSettings.DateFormat;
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
    /// Times that are already UTC stay; the others are in the preamble's zone, the setting's, the heading's, or else
    /// UTC.
    /// </summary>
    public DateTime[] ToUtc(DateTime[] times)
    {
        if (Array.TrueForAll(times, time => time.Kind == DateTimeKind.Utc))
            return times;
        TimeSpan? offset = fileOffset ?? HeadedOffset.In($"{heading}") ?? HeadedOffset.In($"{DateHeading}");
        if (fileOffset is null && timeZone is not null)
            return FromZone(times, timeZone, offset);

        // A day is taken as it stands, whichever zone it is counted in.
        bool saysLocal = (PreambleSaysLocal || heading.SaysLocal) && Array.Exists(times, time => time != time.Date);
        if (offset is null && (saysLocal || HeadingSuggestsZone()))
        {
            string sign = PreambleSaysLocal
                ? "its times are local by its preamble"
                : $"its times are headed \"{heading}\"";
            throw new ReadException(
                $"{sign}, so they may not be UTC. " + "Set data.time_zone, as in Europe/Paris, +01:00 or UTC."
            );
        }
        foreach (ref DateTime time in times.AsSpan())
        {
            if (time.Kind != DateTimeKind.Utc)
                time = DateTime.SpecifyKind(time - (offset ?? TimeSpan.Zero), DateTimeKind.Utc);
        }
        return times;
    }

    // The setting wins, as a cure for a heading that is wrong.
    private DateTime[] FromZone(DateTime[] times, string zone, TimeSpan? headedOffset)
    {
        Used |= ReadSettings.TimeZone;
        DateTime[] utc = Zones.ToUtc(times, zone);
        if (
            heading.Units?.ToUpperInvariant() is "UTC" or "GMT"
            || heading.Name.EndsWith("UTC", StringComparison.OrdinalIgnoreCase)
        )
        {
            headedOffset ??= TimeSpan.Zero;
        }
        bool Disagrees(DateTime written, int row) =>
            written.Kind != DateTimeKind.Utc && written - utc[row] != headedOffset;
        if (headedOffset is not null && times.Where(Disagrees).Any())
        {
            Notes.Add(
                $"Times headed \"{heading}\" were read in data.time_zone ({zone}), "
                    + "which differs from the offset in the table's header. "
                    + "If the header is right, remove the setting."
            );
        }
        return utc;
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
