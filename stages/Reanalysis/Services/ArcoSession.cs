using System.Text;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Zarr;

namespace Exceed.Reanalysis.Services;

/// <summary>
/// One order's use of the ARCO stores: their metadata, stored or fetched, and the meaning of their replies.
/// </summary>
internal sealed class ArcoSession(Connection connection, Order order, CancellationToken cancellation) : IDisposable
{
    public const string Name = "ECMWF's ARCO store";

    private readonly ServiceClient client = new(
        Name,
        connection,
        () =>
            Connection.Address(
                connection.Variable("EXCEED_ARCO_URL") ?? "https://arco.datastores.ecmwf.int",
                "EXCEED_ARCO_URL"
            ),
        ("Authorization", "Bearer ")
    );

    public PieceStore Pieces { get; } = new(connection, "arco");

    public Connection Connection => connection;

    public Order Order => order;

    public CancellationToken Cancellation => cancellation;

    public static ReadException Absent(VariableName variable) =>
        new(
            $"{Name} has no {variable}. "
                + "Its usual levels are 1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100 and 50 hPa."
        );

    public static Piece Labelled(Piece piece) => piece.WithGapsNoted() with { Origin = Name };

    public void Dispose() => client.Dispose();

    /// <summary>What the order asks of each store.</summary>
    public IEnumerable<(ArcoStore Store, ReadRequest Request)> RequestsByStore() =>
        order
            .Request.Variables.GroupBy(ArcoStore.Of)
            .OrderBy(group => Array.IndexOf(ArcoStore.All, group.Key))
            .Select(variables =>
                (
                    variables.Key ?? throw new ReadException(ArcoService.ProblemWith(variables.First())!),
                    order.Request with
                    {
                        Variables = [.. variables],
                    }
                )
            );

    public T Use<T>(ArcoStore store, Func<OpenArcoStore, T> use)
    {
        try
        {
            string name = $"{store.Name}/metadata";
            StoredPiece? stored = Pieces.Find(name);
            OpenArcoStore? open = stored is null ? null : new OpenArcoStore(this, store, stored.Bytes);
            if (open is null || !(Reaches(open, stored!.Fetched) || Pieces.IsRecent(stored) || connection.Offline))
            {
                byte[] metadata = GetAsync(store, ".zmetadata", bytes => ZarrMetadata.Consolidated(bytes))
                    .GetAwaiter()
                    .GetResult()
                    ?? throw new ReadException(
                        $"{Name} has no metadata at {store.Path} (404). "
                            + "ECMWF may have moved it: use data.kind: cds instead."
                    );
                Pieces.Put(name, metadata);
                open = new OpenArcoStore(this, store, metadata);
                stored = new StoredPiece(metadata, connection.Now);
            }
            if (!Reaches(open, stored.Fetched))
                Pieces.MarkProvisional();
            return use(open);
        }
        catch (InvalidDataException error)
        {
            throw new ReadException(
                $"{Name} holds something that cannot be decoded ({error.Message}). Try data.kind: cds.",
                error
            );
        }
    }

    /// <returns>Null for a 404.</returns>
    public Task<byte[]?> GetAsync(ArcoStore store, string key, Action<byte[]> check, CancellationToken? stop = null) =>
        client.SendAsync(
            client.At($"{store.Path}/{string.Join('/', key.Split('/').Select(Uri.EscapeDataString))}"),
            reply =>
            {
                if (reply.IsSuccess)
                    check(reply.Body);
                return reply.Status switch
                {
                    200 => reply.Body,
                    404 => null,
                    401 => throw CopernicusKey.Refused(Name),
                    403
                        when Encoding
                            .UTF8.GetString(reply.Body)
                            .Contains("LICEN", StringComparison.OrdinalIgnoreCase) => throw CopernicusKey.Unlicensed(
                        store.Licence
                    ),
                    403 => throw new ReadException(
                        $"{client.Unexpected(reply, $"asked for {key}").Message.TrimEnd('.')}. "
                            + $"{CopernicusKey.Unlicensed(store.Licence).Message.Replace("has not been", "may not have been", StringComparison.Ordinal)}"
                    ),
                    _ => throw client.Unexpected(reply, $"asked for {key}"),
                };
            },
            stop ?? cancellation
        );

    // Whether the store, as it was described at some time, has all that it ever will of what is needed.
    private bool Reaches(OpenArcoStore open, DateTime described)
    {
        DateTime last = open.Times.LastOrDefault();
        return last >= order.Periods[^1].To || (last >= order.EventEnd && PieceStore.IsFinal(described, last));
    }
}
