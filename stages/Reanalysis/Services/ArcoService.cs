using System.Text;
using Exceed.Reanalysis.Arrays;
using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Zarr;

namespace Exceed.Reanalysis.Services;

/// <summary>ECMWF's analysis-ready Zarr stores. Their paths are known; everything else is read from their metadata.</summary>
public sealed class ArcoService
{
    private const string Name = "ECMWF's ARCO store";
    private const int AtOnce = 6;

    // Each remote chunk is megabytes, so land is looked for only close by.
    private static readonly int[] SearchRadii = [5];

    private static readonly Store[] Stores =
    [
        new("land-temperature", "cadl-arco-geo-007/arco/reanalysis_era5_land/sfc-2m-temperature/geoChunked.zarr", "reanalysis-era5-land", HasLevels: false, ["t2m", "d2m"]),
        new("land-soil-water", "cadl-arco-geo-005/arco/reanalysis_era5_land/sfc-soil-water/geoChunked.zarr", "reanalysis-era5-land", HasLevels: false, ["swvl1", "swvl2", "swvl3", "swvl4"]),
        new("pressure-levels", "cadl-arco-geo-048/arco/reanalysis_era5_pressure_levels/pl/geoChunked.zarr", "reanalysis-era5-pressure-levels", HasLevels: true, ["q", "t", "u", "v", "w", "z"]),
    ];

    private readonly Connection connection;
    private readonly Order order;
    private readonly Web web;
    private readonly PieceStore pieces;
    private readonly CancellationToken cancellation;

    private ArcoService(Connection connection, Order order, Web web, CancellationToken cancellation) =>
        (this.connection, this.order, this.web, pieces, this.cancellation) = (connection, order, web, new PieceStore(connection, "arco"), cancellation);

    /// <summary>Null if the stores hold a variable; otherwise what they do hold.</summary>
    public static string? ProblemWith(VariableName variable) => StoreOf(variable) is not null ? null
        : $"arco has no variable \"{variable}\". It has {string.Join(", ", Stores.SelectMany(store => store.Variables.Select(name => store.HasLevels ? name + "@LEVEL" : name)))}.";

    public static Delivery Fetch(Connection connection, Order order, CancellationToken cancellation)
    {
        using var web = new Web(Name, connection, () => Connection.Address(connection.Variable("EXCEED_ARCO_URL") ?? "https://arco.datastores.ecmwf.int", "EXCEED_ARCO_URL"), ("Authorization", "Bearer "));
        var service = new ArcoService(connection, order, web, cancellation);
        List<Piece> found = [];
        foreach (IGrouping<Store?, VariableName> variables in order.Request.Variables.GroupBy(StoreOf).OrderBy(group => Array.IndexOf(Stores, group.Key)))
        {
            List<Piece> own = service.Read(variables.Key ?? throw new ReadException(ProblemWith(variables.First())!), [.. variables]);

            // A sea cell, or a level that is not there, is refused before the other stores are troubled.
            SeriesAssembly.Of(own, order.Request with { Variables = [.. variables] }, Absent);
            found.AddRange(own);
        }
        return new Delivery(SeriesAssembly.Of(found, order.Request, Absent), service.pieces.Expires);
    }

    private static ReadException Absent(VariableName variable) => new($"{Name} has no {variable}. Its usual levels are 1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100 and 50 hPa.");

    private static Store? StoreOf(VariableName variable) => Array.Find(Stores, store => store.Variables.Contains(variable.ShortName) && store.HasLevels == variable.Level is not null);

    private List<Piece> Read(Store store, VariableName[] variables)
    {
        try
        {
            string name = $"{store.Name}/metadata";
            StoredPiece? stored = pieces.Find(name);
            OpenStore? open = stored is null ? null : new OpenStore(this, store, stored.Bytes);
            if (open is null || !(Reaches(open, stored!.Fetched) || connection.Offline))
            {
                byte[] metadata = GetAsync(store, ".zmetadata", bytes => ZarrMetadata.Consolidated(bytes)).GetAwaiter().GetResult()
                    ?? throw new ReadException($"{Name} has no metadata at {store.Path} (404). ECMWF may have moved it: use data.kind: cds instead.");
                pieces.Put(name, metadata);
                (open, stored) = (new OpenStore(this, store, metadata), new StoredPiece(metadata, connection.Now));
            }
            if (!Reaches(open, stored.Fetched))
                pieces.MarkProvisional();
            return [.. open.Dataset.Read(order.Request with { Variables = variables }).Select(piece => piece.WithGapsNoted() with { Origin = Name })];
        }
        catch (InvalidDataException error)
        {
            throw new ReadException($"{Name} holds something that cannot be decoded ({error.Message}). Try data.kind: cds.", error);
        }
    }

    // Whether the store, as it was described at some time, has all that it ever will of what is needed.
    private bool Reaches(OpenStore open, DateTime described)
    {
        DateTime last = open.Times.LastOrDefault();
        return last >= order.Periods[^1].To || (last >= order.EventEnd && PieceStore.IsFinal(described, last));
    }

    /// <returns>Null for a 404.</returns>
    private Task<byte[]?> GetAsync(Store store, string key, Action<byte[]> check, CancellationToken? stop = null) => web.SendAsync(
        web.At($"{store.Path}/{string.Join('/', key.Split('/').Select(Uri.EscapeDataString))}"),
        reply =>
        {
            if (reply.IsSuccess)
                check(reply.Body);
            return reply.Status switch
            {
                200 => reply.Body,
                404 => null,
                401 => throw CopernicusKey.Refused(Name),
                403 when Encoding.UTF8.GetString(reply.Body).Contains("LICEN", StringComparison.OrdinalIgnoreCase) => throw CopernicusKey.Unlicensed(store.Licence),
                403 => throw new ReadException($"{web.Unexpected(reply, $"asked for {key}").Message.TrimEnd('.')}. {CopernicusKey.Unlicensed(store.Licence).Message.Replace("has not been", "may not have been", StringComparison.Ordinal)}"),
                _ => throw web.Unexpected(reply, $"asked for {key}"),
            };
        },
        stop ?? cancellation);

    /// <param name="Licence">The dataset on whose page its licence is accepted.</param>
    private sealed record Store(string Name, string Path, string Licence, bool HasLevels, string[] Variables);

    // A store under one version of its metadata.
    private sealed class OpenStore
    {
        private readonly ArcoService service;
        private readonly Store store;
        private readonly string? timeDimension;

        public OpenStore(ArcoService service, Store store, byte[] metadata)
        {
            (this.service, this.store) = (service, store);
            List<ArrayVariable> arrays = ZarrMetadata.Consolidated(metadata).ConvertAll<ArrayVariable>(array => new ZarrVariable(array, Load, SearchRadii));
            ArrayVariable time = arrays.Find(array => CfTime.IsTime(array) && array.Dimensions is [string only] && only == array.Name)
                ?? throw new InvalidDataException("it has no time axis");
            Dataset = new CfDataset("Zarr 2", arrays);
            Times = Dataset.TimesOf(time);
            timeDimension = time.Name;
        }

        public CfDataset Dataset { get; }

        public DateTime[] Times { get; } = [];

        private void Load(IReadOnlyList<Chunk> chunks, Action<Chunk, byte[]?> deliver)
        {
            int done = 0;
            var options = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = service.cancellation };
            Parallel.ForEachAsync(chunks, options, async (chunk, stop) =>
            {
                deliver(chunk, await LoadAsync(chunk, stop).ConfigureAwait(false));
                service.connection.Report($"{chunk.Array.Name}: {Interlocked.Increment(ref done)} of {chunks.Count} chunks");
            }).GetAwaiter().GetResult();
        }

        private async Task<byte[]?> LoadAsync(Chunk chunk, CancellationToken stop)
        {
            // A piece is named by the values that it spans, so a chunk that the growing store fills further, or cuts anew, is a new piece.
            ArrayMetadata array = chunk.Array;
            long EndOf(int axis) => Math.Min(array.Shape[axis], (chunk.Index[axis] + 1) * array.Chunks[axis]);
            string span = string.Join('_', chunk.Index.Select((index, axis) => $"{index * array.Chunks[axis]}-{EndOf(axis)}"));
            int timeAxis = Array.IndexOf(array.Dimensions, timeDimension);
            string name = $"{store.Name}/{array.Name}/{(timeAxis >= 0 ? $"{Times[0]:yyyyMMddHH}_" : "")}{span}";
            DateTime through = timeAxis < 0 ? DateTime.MinValue : new[] { Times[Math.Min(EndOf(timeAxis), Times.Length) - 1], service.order.Periods[^1].To }.Min();

            // An omitted chunk is kept as an empty piece, but only for use offline: it may be a passing fault.
            if (service.pieces.Find(name) is { } stored && service.pieces.Accepts(stored, stored.Bytes.Length == 0 ? DateTime.MaxValue : through))
                return stored.Bytes.Length == 0 ? null : chunk.Unpack(stored.Bytes);
            byte[]? unpacked = null, packed = await service.GetAsync(store, chunk.Key, bytes => unpacked = chunk.Unpack(bytes), stop).ConfigureAwait(false);
            service.pieces.Keep(name, packed ?? [], packed is null ? DateTime.MaxValue : through);
            return unpacked;
        }
    }
}
