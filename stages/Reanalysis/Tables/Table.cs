using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Tables;

/// <summary>A column's heading, split from the unit in brackets after it.</summary>
internal sealed record Heading(string Name, string? Units)
{
    public bool IsLatitude => Name.ToLowerInvariant() is "latitude" or "lat";

    public bool IsLongitude => Name.ToLowerInvariant() is "longitude" or "lon";

    public bool IsLevel => Levels.IsLevelName(Name);

    public bool IsMember => Name.Equals("number", StringComparison.OrdinalIgnoreCase);

    public bool IsVersion => Name.Equals("expver", StringComparison.OrdinalIgnoreCase);

    public bool IsTime =>
        HeadedOffset.Without(Name).ToLowerInvariant().Replace(' ', '_')
            is "valid_time"
                or "time"
                or "date"
                or "datetime"
                or "date_time"
                or "date/time"
                or "timestamp"
                or "time_utc"
                or "local_time"
                or "system:time_start"
                or "yyyymmdd"
                or "utc_date";

    /// <summary>Whether it names local time, or local standard time.</summary>
    public bool SaysLocal =>
        $"{Name} {Units}"
            .ToUpperInvariant()
            .Split(' ', '_', '.')
            .Any(word => word == "LST" || word.Contains("LOCAL", StringComparison.Ordinal));

    /// <summary>It says which value a row holds, and is none itself.</summary>
    public bool IsCoordinate => IsLatitude || IsLongitude || IsLevel || IsMember || IsVersion;

    public override string ToString() => Units is null ? Name : $"{Name} ({Units})";

    public static Heading Parse(string text)
    {
        text = text.Trim().TrimStart('\uFEFF').Trim('"').Trim();

        // A header may be marked as a comment.
        text = text is ['#', _, ..] ? text[1..].TrimStart() : text;
        int open = text.AsSpan().IndexOfAny('(', '[');
        return open > 0 && text[^1] is ')' or ']'
            ? new Heading(text[..open].TrimEnd(), text[(open + 1)..^1].Trim())
            : new Heading(text, null);
    }
}

/// <param name="Values">Null for a column that was not asked for.</param>
/// <param name="Resolution">The last decimal place that any value has.</param>
internal sealed record Column(Heading Heading, double[]? Values, double Resolution = 0);

/// <summary>Rows under one header, for one cell.</summary>
internal sealed record Table(
    DateTime[] Times,
    IReadOnlyList<Column> Columns,
    CellFilter Cells,
    IReadOnlyList<string> Notes,
    ReadSettings Used
);

/// <summary>What a table's reader should keep.</summary>
internal sealed record TableQuery(ReadRequest Request)
{
    /// <summary>
    /// The heading that holds a variable: one named "z@500" outright, or "z" beside a column of levels.
    /// </summary>
    public static string? NameOf(VariableName variable, IReadOnlyCollection<string> names) =>
        (variable.Level is null ? null : new VariableName(variable.ToString()).Among(names)) ?? variable.Among(names);

    public bool[] Wanted(IReadOnlyList<Heading> headings)
    {
        string[] names = [.. headings.Select(heading => heading.Name)];
        string?[] asked = [.. Request.Variables.Select(variable => NameOf(variable, names))];
        return
        [
            .. headings.Select(heading =>
                asked.Contains(heading.Name) || heading.IsLevel || heading.IsMember || heading.IsVersion
            ),
        ];
    }
}
