using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// Series from tables with a column of times, and perhaps columns of places, levels, members and versions.
/// </summary>
internal sealed class TableDataset(string format, Func<TableQuery, IEnumerable<Table>> read) : IDataset
{
    public string Format => format;

    public void Dispose() { }

    public IEnumerable<VariableSummary> Describe(ReadRequest options) =>
        from table in read(new TableQuery(options with { Variables = [], Place = null }))
        from column in table.Columns
        where !column.Heading.IsCoordinate && column.Heading.Name.Length > 0
        select VariableSummary.Of(
            column.Heading.Name,
            column.Heading.Units,
            Distinct(LevelsOf(table)),
            table.Cells.Grid,
            CalendarTime.Of(table.Times)
        );

    public IEnumerable<Piece> Read(ReadRequest request) =>
        read(new TableQuery(request))
            .SelectMany(table => request.Variables.SelectMany(variable => Read(table, variable, request.Place)));

    private static IEnumerable<Piece> Read(Table table, VariableName variable, Place? place)
    {
        if (TableQuery.NameOf(variable, [.. table.Columns.Select(column => column.Heading.Name)]) is not string name)
            return [];
        if (table.Columns.Where(column => column.Heading.Name == name).ToList() is not [Column column])
            throw new ReadException($"it has more than one column named \"{name}\". Rename all but one.");

        // The cell is chosen already. This only refuses a place that is outside the grid, or missing.
        if (table.Cells.Chosen is not null)
            table.Cells.Grid.Nearest(place);

        bool levelInName = VariableName.Parse(name).Level is not null;
        double[]? levels = levelInName ? null : LevelsOf(table);
        double[]? members = ValuesOf(table, heading => heading.IsMember);
        double[] distinctLevels = Distinct(levels);
        double[] distinctMembers = Distinct(members);
        if ((levelInName ? 0 : Levels.Choose(variable, distinctLevels)) is not int chosen)
            return [];

        string ownName = levelInName ? variable.Name : name;
        var piece = new Piece(variable, ownName, CalendarTime.Of(table.Times), column.Values!, column.Heading.Units)
        {
            Level = distinctLevels.Length > 0 ? distinctLevels[chosen] : variable.Level,
            Cell = table.Cells.Chosen,
            NearestWithData = table.Cells.NearestWithData,
            Resolution = column.Resolution,
            Used = table.Used,
            Centre = table.Centre,
            Notes = table.Notes,
        };
        double[]? versions = ValuesOf(table, heading => heading.IsVersion);
        IEnumerable<Piece> PiecesOf(double? member)
        {
            bool Keeps(int row) =>
                (distinctLevels.Length <= 1 || levels![row] == distinctLevels[chosen])
                && (member is null || members![row] == member);
            Piece own = distinctLevels.Length > 1 || member is not null ? piece.Where(Keeps) : piece;
            own = own with { Member = member is null ? null : table.Members[(int)member] };
            double[]? kept = versions?.Where((_, row) => Keeps(row)).ToArray();
            return kept is null ? [own] : own.SplitByVersion(row => kept[row]);
        }

        // A "number" that never repeats is a row's number, not an ensemble member's.
        bool hasMembers = distinctMembers.Length > 0 && distinctMembers.Length < table.Times.Length;
        return hasMembers ? distinctMembers.SelectMany(member => PiecesOf(member)) : PiecesOf(member: null);
    }

    // Pressures are in hPa.
    private static double[]? LevelsOf(Table table) =>
        table.Columns.FirstOrDefault(column => column.Heading.IsLevel) is { Values: { } levels } found
            ? Array.ConvertAll(levels, level => found.Heading.Units == "Pa" ? level / 100 : level)
            : null;

    private static double[]? ValuesOf(Table table, Func<Heading, bool> isWanted) =>
        table.Columns.FirstOrDefault(column => isWanted(column.Heading))?.Values;

    private static double[] Distinct(double[]? values) =>
        values is null ? [] : [.. values.Where(double.IsFinite).Distinct().Order()];
}
