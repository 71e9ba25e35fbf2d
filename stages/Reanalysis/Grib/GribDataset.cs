using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>Series from a file of GRIB 1 messages, which may come in any order.</summary>
internal sealed class GribDataset(Stream file, CancellationToken cancellation) : IDataset
{
    public string Format => "GRIB 1";

    public void Dispose() { }

    public IEnumerable<VariableSummary> Describe(ReadRequest options) =>
        from message in Messages()
        group message by message.Name into fields
        let grid = fields.First().ReadGrid()
        select VariableSummary.Of(
            fields.Key,
            fields.First().Units,
            LevelsOf(fields),
            grid.Latitudes,
            grid.Longitudes,
            fields.Select(field => field.Time)
        );

    public IEnumerable<Piece> Read(ReadRequest request)
    {
        // Only the wanted fields' headers are kept.
        HashSet<string> wanted = [.. request.Variables.Select(variable => variable.ShortName)];
        ILookup<string, Grib1Field> byName = Messages()
            .Where(message => wanted.Contains(message.Name))
            .ToLookup(message => message.Name);
        return request.Variables.SelectMany(variable => Read(variable, [.. byName[variable.ShortName]], request.Place));
    }

    private IEnumerable<Piece> Read(VariableName variable, Grib1Field[] fields, Place? place)
    {
        double[] levels = LevelsOf(fields);
        if (fields.Length == 0 || Levels.Choose(variable, levels) is not int level)
            return [];
        fields = levels.Length == 0 ? fields : Array.FindAll(fields, field => field.Level == levels[level]);
        int[] members = [.. fields.Select(field => field.Member).Distinct().Order()];
        string[] notes = members.Length > 1 ? [Piece.FirstMemberNote(variable, members.Length)] : [];
        return fields
            .Where(field => field.Member == members[0])
            .GroupBy(field => (Convert.ToHexString(field.GridDescription), field.IsPreliminary))
            .Select(alike => ReadOnOneGrid(variable, [.. alike], place) with { Notes = notes });
    }

    private Piece ReadOnOneGrid(VariableName variable, Grib1Field[] fields, Place? place)
    {
        Grid grid = fields[0].ReadGrid();
        (int row, int column) = grid.Nearest(place);
        double[] values = Array.ConvertAll(fields, field =>
        {
            cancellation.ThrowIfCancellationRequested();
            return field.ValueAt(field.IndexOf(grid, row, column));
        });
        DateTime[] times = Array.ConvertAll(fields, field => field.Time);
        var piece = new Piece(variable, fields[0].Name, times, values, fields[0].Units)
        {
            Level = fields[0].Level,
            Cell = grid[row, column],
            Resolution = fields.Max(field => field.Resolution),
            Preliminary = fields[0].IsPreliminary,
        };
        if (!piece.IsEmpty)
            return piece;
        return piece with { NearestWithData = NearestLand(fields[^1], grid, place ?? piece.Cell) };
    }

    private static Place? NearestLand(Grib1Field field, Grid grid, Place place)
    {
        byte[] land = field.ReadBitmap((long)grid.Latitudes.Length * grid.Longitudes.Length)!;
        IEnumerable<int> nearestRowsFirst = Enumerable
            .Range(0, grid.Latitudes.Length)
            .OrderBy(row => Math.Abs(grid.Latitudes[row] - place.Latitude));
        Place? nearest = null;
        foreach (int row in nearestRowsFirst)
        {
            double kilometresToRow = place.KilometresTo(place with { Latitude = grid.Latitudes[row] });
            if (nearest is not null && kilometresToRow > place.KilometresTo(nearest))
                break;
            nearest = Enumerable
                .Range(0, grid.Longitudes.Length)
                .Where(column => Grib1Field.IsSet(land, field.IndexOf(grid, row, column)))
                .Select(column => grid[row, column])
                .Append(nearest)
                .OfType<Place>()
                .MinBy(place.KilometresTo);
        }
        return nearest;
    }

    private static double[] LevelsOf(IEnumerable<Grib1Field> fields) =>
        [.. fields.Select(field => field.Level).OfType<double>().Distinct().Order()];

    private IEnumerable<Grib1Field> Messages()
    {
        var letters = new byte[4];
        long position = 0;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (SkipPadding(position) is not long start)
                yield break;
            file.Position = start;
            int read = file.ReadAtLeast(letters, letters.Length, throwOnEndOfStream: false);
            if (!letters.AsSpan(0, read).SequenceEqual("GRIB"u8))
                throw new InvalidDataException($"no GRIB message starts at byte {start}");
            var message = new Grib1Field(file, start);
            position = message.End;
            yield return message;
        }
    }

    // Archives pad each message with zeros. Null at the end of the file.
    private long? SkipPadding(long position)
    {
        file.Position = position;
        int next = file.ReadByte();
        while (next == 0)
        {
            position++;
            next = file.ReadByte();
        }
        return next < 0 ? null : position;
    }
}
