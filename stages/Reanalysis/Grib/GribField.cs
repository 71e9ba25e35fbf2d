using System.Numerics;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>A stretch of a GRIB file.</summary>
internal sealed record Section(Stream File, long Start, long Length)
{
    public long End => Start + Length;

    /// <summary>Its first bytes.</summary>
    public byte[] Head(int most) => Bytes(0, Math.Min(Length, most));

    public byte[] Bytes(long offset, long count)
    {
        if (offset + count > Length)
            throw new InvalidDataException("a GRIB field has fewer values than its grid");
        if (count > Limits.ChunkBytes)
            throw new ReadException($"a GRIB field is over the limit of {Limits.ChunkBytes >> 20:N0} MB.");
        var bytes = new byte[count];
        File.Position = Start + offset;
        File.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>For a section within it, whose stated length cannot be right.</summary>
    public InvalidDataException Misfit(long offset) =>
        new($"the GRIB section at byte {Start + offset} does not fit its message");

    /// <summary>What follows its header.</summary>
    public Section After(int headerBytes) => new(File, Start + headerBytes, Length - headerBytes);
}

/// <summary>One field of either edition of GRIB. Only its headers are read until a value is asked for.</summary>
internal abstract class GribField
{
    /// <summary>Enough to list the rows of any reduced grid.</summary>
    protected const int MostGridBytes = 1 << 17;

    public abstract int Edition { get; }

    public abstract (string Name, string? Units) Parameter { get; }

    /// <summary>A second name that it answers to, made of its numbers: p2_144.</summary>
    public virtual string Code => Parameter.Name;

    /// <summary>A pressure in hPa, or the depth in metres at which a soil layer starts.</summary>
    public abstract double? Level { get; }

    /// <summary>Null for a field that is of no ensemble.</summary>
    public abstract int? Member { get; }

    public abstract bool IsPreliminary { get; }

    /// <summary>When it is valid: for a forecast or an accumulation, its end.</summary>
    public abstract DateTime Time { get; }

    /// <summary>What a mean, an extreme or a sum is taken over. Null for a field at one moment.</summary>
    public abstract TimeSpan? Interval { get; }

    /// <summary>The step between packed values, 2^E / 10^D.</summary>
    public abstract double Resolution { get; }

    /// <summary>Read anew each time, since a reduced grid is too large for every field to keep.</summary>
    public abstract GribGrid Grid { get; }

    /// <summary>A bit for each point, set where it has a value. Null if all have.</summary>
    protected abstract Section? Bitmap { get; }

    public static ReadException Unsupported(string what) =>
        new(
            $"it holds {what}, which cannot be read. "
                + "Convert it with \"grib_to_netcdf -D NC_FLOAT -o out.nc FILE\" from ecCodes, "
                + "or, if its grid is not regular, with \"cdo -f nc4 setgridtype,regular FILE out.nc\"."
        );

    /// <summary>NaN at a point that has no value.</summary>
    public double[] ValuesAt(long[] points)
    {
        long[] places = Bitmap is { } bitmap ? PlacesIn(bitmap.Bytes(0, points.Max() / 8 + 1), points) : points;
        long[] wanted = [.. places.Where(place => place >= 0).Distinct().Order()];
        double[] values = wanted.Length > 0 ? Unpack(wanted) : [];
        if (Array.Exists(values, double.IsInfinity))
            throw new InvalidDataException("a GRIB field's scale overflows");
        return Array.ConvertAll(places, place => place < 0 ? double.NaN : values[Array.BinarySearch(wanted, place)]);
    }

    /// <summary>The cell with a value that is nearest a place; null if the field has no bitmap to tell by.</summary>
    public Place? NearestWithData(IGrid cells, Place place)
    {
        if (Bitmap is not { } bitmap)
            return null;
        GribGrid grid = Grid;
        byte[] land = bitmap.Bytes(0, (grid.Points + 7) / 8);
        Place? nearest = null;
        double least = double.PositiveInfinity;
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.ColumnsIn(row); column++)
            {
                if (!IsSet(land, grid.IndexOf(row, column)))
                    continue;
                double kilometres = place.KilometresTo(cells[row, column]);
                if (kilometres < least)
                    (nearest, least) = (cells[row, column], kilometres);
            }
        }
        return nearest;
    }

    /// <param name="places">Among the packed values, ascending.</param>
    protected abstract double[] Unpack(long[] places);

    private static bool IsSet(byte[] bits, long index) => (bits[index / 8] & (0x80 >> (int)(index % 8))) != 0;

    // Where each point's value stands among those that are packed; −1 for a point that has none.
    private static long[] PlacesIn(byte[] bits, long[] points)
    {
        var places = new long[points.Length];
        long counted = 0;
        long before = 0;
        foreach (int i in Enumerable.Range(0, points.Length).OrderBy(i => points[i]))
        {
            for (; counted < points[i] / 8; counted++)
                before += BitOperations.PopCount(bits[counted]);
            int inOwnByte = BitOperations.PopCount((uint)bits[counted] >> (int)(8 - points[i] % 8));
            places[i] = IsSet(bits, points[i]) ? before + inOwnByte : -1;
        }
        return places;
    }
}
