using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Arrays;
using Exceed.Reanalysis.Zarr;

namespace Exceed.Reanalysis.Services;

/// <summary>A store under one version of its metadata, whose chunks are kept as pieces.</summary>
internal sealed partial class OpenArcoStore
{
    private const int AtOnce = 6;

    // Each remote chunk is megabytes, so land is looked for only close by.
    private static readonly int[] SearchRadii = [5];

    private readonly ArcoSession session;
    private readonly ArcoStore store;
    private readonly string? timeDimension;

    // Those that have just answered 404.
    private readonly ConcurrentQueue<Chunk> omitted = [];

    public OpenArcoStore(ArcoSession session, ArcoStore store, byte[] metadata)
    {
        this.session = session;
        this.store = store;
        List<ArrayVariable> arrays = ZarrMetadata
            .Consolidated(metadata)
            .ConvertAll<ArrayVariable>(array => new ZarrVariable(array, Load, SearchRadii));
        ArrayVariable time = arrays.Find(array =>
            CfTime.IsTime(array) && array.Dimensions is [string only] && only == array.Name
        ) ?? throw new InvalidDataException("it has no time axis");
        Dataset = new CfDataset("Zarr 2", arrays);
        Times = Array.ConvertAll(Dataset.TimesOf(time), AsDateTime);
        timeDimension = time.Name;
    }

    public CfDataset Dataset { get; }

    public DateTime[] Times { get; } = [];

    /// <summary>The chunks that hold some variables over some patches, each once.</summary>
    public static List<Chunk> ChunksOf(IEnumerable<CfSelection> selections, IReadOnlyList<Place[]> patches)
    {
        IEnumerable<Chunk> chunks =
            from selection in selections
            let variable = (ZarrVariable)selection.Layout.Variable
            from places in patches
            from cells in selection.Cover([.. places.Select(selection.CellOf).OfType<(int, int)>()])
            from chunk in variable.ChunksOf(selection.BoxesOf(cells, slice: 0))
            select chunk;
        return [.. chunks.DistinctBy(chunk => chunk.Key)];
    }

    /// <summary>Whether a run that is online would ask for it. Only the piece's first line is read.</summary>
    public bool IsMissing(Chunk chunk)
    {
        (string name, DateTime through) = PieceOf(chunk);
        StoredPiece? stored = session.Pieces.Peek(name);
        return stored is null || !session.Pieces.IsCurrent(stored, SettlesFrom(chunk, stored, through));
    }

    /// <summary>Sees to it that the chunks are stored, and sound.</summary>
    public void Fetch(IReadOnlyList<Chunk> chunks) =>
        ForEach(chunks, (chunk, stop) => LoadAsync(chunk, unpack: false, stop));

    private void Load(IReadOnlyList<Chunk> chunks, Action<Chunk, byte[]?> deliver) =>
        ForEach(chunks, async (chunk, stop) =>
            deliver(chunk, await LoadAsync(chunk, unpack: true, stop).ConfigureAwait(false))
        );

    private void ForEach(IReadOnlyList<Chunk> chunks, Func<Chunk, CancellationToken, Task> handle)
    {
        int done = 0;
        var options = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = session.Cancellation };
        Parallel
            .ForEachAsync(chunks, options, async (chunk, stop) =>
            {
                await handle(chunk, stop).ConfigureAwait(false);
                session.Connection.Report(
                    $"{chunk.Array.Name}: {Interlocked.Increment(ref done)} of {chunks.Count} chunks"
                );
            })
            .GetAwaiter()
            .GetResult();
        JudgeOmissions();
    }

    private async Task<byte[]?> LoadAsync(Chunk chunk, bool unpack, CancellationToken stop)
    {
        (string name, DateTime through) = PieceOf(chunk);
        if (
            session.Pieces.Find(name) is { } stored
            && session.Pieces.Accepts(stored, SettlesFrom(chunk, stored, through))
        )
        {
            return stored.Bytes.Length > 0 && unpack ? chunk.Unpack(stored.Bytes) : null;
        }
        byte[]? unpacked = null;
        byte[]? packed = await session
            .GetAsync(store, chunk.Key, bytes => unpacked = chunk.Unpack(bytes), stop)
            .ConfigureAwait(false);
        session.Pieces.Keep(name, packed ?? [], through);
        if (packed is null)
            omitted.Enqueue(chunk);
        else if (session.Connection.OnlyNewDays)
            RemoveShorter(chunk);
        return unpacked;
    }

    // The last chunk of a growing store would otherwise leave a piece behind on each day.
    private void RemoveShorter(Chunk chunk)
    {
        if (TimeAxisOf(chunk.Array) != 0)
            return;
        string name = PieceOf(chunk).Name;
        string folder = name[..name.LastIndexOf('/')];
        static string WithoutLastTime(string piece) => LastTime().Replace(piece, "", count: 1);
        string own = name[(folder.Length + 1)..];
        foreach (
            string other in session
                .Pieces.In(folder)
                .Where(other => other != own && WithoutLastTime(other) == WithoutLastTime(own))
        )
        {
            session.Pieces.Remove($"{folder}/{other}");
        }
    }

    [GeneratedRegex(@"-\d+")]
    private static partial Regex LastTime();

    // An omitted chunk is kept as an empty piece. Unless it is sea, it is a gap that may yet be filled.
    private DateTime SettlesFrom(Chunk chunk, StoredPiece stored, DateTime through) =>
        stored.Bytes.Length > 0 || IsSea(chunk) ? through : DateTime.MaxValue;

    private void JudgeOmissions()
    {
        while (omitted.TryDequeue(out Chunk? chunk))
        {
            // One 404 alone cannot tell the sea from a gap, so another time is asked for.
            if (CanBeSea(chunk) && !AtOtherTimes(chunk).Any(other => Peek(other) is not null))
                Fetch([.. AtOtherTimes(chunk).Take(1)]);
            if (!IsSea(chunk))
                session.Pieces.MarkProvisional();
        }
    }

    // A chunk that is all sea is omitted at every time.
    private bool IsSea(Chunk omittedChunk)
    {
        if (!CanBeSea(omittedChunk))
            return false;
        Chunk[] others = [.. AtOtherTimes(omittedChunk)];
        StoredPiece[] known = [.. others.Select(Peek).OfType<StoredPiece>()];
        return (known.Length > 0 || others.Length == 0) && Array.TrueForAll(known, piece => piece.Bytes.Length == 0);
    }

    private bool CanBeSea(Chunk chunk) => !store.HasLevels && chunk.Index.Length > 1 && TimeAxisOf(chunk.Array) >= 0;

    private IEnumerable<Chunk> AtOtherTimes(Chunk chunk)
    {
        ArrayMetadata array = chunk.Array;
        int timeAxis = TimeAxisOf(array);
        for (long time = 0; time * array.Chunks[timeAxis] < array.Shape[timeAxis]; time++)
        {
            long[] index = [.. chunk.Index];
            index[timeAxis] = time;
            if (time != chunk.Index[timeAxis])
                yield return new Chunk(array, index, array.KeyOf(index));
        }
    }

    private StoredPiece? Peek(Chunk chunk) => session.Pieces.Peek(PieceOf(chunk).Name);

    private int TimeAxisOf(ArrayMetadata array) => Array.IndexOf(array.Dimensions, timeDimension);

    // A piece is named by the values that it spans, so a chunk that the growing store fills further, or cuts anew, is a
    // new piece.
    private (string Name, DateTime Through) PieceOf(Chunk chunk)
    {
        ArrayMetadata array = chunk.Array;
        long EndOf(int axis) => Math.Min(array.Shape[axis], (chunk.Index[axis] + 1) * array.Chunks[axis]);
        string span = string.Join(
            '_',
            chunk.Index.Select((index, axis) => $"{index * array.Chunks[axis]}-{EndOf(axis)}")
        );
        int timeAxis = TimeAxisOf(array);
        if (timeAxis < 0)
            return ($"{store.Name}/{array.Name}/{span}", DateTime.MinValue);
        DateTime last = Times[Math.Min(EndOf(timeAxis), Times.Length) - 1];
        return ($"{store.Name}/{array.Name}/{Times[0]:yyyyMMddHH}_{span}", session.Download.Clip(last));
    }

    // A time that was never written comes before all others.
    private static DateTime AsDateTime(CalendarTime time) =>
        time.Calendar == CfCalendar.Gregorian
            ? new DateTime(Math.Max(0, time.Ticks), DateTimeKind.Utc)
            : throw new ReadException(
                $"the store's times are in the calendar {time.Calendar.Name()}, so it is not ERA5."
            );
}
