using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Services;

/// <summary>The requests to NOAA PSL for one variable at one level and cell, and their replies.</summary>
internal sealed class NcepCell(ServiceClient client, Place cell, VariableName variable, DateTime now) : IDayService
{
    public const double Spacing = 2.5;
    public const int FirstYear = 1948;

    private const string Files = "thredds/ncss/grid/Datasets/ncep.reanalysis/pressure";
    private static readonly int[] Hours = [0, 6, 12, 18];

    private readonly string name = variable.ShortName == "z" ? "hgt" : "air";

    public string Folder => $"{cell}/{name}@{variable.Level}";

    public DayRange Record { get; } = new(new DateOnly(FirstYear, 1, 1), DateOnly.FromDateTime(now).AddDays(-1));

    /// <summary>The service has a file for each year.</summary>
    public IEnumerable<DayRange> Split(DayRange days) =>
        Enumerable
            .Range(days.From.Year, days.To.Year - days.From.Year + 1)
            .Select(year => days.Within(DayRange.OfYear(year)));

    public Task<byte[]> FetchAsync(DayRange days, CancellationToken cancellation)
    {
        // The grid's own longitudes run from 0 to 357.5.
        string file = $"{name}.{days.From.Year}.nc";
        string query =
            $"?var={name}&latitude={cell.Latitude}&longitude={(cell.Longitude + 360) % 360}&vertCoord={variable.Level}"
            + $"&time_start={days.From:yyyy-MM-dd}T00:00:00Z&time_end={days.To:yyyy-MM-dd}T18:00:00Z&accept=csv";

        int? rowsBefore = null;
        byte[] Accept(Reply reply)
        {
            if (reply.Status is 400 or 404 && days.To >= NcepService.ReportedEnd)
                return [];
            if (!reply.IsSuccess)
                throw Refused(reply, file);

            // A reply may be cut at a row's end. Only one that is as short a second time is all that there is.
            int rows = CheckedRows(reply.Body, days);
            bool isWhole = rows == TimesOf(days).Length || rows == rowsBefore;
            rowsBefore = rows;
            return isWhole
                ? reply.Body
                : throw new InvalidDataException($"{rows} rows came, of {TimesOf(days).Length}");
        }
        return client.SendAsync(client.Under(Files, $"/{file}{query}"), Accept, cancellation);
    }

    /// <param name="reply">Empty for days beyond the reanalysis's end.</param>
    public List<Piece> Parse(byte[] reply, DayRange days) =>
        [PieceOf(reply.Length == 0 ? SubsetTable.Empty : SubsetTable.Parse(reply, name, variable.Level!.Value), days)];

    private static DateTime[] TimesOf(DayRange days) =>
        [.. from day in days.Each from hour in Hours select day.ToDateTime(new TimeOnly(hour, 0), DateTimeKind.Utc)];

    private ReadException Refused(Reply reply, string file)
    {
        string answer = client.Unexpected(reply, $"asked for {file}").Message.TrimEnd('.', ' ', ':');
        return new ReadException($"{answer}. Run again later, or remove data.aloft and use data.kind: arco or cds.");
    }

    // How many of the wanted times a reply has, once it is known to be sound.
    private int CheckedRows(byte[] reply, DayRange days)
    {
        var table = SubsetTable.Parse(reply, name, variable.Level!.Value);
        if (table.Cell is not null)
            AnsweredCell.Require(NcepService.Name, cell, table.Cell, Spacing);
        Piece piece = PieceOf(table, days);
        try
        {
            if (!piece.IsEmpty)
                Plausibility.RequireInRange(Units.Convert(piece, new ReadRequest([variable], cell)));
        }
        catch (ReadException error)
        {
            throw new InvalidDataException($"it holds values that {variable} cannot have", error);
        }
        return piece.Times.Count(time => table.Values.ContainsKey(time.ToDateTime()));
    }

    private Piece PieceOf(SubsetTable table, DayRange days)
    {
        DateTime[] times = TimesOf(days);
        double[] values = Array.ConvertAll(times, time => table.Values.GetValueOrDefault(time, double.NaN));
        return new Piece(variable, variable.Name, CalendarTime.Of(times), values, table.Units)
        {
            Origin = NcepService.Name,
            Level = variable.Level,
            Cell = cell,
        };
    }
}
