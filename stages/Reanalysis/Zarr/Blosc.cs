using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Exceed.Reanalysis.Zarr;

/// <summary>Decodes a Blosc 1 frame: blocks that are each shuffled, split into streams, and compressed.</summary>
internal static class Blosc
{
    private const int HeaderBytes = 16;

    // Where the header's integers stand.
    private const int DecodedSizeAt = 4;
    private const int BlockSizeAt = 8;
    private const int FrameSizeAt = 12;

    // The header's flags.
    private const int ByteShuffled = 1;
    private const int Stored = 2;
    private const int BitShuffled = 4;
    private const int NotSplit = 0x10;

    private enum Codec
    {
        BloscLz = 0,
        Lz4 = 1,
        Zlib = 3,
        Zstd = 4,
    }

    /// <param name="size">What it must decode to, which is checked before anything is allocated.</param>
    /// <exception cref="InvalidDataException">The frame is cut or damaged.</exception>
    public static byte[] Decode(ReadOnlySpan<byte> frame, int size)
    {
        Require(
            frame.Length >= HeaderBytes
                && frame[0] == 2
                && Integer(frame, DecodedSizeAt) == size
                && Integer(frame, FrameSizeAt) == frame.Length
        );
        int flags = frame[2];
        var codec = (Codec)(flags >> 5);
        int itemSize = frame[3];
        int blockSize = Math.Min(Integer(frame, BlockSizeAt), size);
        if ((flags & Stored) != 0)
        {
            Require(frame.Length - HeaderBytes == size);
            return frame[HeaderBytes..].ToArray();
        }

        Require(itemSize > 0 && blockSize > 0 && HeaderBytes + 4 * ((size - 1L) / blockSize + 1) <= frame.Length);
        var decoded = new byte[size];
        var shuffled = new byte[blockSize];
        for (int block = 0, done = 0; done < size; block++, done += blockSize)
        {
            int length = Math.Min(blockSize, size - done);
            int start = Integer(frame, HeaderBytes + 4 * block);

            // A full block of enough small items has a stream for each byte of an item.
            bool isFull = length == Integer(frame, BlockSizeAt);
            bool isSplit = (flags & NotSplit) == 0 && itemSize <= 16 && length / itemSize >= 128 && isFull;
            DecodeStreams(frame, start, codec, isSplit ? itemSize : 1, shuffled.AsSpan(0, length));
            Unshuffle(shuffled.AsSpan(0, length), flags, itemSize, decoded.AsSpan(done, length));
        }
        return decoded;
    }

    public static void Require(bool sound)
    {
        if (!sound)
            throw new InvalidDataException("a compressed chunk does not decode to the size that it should");
    }

    private static void DecodeStreams(
        ReadOnlySpan<byte> frame,
        int position,
        Codec codec,
        int streams,
        Span<byte> block
    )
    {
        Require(block.Length % streams == 0);
        int length = block.Length / streams;
        for (int stream = 0; stream < streams; stream++)
        {
            int packedLength = Integer(frame, position);
            Require(packedLength >= 0 && packedLength <= frame.Length - position - 4);
            ReadOnlySpan<byte> packed = frame.Slice(position + 4, packedLength);
            Span<byte> destination = block.Slice(stream * length, length);
            position += 4 + packedLength;
            if (packedLength == length)
            {
                packed.CopyTo(destination);
                continue;
            }
            switch (codec)
            {
                case Codec.BloscLz:
                    BloscLz.Decode(packed, destination);
                    break;
                case Codec.Lz4:
                    Codecs.Lz4(packed, destination);
                    break;
                case Codec.Zlib:
                    Codecs.Unpack("zlib", packed.ToArray(), length).CopyTo(destination);
                    break;
                case Codec.Zstd:
                    Codecs.Zstd(packed, destination);
                    break;
                default:
                    throw new ReadException(
                        $"a chunk is compressed with Blosc's codec {(int)codec}, which is not read. "
                            + "Write the store again with lz4, zstd, zlib or blosclz."
                    );
            }
        }
    }

    private static void Unshuffle(ReadOnlySpan<byte> block, int flags, int itemSize, Span<byte> destination)
    {
        // Bytes after the last whole item are never shuffled, nor are the bits of a block whose items are no multiple
        // of 8.
        int items = block.Length / itemSize;
        block.CopyTo(destination);
        if ((flags & ByteShuffled) != 0 && itemSize == sizeof(float))
        {
            // The usual case, in one pass.
            ReadOnlySpan<byte> first = block[..items];
            ReadOnlySpan<byte> second = block.Slice(items, items);
            ReadOnlySpan<byte> third = block.Slice(2 * items, items);
            ReadOnlySpan<byte> fourth = block.Slice(3 * items, items);
            Span<uint> whole = MemoryMarshal.Cast<byte, uint>(destination)[..items];
            for (int item = 0; item < whole.Length; item++)
                whole[item] = (uint)(first[item] | (second[item] << 8) | (third[item] << 16) | (fourth[item] << 24));
        }
        else if ((flags & ByteShuffled) != 0 && itemSize > 1)
        {
            for (int part = 0; part < itemSize; part++)
            {
                for (int item = 0; item < items; item++)
                    destination[item * itemSize + part] = block[part * items + item];
            }
        }
        else if ((flags & BitShuffled) != 0 && items % 8 == 0)
        {
            destination[..(items * itemSize)].Clear();
            for (int plane = 0; plane < 8 * itemSize; plane++)
            {
                ReadOnlySpan<byte> bits = block.Slice(plane * (items / 8), items / 8);
                for (int item = 0; item < items; item++)
                {
                    destination[item * itemSize + plane / 8] |= (byte)(
                        ((bits[item >> 3] >> (item & 7)) & 1) << (plane & 7)
                    );
                }
            }
        }
    }

    private static int Integer(ReadOnlySpan<byte> frame, int position)
    {
        Require(position >= 0 && position <= frame.Length - 4);
        return BinaryPrimitives.ReadInt32LittleEndian(frame[position..]);
    }
}
