using System.Numerics;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>
/// One field of GRIB 1 on a regular grid with simple packing. Only its headers are read until a value is asked for.
/// </summary>
internal sealed class Grib1Field
{
    private const int BitmapHeaderBytes = 6;
    private const int DataHeaderBytes = 11;

    private readonly Stream file;
    private readonly Grib1Product product;
    private readonly Section? bitmap;
    private readonly Section data;
    private readonly byte[] dataHeader;

    /// <param name="start">Where the letters GRIB stand.</param>
    public Grib1Field(Stream file, long start)
    {
        this.file = file;
        End = FindEnd(start);

        Section productSection = SectionAt(start + 8, least: 28);
        product = new Grib1Product(Bytes(productSection.Start, Math.Min(productSection.Length, 52)));
        if (!product.HasGridSection)
            throw Unsupported("a predefined GRIB grid");
        Section gridSection = SectionAt(productSection.End, least: 32);
        GridDescription = Bytes(gridSection.Start, 32);
        bitmap = product.HasBitmapSection ? SectionAt(gridSection.End, least: BitmapHeaderBytes) : null;
        data = SectionAt((bitmap ?? gridSection).End, least: DataHeaderBytes);
        dataHeader = Bytes(data.Start, DataHeaderBytes);
        (Name, Units) = product.Parameter;
    }

    public long End { get; }

    public string Name { get; }

    public string? Units { get; }

    /// <summary>In hPa.</summary>
    public double? Level => product.Level;

    public int Member => product.Member;

    public bool IsPreliminary => product.IsPreliminary;

    public DateTime Time => product.ValidTime();

    /// <summary>The step between packed values, 2^E / 10^D.</summary>
    public double Resolution => Math.ScaleB(1, dataHeader.Signed(5, 2)) / Math.Pow(10, product.DecimalScale);

    /// <summary>The same bytes mean the same grid.</summary>
    public byte[] GridDescription { get; }

    private bool ScansWestward => GridDescription.HasAnyFlag(28, 0x80);

    private bool ScansByColumn => GridDescription.HasAnyFlag(28, 0x20);

    public static bool IsSet(byte[] bits, long index) => (bits[index / 8] & (0x80 >> (int)(index % 8))) != 0;

    public static ReadException Unsupported(string what) =>
        new(
            $"it holds {what}, and only GRIB 1 with a regular grid and simple packing is read. "
                + "Convert it with \"grib_to_netcdf -D NC_FLOAT -o out.nc FILE\" from ecCodes, "
                + "or, if its grid is not regular, with \"cdo -f nc4 setgridtype,regular FILE out.nc\"."
        );

    public Grid ReadGrid()
    {
        const int LatitudeLongitude = 0;
        const int Varying = 0xFFFF;
        int columns = GridDescription.Unsigned(7, 2);
        int rows = GridDescription.Unsigned(9, 2);
        if (GridDescription.Octet(6) != LatitudeLongitude || columns == Varying || rows == Varying)
            throw Unsupported("a GRIB grid that is not regular in latitude and longitude");

        double Degrees(int octet) => GridDescription.Signed(octet, 3) / 1000.0;
        double firstLatitude = Degrees(11);
        double firstLongitude = Degrees(14);
        double lastLatitude = Degrees(18);
        double lastLongitude = Degrees(21);
        if (ScansWestward && lastLongitude > firstLongitude)
            lastLongitude -= 360;
        else if (!ScansWestward && lastLongitude < firstLongitude)
            lastLongitude += 360;
        return new Grid(Axis(firstLatitude, lastLatitude, rows), Axis(firstLongitude, lastLongitude, columns));
    }

    /// <summary>Where a cell stands among the field's points.</summary>
    public long IndexOf(Grid grid, int row, int column) =>
        ScansByColumn ? (long)column * grid.Latitudes.Length + row : (long)row * grid.Longitudes.Length + column;

    /// <summary>A bit for each point, set where it has a value; null if all have.</summary>
    public byte[]? ReadBitmap(long points)
    {
        if (bitmap is null)
            return null;
        if (Bytes(bitmap.Start, BitmapHeaderBytes).Unsigned(5, 2) != 0)
            throw Unsupported("a predefined GRIB bitmap");
        long length = (points + 7) / 8;
        if (length > bitmap.Length - BitmapHeaderBytes)
            throw new InvalidDataException("a GRIB bitmap is smaller than its grid");
        return Bytes(bitmap.Start + BitmapHeaderBytes, (int)length);
    }

    /// <summary>
    /// (R + X 2^E) / 10^D, with the reference value R and the packed integer X; NaN where the bitmap has no value.
    /// </summary>
    public double ValueAt(long index)
    {
        int width = dataHeader.Octet(11);
        if (dataHeader.HasAnyFlag(4, 0xD0) || width > 32)
            throw Unsupported("GRIB packing other than the simple one");
        if (ReadBitmap(index + 1) is { } bits)
        {
            if (!IsSet(bits, index))
                return double.NaN;
            index = SetBitsBefore(bits, index);
        }

        double reference = dataHeader.IbmFloat(7);
        double value = reference / Math.Pow(10, product.DecimalScale) + PackedAt(index, width) * Resolution;
        return double.IsFinite(value) ? value : throw new InvalidDataException("a GRIB field's scale overflows");
    }

    // The bits end with the byte that holds the index.
    private static long SetBitsBefore(byte[] bits, long index)
    {
        long count = BitOperations.PopCount((uint)bits[^1] >> (int)(8 - index % 8));
        foreach (byte eight in bits.AsSpan(..^1))
            count += BitOperations.PopCount(eight);
        return count;
    }

    private ulong PackedAt(long index, int width)
    {
        long firstByte = index * width / 8;
        long endBit = (index + 1) * width;
        long endByte = (endBit + 7) / 8;
        if (endByte > data.Length - DataHeaderBytes)
            throw new InvalidDataException("a GRIB field has fewer values than its grid");
        ulong bits = 0;
        foreach (byte next in Bytes(data.Start + DataHeaderBytes + firstByte, (int)(endByte - firstByte)))
            bits = (bits << 8) | next;
        int bitsAfter = (int)(8 * endByte - endBit);
        return (bits >> bitsAfter) & ((1UL << width) - 1);
    }

    private long FindEnd(long start)
    {
        byte[] indicator = Bytes(start, 8);
        int edition = indicator.Octet(8);
        if (edition != 1)
            throw Unsupported($"GRIB edition {edition}");
        long end = start + indicator.Unsigned(5, 3);
        if (end >= start + 12 && end <= file.Length && Bytes(end - 4, 4).AsSpan().SequenceEqual("7777"u8))
            return end;

        // ECMWF sets the length's highest bit to mark a larger field, whose length is then counted another way.
        if (indicator.HasAnyFlag(5, 0x80))
            throw Unsupported("GRIB fields of over 8 MB");
        throw new InvalidDataException($"the GRIB message at byte {start} does not end where it should");
    }

    private Section SectionAt(long start, int least)
    {
        int length = start + 3 <= End ? Bytes(start, 3).Unsigned(1, 3) : 0;
        return length >= least && start + length <= End - 4
            ? new Section(start, length)
            : throw new InvalidDataException($"the GRIB section at byte {start} does not fit its message");
    }

    private byte[] Bytes(long position, int count)
    {
        var bytes = new byte[count];
        file.Position = position;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static double[] Axis(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(i => count == 1 ? first : first + (last - first) * i / (count - 1))];

    private sealed record Section(long Start, int Length)
    {
        public long End => Start + Length;
    }
}
