using System.Numerics;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>
/// One field of GRIB 1 on a regular grid with simple packing. Only its headers are read until a value is asked for.
/// Positions within a section count from 1, as in the WMO's tables.
/// </summary>
internal sealed class GribMessage
{
    private const int PressureLevel = 100;
    private readonly Stream file;
    private readonly byte[] product;
    private readonly byte[] packing;
    private readonly Section? bitmap;
    private readonly Section data;

    /// <param name="start">Where the letters GRIB stand.</param>
    public GribMessage(Stream file, long start)
    {
        this.file = file;
        byte[] indicator = Bytes(start, 8);
        if (indicator[7] != 1)
            throw Unsupported($"GRIB edition {indicator[7]}");
        End = start + Unsigned(indicator, 5, 3);
        if (End < start + 12 || End > file.Length || !Bytes(End - 4, 4).AsSpan().SequenceEqual("7777"u8))
        {
            throw (indicator[4] & 0x80) != 0
                ? Unsupported("GRIB fields of over 8 MB")
                : new InvalidDataException($"the GRIB message at byte {start} does not end where it should");
        }

        Section section = SectionAt(start + 8, least: 28);
        product = Bytes(section.Start, Math.Min(section.Length, 52));
        if ((product[7] & 0x80) == 0)
            throw Unsupported("a predefined GRIB grid");
        section = SectionAt(section.End, least: 32);
        GridDescription = Bytes(section.Start, 32);
        if ((product[7] & 0x40) != 0)
            bitmap = section = SectionAt(section.End, least: 6);
        data = SectionAt(section.End, least: 11);
        packing = Bytes(data.Start, 11);
        (Name, Units) = GribParameters.Of(product[4], product[3], product[8], product[9], Unsigned(product, 11, 2));
    }

    public long End { get; }

    public string Name { get; }

    public string? Units { get; }

    /// <summary>In hPa.</summary>
    public double? Level => product[9] == PressureLevel ? Unsigned(product, 11, 2) : null;

    public int Member => HasEcmwfLabels && product[40] is 1 or 15 or 16 or 18 or 26 or 30 or 36 ? product[49] : 0;

    public bool IsPreliminary => HasEcmwfLabels && product.AsSpan(45, 4).SequenceEqual("0005"u8);

    /// <summary>The step between packed values.</summary>
    public double Resolution => Math.ScaleB(1, Signed(packing, 5, 2)) / Math.Pow(10, Signed(product, 27, 2));

    /// <summary>The same bytes mean the same grid.</summary>
    public byte[] GridDescription { get; }

    /// <summary>When the field is valid: for a forecast or an accumulation, its end.</summary>
    public DateTime Time
    {
        get
        {
            int steps = product[20] switch
            {
                0 => product[18],
                10 => Unsigned(product, 19, 2),
                >= 2 and <= 5 => product[19],
                _ => 0,
            };
            double hours = product[17] switch
            {
                0 => 1 / 60.0,
                1 => 1,
                2 => 24,
                10 => 3,
                11 => 6,
                12 => 12,
                254 => 1 / 3600.0,
                _ => steps == 0 ? 0 : throw Unsupported("GRIB steps in months or years"),
            };
            int year = 100 * (product[24] - 1) + product[12];
            int month = product[13];
            int day = product[14];
            return
                year is < 1000 or > 9000
                || month is < 1 or > 12
                || day < 1
                || day > DateTime.DaysInMonth(year, month)
                || product[15] > 24
                || product[16] > 59
                ? throw new InvalidDataException("a GRIB message's date is not a date")
                : new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).AddSeconds(
                    3600 * product[15] + 60 * product[16] + Math.Round(3600 * hours * steps)
                );
        }
    }

    private bool HasEcmwfLabels => product[4] == 98 && product.Length >= 50;

    public Grid ReadGrid()
    {
        byte[] grid = GridDescription;
        int columns = Unsigned(grid, 7, 2);
        int rows = Unsigned(grid, 9, 2);
        if (grid[5] != 0 || columns == 0xFFFF || rows == 0xFFFF)
            throw Unsupported("a GRIB grid that is not regular in latitude and longitude");
        double west = Signed(grid, 14, 3) / 1000.0;
        double east = Signed(grid, 21, 3) / 1000.0;
        east += (grid[27] & 0x80) == 0 ? (east < west ? 360 : 0) : (east > west ? -360 : 0);
        static double[] Axis(double first, double last, int count) =>
            [.. Enumerable.Range(0, count).Select(i => count == 1 ? first : first + (last - first) * i / (count - 1))];
        return new Grid(
            Axis(Signed(grid, 11, 3) / 1000.0, Signed(grid, 18, 3) / 1000.0, rows),
            Axis(west, east, columns)
        );
    }

    /// <summary>Where a cell stands among the field's points.</summary>
    public long IndexOf(Grid grid, int row, int column) =>
        (GridDescription[27] & 0x20) == 0
            ? (long)row * grid.Longitudes.Length + column
            : (long)column * grid.Latitudes.Length + row;

    /// <summary>A bit for each point, set where it has a value; null if all have.</summary>
    public byte[]? ReadBitmap(long points)
    {
        if (bitmap is null)
            return null;
        if (Unsigned(Bytes(bitmap.Start, 6), 5, 2) != 0)
            throw Unsupported("a predefined GRIB bitmap");
        return (points + 7) / 8 <= bitmap.Length - 6
            ? Bytes(bitmap.Start + 6, (int)((points + 7) / 8))
            : throw new InvalidDataException("a GRIB bitmap is smaller than its grid");
    }

    public static bool IsSet(byte[] bits, long index) => (bits[index / 8] & (0x80 >> (int)(index % 8))) != 0;

    /// <summary>(R + X 2^E) / 10^D; NaN where the bitmap has no value.</summary>
    public double ValueAt(long index)
    {
        int width = packing[10];
        if ((packing[3] & 0xD0) != 0 || width > 32)
            throw Unsupported("GRIB packing other than the simple one");
        if (ReadBitmap(index + 1) is { } bits)
        {
            if (!IsSet(bits, index))
                return double.NaN;
            long before = BitOperations.PopCount((uint)bits[^1] >> (int)(8 - index % 8));
            foreach (byte eight in bits.AsSpan(..^1))
                before += BitOperations.PopCount(eight);
            index = before;
        }

        long firstBit = index * width;
        long endBit = (index + 1) * width;
        if ((endBit + 7) / 8 > data.Length - 11)
            throw new InvalidDataException("a GRIB field has fewer values than its grid");
        ulong packed = Bytes(data.Start + 11 + firstBit / 8, (int)((endBit + 7) / 8 - firstBit / 8))
            .Aggregate(0UL, (sum, next) => (sum << 8) | next);
        packed = (packed >> (int)(-endBit & 7)) & ((1UL << width) - 1);

        // The reference is an IBM float: a sign, a power of 16 in excess 64, and a 24-bit fraction.
        double reference =
            (packing[6] >= 0x80 ? -1 : 1) * Math.ScaleB(Unsigned(packing, 8, 3), 4 * ((packing[6] & 0x7F) - 64) - 24);
        double value = reference / Math.Pow(10, Signed(product, 27, 2)) + packed * Resolution;
        return double.IsFinite(value) ? value : throw new InvalidDataException("a GRIB field's scale overflows");
    }

    private Section SectionAt(long start, int least)
    {
        int length = start + 3 <= End ? Unsigned(Bytes(start, 3), 1, 3) : 0;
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

    private static int Unsigned(byte[] section, int position, int size) =>
        section.Skip(position - 1).Take(size).Aggregate(0, (sum, next) => (sum << 8) | next);

    // GRIB has a sign bit, not two's complement.
    private static int Signed(byte[] section, int position, int size) =>
        (section[position - 1] >= 0x80 ? -1 : 1) * (Unsigned(section, position, size) & ((1 << (8 * size - 1)) - 1));

    private static ReadException Unsupported(string what) =>
        new(
            $"it holds {what}, and only GRIB 1 with a regular grid and simple packing is read. "
                + "Convert it with \"grib_to_netcdf -D NC_FLOAT -o out.nc FILE\" from ecCodes, "
                + "or, if its grid is not regular, with \"cdo -f nc4 setgridtype,regular FILE out.nc\"."
        );

    private sealed record Section(long Start, int Length)
    {
        public long End => Start + Length;
    }
}
