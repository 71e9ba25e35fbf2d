using System.IO.Compression;
using Exceed.Reanalysis.Arrays;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Grib;
using Exceed.Reanalysis.Tables;
using Exceed.Reanalysis.Zarr;

namespace Exceed.Reanalysis.Files;

/// <summary>
/// Opens a file by its first bytes, whatever its name, and visits each dataset in it: an archive may hold several.
/// </summary>
/// <param name="allowance">How many more bytes the file's archives may unpack to.</param>
internal sealed class DataFile(Action<string, IDataset> visit, long allowance, CancellationToken cancellation)
{
    // What the archive that is open says of its tables' zone.
    private StatedZone? archiveZone;

    /// <param name="visit">Gets each dataset with its label.</param>
    public static void Visit(NamedFile file, Action<string, IDataset> visit, CancellationToken cancellation)
    {
        var stored = new StoredData(file.Path, file.Fingerprints);
        WithLabel(file.Label, stored.IsFolder ? VisitStore : VisitFile);

        void VisitStore()
        {
            using IDataset store = ZarrFolder.Open(stored, cancellation);
            visit(file.Label, store);
        }

        void VisitFile()
        {
            using Stream bytes = stored.Open(StoredData.Itself);
            Visit(bytes, file.Label, visit, cancellation);
        }
    }

    public static void Visit(Stream file, string label, Action<string, IDataset> visit, CancellationToken cancellation)
    {
        var opener = new DataFile(visit, Limits.Unpacked(file.Length), cancellation);
        WithLabel(label, () => opener.Open(file, label, depth: 0));
    }

    private void Open(Stream file, string label, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        Span<byte> head = stackalloc byte[8];
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        bool isGzip = head is [0x1F, 0x8B, ..];
        bool isZip = head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];
        if ((isGzip || isZip) && depth == Limits.Nesting)
            throw new ReadException($"it holds archives nested more than {Limits.Nesting} deep. Unpack it yourself.");

        if (isGzip)
        {
            using var packed = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
            using Stream unpacked = SeekableCopy.Of(packed, ref allowance, null, cancellation);
            Open(unpacked, label, depth + 1);
            return;
        }
        if (isZip)
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            RequireWithinLimits(archive);
            if (!IsWorkbook(archive))
            {
                OpenZip(archive, label, depth);
                return;
            }
        }
        using IDataset dataset = OpenDataset(file, head, label);
        visit(label, dataset);
    }

    private IDataset OpenDataset(Stream file, ReadOnlySpan<byte> head, string label) =>
        head switch
        {
            [] => throw new ReadException("it is empty. Download or copy it again."),
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => NetCdf3Header.Open(file),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => NetCdf4Variable.Open(file),
            [(byte)'G', (byte)'R', (byte)'I', (byte)'B', _, _, _, 1 or 2] => new GribDataset(file, cancellation),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] => new TableDataset("Parquet", query =>
                [ParquetTable.Read(file, query, cancellation)]
            ),
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => new TableDataset("Excel", query =>
                Workbook.Read(file, query, cancellation)
            ),
            _ when OtherFormats.RefusalOf(head) is string refusal => throw new NotDataException(refusal),
            _ => new TableDataset("CSV", query =>
                new CsvTable(query with { ArchiveZone = archiveZone }, cancellation).Read(file, Path.GetFileName(label))
            ),
        };

    private void RequireWithinLimits(ZipArchive archive)
    {
        if (
            archive.Entries.Count > Limits.ArchiveMembers
            || archive.Entries.Sum(entry => (double)entry.Length) > allowance
        )
        {
            throw SeekableCopy.TooLarge();
        }
    }

    private static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName is "xl/workbook.xml" or "xl/workbook.bin");

    private void OpenZip(ZipArchive archive, string label, int depth)
    {
        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("mimetype") is not null)
            throw new NotDataException("it is an office document, but no Excel workbook. Save its table as CSV.");
        if (archive.Entries.Any(entry => entry.Name is ".zarray" or "zarr.json"))
            throw new ReadException("it is a zipped Zarr store. Unpack it, and name its folder.");
        ZipArchiveEntry[] members = [.. archive.Entries.Where(IsData)];
        if (members.Length == 0)
            throw new NotDataException("it is a zip with no data files in it.");

        StatedZone? outer = archiveZone;
        if (Array.FindAll(members, member => SiteNotes.IsNamedAs(member.Name)) is [ZipArchiveEntry notes])
        {
            using Stream packed = notes.Open();
            using Stream unpacked = SeekableCopy.Of(packed, ref allowance, notes.Crc32, cancellation);
            archiveZone = SiteNotes.ZoneIn(unpacked);
        }

        // Notes on a site often come with its data. Only if no member is data is the first one's fault the archive's.
        List<LabelledException> passedOver = [];
        foreach (ZipArchiveEntry member in members)
        {
            string inner = $"{label} ({member.FullName})";
            try
            {
                WithLabel(inner, () => OpenMember(member, inner, depth));
            }
            catch (LabelledException fault) when (fault.InnerException is NotDataException)
            {
                passedOver.Add(fault);
            }
        }
        archiveZone = outer;
        if (passedOver.Count == members.Length)
            throw passedOver[0];
    }

    private void OpenMember(ZipArchiveEntry member, string label, int depth)
    {
        using Stream packed = OpenPacked(member);
        using Stream unpacked = SeekableCopy.Of(packed, ref allowance, member.Crc32, cancellation);
        Open(unpacked, label, depth + 1);
    }

    private static Stream OpenPacked(ZipArchiveEntry member)
    {
        if (member.IsEncrypted)
            throw new ReadException("it is locked with a password. Unpack the archive yourself.");
        try
        {
            return member.Open();
        }
        catch (InvalidDataException error)
        {
            // The runtime throws the same for a sound member that is packed by a method which it lacks.
            throw new ReadException(
                $"it cannot be unpacked ({error.Message.TrimEnd('.')}). Unpack the archive yourself.",
                error
            );
        }
    }

    // Not folders, what macOS adds, or the notes and pictures that come with a download.
    private static bool IsData(ZipArchiveEntry member) =>
        member.Name.Length > 0
        && !member.Name.StartsWith('.')
        && Path.GetExtension(member.Name).ToLowerInvariant()
            is not (".md" or ".pdf" or ".png" or ".json" or ".xml" or ".html")
        && Path.GetFileNameWithoutExtension(member.Name).ToUpperInvariant() is not ("README" or "LICENSE" or "LICENCE");

    // Puts the file's name before any error. In an archive, the innermost name is the one that stays.
    private static void WithLabel(string label, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (Explain(error) is string explanation)
        {
            throw new LabelledException($"{label}: {explanation}", error);
        }
    }

    // Null for an error that should pass as it is.
    private static string? Explain(Exception error) =>
        error switch
        {
            LabelledException => null,
            ReadException => error.Message,
            FileNotFoundException or DirectoryNotFoundException => "there is no such file. Check its path.",
            InvalidDataException or EndOfStreamException =>
                $"it is damaged or cut short ({error.Message.TrimEnd('.')}). Download or copy it again.",
            IOException or UnauthorizedAccessException => $"it cannot be read. {error.Message}",
            _ => null,
        };

    private sealed class LabelledException(string message, Exception cause) : ReadException(message, cause);
}
