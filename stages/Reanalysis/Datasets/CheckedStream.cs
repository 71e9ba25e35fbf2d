namespace Exceed.Reanalysis.Datasets;

/// <summary>
/// Gives the bytes of a file's fingerprint, or fails. Each block is checked in memory before any of it is handed on,
/// so no edit gets through, however short-lived.
/// </summary>
internal sealed class CheckedStream(FileStream file, Fingerprint expected) : Stream
{
    private const int BlockBytes = Fingerprint.BlockBytes;
    private const long NoBlock = -1;

    private readonly byte[] block = new byte[BlockBytes];
    private long blockIndex = NoBlock;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => expected.Length;

    public override long Position
    {
        get;
        set => field = value >= 0 ? value : throw new InvalidDataException("it points to before its own start");
    }

    public static ReadException Changed() => new("it changed while it was being read. Run again once it is complete.");

    public override int Read(Span<byte> buffer)
    {
        int done = 0;
        while (done < buffer.Length && Position < Length)
        {
            ReadOnlySpan<byte> rest = Load(Position / BlockBytes)[(int)(Position % BlockBytes)..];
            int count = Math.Min(rest.Length, buffer.Length - done);
            rest[..count].CopyTo(buffer[done..]);
            done += count;
            Position += count;
        }
        return done;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        return Position;
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            file.Dispose();
        base.Dispose(disposing);
    }

    private ReadOnlySpan<byte> Load(long index)
    {
        long start = index * BlockBytes;
        Span<byte> bytes = block.AsSpan(0, (int)Math.Min(BlockBytes, Length - start));
        if (index == blockIndex)
            return bytes;

        blockIndex = NoBlock;
        file.Position = start;
        int read = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (!expected.Matches(index, bytes[..read]))
            throw Changed();
        blockIndex = index;
        return bytes;
    }
}
