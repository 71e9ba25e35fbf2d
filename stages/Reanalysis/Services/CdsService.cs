using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Files;

namespace Exceed.Reanalysis.Services;

/// <summary>
/// The Climate Data Store's time-series products. Jobs are slow to start, so each asks for as many missing years as it
/// can.
/// </summary>
public sealed class CdsService
{
    private const string Land = "reanalysis-era5-land-timeseries";
    private const string PressureLevels = "reanalysis-era5-pressure-levels-timeseries";

    // ERA5 is published about five days behind.
    private const int DaysBehind = 6;

    private static readonly Dictionary<string, string> LandNames = new()
    {
        ["t2m"] = "2m_temperature",
        ["d2m"] = "2m_dewpoint_temperature",
        ["swvl1"] = "volumetric_soil_water_level_1",
        ["swvl2"] = "volumetric_soil_water_level_2",
        ["swvl3"] = "volumetric_soil_water_level_3",
        ["swvl4"] = "volumetric_soil_water_level_4",
        ["sp"] = "surface_pressure",
        ["tp"] = "total_precipitation",
    };

    private static readonly Dictionary<string, string> LevelNames = new()
    {
        ["z"] = "geopotential",
        ["t"] = "temperature",
        ["q"] = "specific_humidity",
        ["u"] = "u_component_of_wind",
        ["v"] = "v_component_of_wind",
        ["w"] = "vertical_velocity",
    };

    private readonly Connection connection;
    private readonly Order order;
    private readonly PieceStore store;
    private readonly CdsJobs jobs;

    private CdsService(Connection connection, Order order, ServiceClient client)
    {
        this.connection = connection;
        this.order = order;
        store = new PieceStore(connection, "cds");
        jobs = new CdsJobs(connection, client, store);
    }

    public static string? ProblemWith(VariableName variable) =>
        (variable.Level is null ? LandNames : LevelNames).ContainsKey(variable.ShortName)
            ? null
            : $"cds has no variable \"{variable}\". "
                + $"It has {string.Join(", ", LandNames.Keys.Concat(LevelNames.Keys.Select(name => name + "@LEVEL")))}.";

    public static Delivery Fetch(Connection connection, Order order, CancellationToken cancellation)
    {
        var key = new CopernicusKey(connection);
        using var client = new ServiceClient(CdsJobs.Name, connection, () => key.CdsRoot, ("PRIVATE-TOKEN", ""));
        var service = new CdsService(connection, order, client);

        // The land variables share a job. Each variable aloft needs its own, and comes at every level.
        Product[] products =
        [
            .. order
                .Request.Variables.GroupBy(variable => variable.Level is null ? "" : variable.ShortName)
                .Select(group =>
                    group.Key.Length == 0
                        ? new Product(Land, order.CellOf(0.1), new DateOnly(1950, 1, 2), [.. group])
                        : new Product(PressureLevels, order.CellOf(0.25), new DateOnly(1940, 1, 1), [.. group])
                ),
        ];
        List<Piece> pieces = [];
        Parallel
            .ForEachAsync(
                products,
                new ParallelOptions { MaxDegreeOfParallelism = 3, CancellationToken = cancellation },
                async (product, stop) =>
                {
                    List<Piece> own = await service.GatherAsync(product, stop).ConfigureAwait(false);
                    lock (pieces)
                        pieces.AddRange(own);
                }
            )
            .GetAwaiter()
            .GetResult();
        return new Delivery(
            SeriesAssembly.Of(pieces, order.Request, variable => new ReadException(
                $"{CdsJobs.Name} gave no {variable}. Check the level, and the years: ERA5-Land starts in 1950."
            )),
            service.store.Expires
        );
    }

    private async Task<List<Piece>> GatherAsync(Product product, CancellationToken cancellation)
    {
        DateOnly latest = DateOnly.FromDateTime(connection.Now).AddDays(-DaysBehind);
        if (order.Periods[^1].To > latest.ToDateTime(default))
            store.MarkProvisional();
        SortedSet<DateOnly> lacking =
        [
            .. Period
                .YearsOf(order.Periods)
                .SelectMany(year => new Days(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31)).Each)
                .Where(day => day >= product.First && day <= latest),
        ];
        List<Piece> pieces = [];
        List<Days> stale = [];
        List<Days> queued = [];
        foreach (string name in store.In(product.Folder))
        {
            if (
                Days.Parse(name.Replace(CdsJobs.JobSuffix, "", StringComparison.Ordinal)) is not { } days
                || !lacking.Overlaps(days.Each)
            )
            {
                continue;
            }
            if (name.EndsWith(CdsJobs.JobSuffix, StringComparison.Ordinal))
            {
                queued.Add(days);
            }
            else if (store.Find(product.PieceOf(days)) is { } stored && store.Accepts(stored, Through(days)))
            {
                pieces.AddRange(Parse(stored.Bytes, product, cancellation));

                // A piece that ran up to its own day's latest has all that was wanted of its year, or all that can be
                // had offline.
                lacking.ExceptWith(
                    (
                        !PieceStore.IsFinal(stored.Fetched, days.To.ToDateTime(default))
                            ? days with
                            {
                                To = connection.Offline ? latest : new DateOnly(days.To.Year, 12, 31),
                            }
                            : days
                    ).Each
                );
            }
            else
            {
                stale.Add(days);
            }
        }

        // Jobs of an earlier run keep their places in the queue. Then the rest, with the years that may yet be revised
        // apart.
        queued.RemoveAll(days => !lacking.Overlaps(days.Each));
        lacking.ExceptWith(queued.SelectMany(days => days.Each));
        Days[] missing =
        [
            .. lacking
                .Select(
                    (day, place) =>
                        (
                            Day: day,
                            Run: (
                                day.DayNumber - place,
                                PieceStore.IsFinal(connection.Now, new DateTime(day.Year + 1, 1, 1))
                            )
                        )
                )
                .GroupBy(entry => entry.Run)
                .Select(run => new Days(run.First().Day, run.Last().Day)),
        ];
        foreach (Days days in queued.Concat(missing))
            pieces.AddRange(await FetchAsync(product, days, cancellation).ConfigureAwait(false));
        foreach (Days days in stale.Except(queued).Except(missing))
            store.Remove(product.PieceOf(days));
        return pieces;
    }

    private async Task<List<Piece>> FetchAsync(Product product, Days days, CancellationToken cancellation)
    {
        try
        {
            List<Piece> pieces = [];
            byte[] bytes = await jobs.RunAsync(
                    product.Dataset,
                    product.Inputs(days),
                    product.PieceOf(days),
                    file => pieces = Parse(file, product, cancellation),
                    cancellation
                )
                .ConfigureAwait(false);
            store.Remove(product.PieceOf(days) + CdsJobs.JobSuffix);

            // The CDS drops a name that it does not know without a word.
            if (
                Array.Find(product.Variables, variable => !pieces.Exists(piece => piece.Asked == variable))
                    is { } absent
                && absent.Level is null
            )
            {
                throw new ReadException(
                    $"{CdsJobs.Name} sent a file without {absent}. "
                        + "It may have renamed that variable: try data.kind: arco."
                );
            }
            store.Keep(product.PieceOf(days), bytes, Through(days));
            return pieces;
        }
        catch (TooLargeException) when (days.To.DayNumber - days.From.DayNumber > 14)
        {
            connection.Report($"{product.Dataset}: too large a request, so it is split");
            DateOnly middle =
                days.To.Year > days.From.Year
                    ? new DateOnly((days.From.Year + days.To.Year + 1) / 2, 1, 1)
                    : DateOnly.FromDayNumber((days.From.DayNumber + days.To.DayNumber) / 2);
            return
            [
                .. await FetchAsync(product, days with { To = middle.AddDays(-1) }, cancellation).ConfigureAwait(false),
                .. await FetchAsync(product, days with { From = middle }, cancellation).ConfigureAwait(false),
            ];
        }
        catch (TooLargeException)
        {
            throw new ReadException(
                $"{CdsJobs.Name} finds even two weeks of {product.Dataset} too large (cost limits exceeded). "
                    + "Try again later, or use data.kind: arco."
            );
        }
    }

    private DateTime Through(Days days) => new[] { days.To.AddDays(1).ToDateTime(default), order.Periods[^1].To }.Min();

    private List<Piece> Parse(byte[] file, Product product, CancellationToken cancellation)
    {
        try
        {
            List<Piece> pieces = [];
            DataFile.Visit(
                new MemoryStream(file),
                "its file",
                (_, dataset) =>
                    pieces.AddRange(
                        dataset.Read(order.Request with { Variables = product.Variables, Place = product.Cell })
                    ),
                cancellation
            );
            return pieces.ConvertAll(piece =>
                piece.Within(order.Periods).WithGapsNoted() with
                {
                    Origin = CdsJobs.Name,
                }
            );
        }
        catch (ReadException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private sealed record Days(DateOnly From, DateOnly To)
    {
        public IEnumerable<DateOnly> Each =>
            Enumerable
                .Range(From.DayNumber, Math.Max(0, To.DayNumber - From.DayNumber + 1))
                .Select(DateOnly.FromDayNumber);

        public static Days? Parse(string name) =>
            name.Split('_') is [string first, string last]
            && DateOnly.TryParse(first, out DateOnly from)
            && DateOnly.TryParse(last, out DateOnly to)
                ? new Days(from, to)
                : null;
    }

    private sealed record Product(string Dataset, Place Cell, DateOnly First, VariableName[] Variables)
    {
        public string Folder => $"{Dataset}/{Cell}/{string.Join('+', ShortNames)}";

        private IEnumerable<string> ShortNames =>
            Variables.Select(variable => variable.ShortName).Distinct().Order(StringComparer.Ordinal);

        public string PieceOf(Days days) => $"{Folder}/{days.From:yyyy-MM-dd}_{days.To:yyyy-MM-dd}";

        public string Inputs(Days days) =>
            $$"""
                {"variable":[{{string.Join(
                    ',',
                    ShortNames.Select(name => $"\"{(Dataset == Land ? LandNames : LevelNames)[name]}\"")
                )}}],"location":{"latitude":{{Cell.Latitude}},"longitude":{{Cell.Longitude}}},"date":["{{days.From:yyyy-MM-dd}}/{{days.To:yyyy-MM-dd}}"],"data_format":"csv"}
                """;
    }
}
