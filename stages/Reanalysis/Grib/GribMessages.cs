using System.Buffers.Binary;

namespace Exceed.Reanalysis.Grib;

/// <summary>Walks through the messages of a GRIB file, which may be of both editions.</summary>
internal static class GribMessages
{
    private const int EndBytes = 4;

    public static IEnumerable<GribField> FieldsIn(Stream file, CancellationToken cancellation)
    {
        long position = 0;
        while (SkipPadding(file, position) is long start)
        {
            cancellation.ThrowIfCancellationRequested();
            var rest = new Section(file, start, file.Length - start);
            byte[] indicator = rest.Head(16);
            if (!indicator.AsSpan().StartsWith("GRIB"u8))
            {
                throw new ReadException(
                    $"no GRIB message starts at byte {start}. If a bulletin's heading stands there, "
                        + "keep only the messages with \"grib_copy FILE out.grib\" from ecCodes."
                );
            }
            Section message = rest with { Length = LengthOf(rest, indicator) - EndBytes };
            position = message.End + EndBytes;
            foreach (GribField field in indicator.Octet(8) == 1 ? [Grib1Field.In(message)] : Grib2Field.In(message))
                yield return field;
        }
    }

    private static long LengthOf(Section rest, byte[] indicator)
    {
        int edition = indicator.Octet(8);
        if (edition is not (1 or 2))
            throw GribField.Unsupported($"GRIB edition {edition}");
        if (indicator.Length == 16)
        {
            long length =
                edition == 1 ? indicator.Unsigned(5, 3) : BinaryPrimitives.ReadInt64BigEndian(indicator.AsSpan(8));
            bool fits = length >= indicator.Length + EndBytes && length <= rest.Length;
            if (fits && rest.Bytes(length - EndBytes, EndBytes).AsSpan().SequenceEqual("7777"u8))
                return length;
        }

        // ECMWF sets the length's highest bit to mark a larger field, whose length is then counted another way.
        if (edition == 1 && indicator.HasAnyFlag(5, 0x80))
            throw GribField.Unsupported("GRIB 1 fields of over 8 MB");
        throw new InvalidDataException($"the GRIB message at byte {rest.Start} does not end where it should");
    }

    // Archives pad each message with zeros. Null at the end of the file.
    private static long? SkipPadding(Stream file, long position)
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
