using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Services;

/// <summary>The requests to NOAA PSL for one variable at one level and cell, and their replies.</summary>
internal sealed class NcepCell(ServiceClient client, DownloadRequest download, VariableName variable) : IDayService
{
    public const double Spacing = 2.5;
    private const string Files = "thredds/ncss/grid/Datasets/ncep.reanalysis/pressure";
    private static readonly int[] Hours = [0, 6, 12, 18];

    private readonly string name = variable.ShortName == "z" ? "hgt" : "air";

    private readonly Place cell = download.CellOf(Spacing);

    // From the first wanted day of each year to the last.
    private readonly Dictionary<int, DayRange> wanted = download
        .DaysWithin(NcepService.Record)
        .GroupBy(day => day.Year)
        .ToDictionary(days => days.Key, days => new DayRange(days.First(), days.Last()));

    public string Folder => $"{cell}/{name}@{variable.Level}";

    public DayRange Record => NcepService.Record;

    public bool HasEnded => true;

    /// <summary>
    /// The service has a file for each year, and its limit counts requests. So each file is asked once for all that is
    /// wanted of it, though that be the end of one winter and the start of the next.
    /// </summary>
    public IEnumerable<DayRange> RequestsFor(IEnumerable<DateOnly> lacking) =>
        lacking.Select(day => wanted[day.Year]).Distinct();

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
            if (!reply.IsSuccess)
                throw Refused(reply, file);
            if (reply.IsPage)
                throw new TransientException("it sent a web page in place of the data");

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

    /// <param name="reply">Empty in a piece that Exceed 0.2.0 stored for days that the service denied having.</param>
    public List<Piece> Parse(byte[] reply, DayRange days) =>
        [PieceOf(reply.Length == 0 ? SubsetTable.Empty : SubsetTable.Parse(reply, name, variable.Level!.Value), days)];

    private static DateTime[] TimesOf(DayRange days) =>
        [.. from day in days.Each from hour in Hours select day.ToDateTime(new TimeOnly(hour, 0), DateTimeKind.Utc)];

    private ReadException Refused(Reply reply, string file)
    {
        string answer = client.Unexpected(reply, $"asked for {file}").Message.TrimEnd('.', ' ', ':');
        return new ReadException($"{answer}. Run again later. {NcepService.Otherwise}");
    }

    // How many of the wanted times a reply has, once it is known to be sound.
    private int CheckedRows(byte[] reply, DayRange days)
    {
        var table = SubsetTable.Parse(reply, name, variable.Level!.Value);
        if (table.Cell is not null)
            AnsweredCell.Require(NcepService.Name, cell, table.Cell, Spacing);
        Piece piece = PieceOf(table, days);
        if (
            !piece.IsEmpty
            && Plausibility.FirstImpossible(Units.Convert(piece, new ReadRequest([variable], cell))) >= 0
        )
        {
            throw new InvalidDataException($"it holds values that {variable} cannot have");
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
