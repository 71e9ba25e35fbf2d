namespace Exceed.Reanalysis.Grib;

/// <summary>The one field of a GRIB 1 message, with simple packing.</summary>
internal sealed class Grib1Field(Grib1Product product, Section? gridDescription, Section? bitmap, Section data)
    : GribField
{
    private const int IndicatorBytes = 8;
    private const int BitmapHeaderBytes = 6;
    private const int DataHeaderBytes = 11;

    private readonly byte[] dataHeader = data.Head(DataHeaderBytes);

    public override int Edition => 1;

    public override (string Name, string? Units) Parameter { get; } = product.Parameter;

    public override string Code => product.Code;

    public override double? Level => product.Level;

    public override int? Member => product.Member;

    public override bool IsPreliminary => product.IsPreliminary;

    public override DateTime Time => product.ValidTime();

    public override TimeSpan? Interval => product.Interval;

    public override double Resolution =>
        Width == 0 ? 0 : Math.ScaleB(1, dataHeader.Signed(5, 2)) / Math.Pow(10, product.DecimalScale);

    public override GribGrid Grid =>
        Grib1Grids.Of(gridDescription?.Head(MostGridBytes) ?? throw Unsupported("a predefined GRIB grid"), Points());

    protected override Section? Bitmap =>
        bitmap is null || bitmap.Head(BitmapHeaderBytes).Unsigned(5, 2) == 0
            ? bitmap?.After(BitmapHeaderBytes)
            : throw Unsupported("a predefined GRIB bitmap");

    private int Width => dataHeader.Octet(11);

    private bool IsSimple => !dataHeader.HasAnyFlag(4, 0xD0);

    /// <param name="message">Without the four sevens that end it.</param>
    public static Grib1Field In(Section message)
    {
        long next = IndicatorBytes;
        Section NextSection(int least)
        {
            int length = next + 3 <= message.Length ? message.Bytes(next, 3).Unsigned(1, 3) : 0;
            if (length < least || next + length > message.Length)
                throw message.Misfit(next);
            next += length;
            return new Section(message.File, message.Start + next - length, length);
        }

        var product = new Grib1Product(NextSection(least: 28).Head(52));
        Section? gridDescription = product.HasGridSection ? NextSection(least: 32) : null;
        Section? bitmap = product.HasBitmapSection ? NextSection(least: BitmapHeaderBytes) : null;
        return new Grib1Field(product, gridDescription, bitmap, data: NextSection(least: DataHeaderBytes));
    }

    // (R + X 2^E) / 10^D, with the reference value R and the packed integer X. A constant field is R, as in ecCodes.
    protected override double[] Unpack(long[] places)
    {
        if (!IsSimple || Width > 32)
            throw Unsupported("GRIB 1 packing other than the simple one");
        double reference = dataHeader.IbmFloat(7) / (Width == 0 ? 1 : Math.Pow(10, product.DecimalScale));
        if (!double.IsFinite(reference + Resolution))
            throw new InvalidDataException("a GRIB field's scale overflows");
        return Array.ConvertAll(places, place =>
            reference + BitReader.At(data.After(DataHeaderBytes), place, Width) * Resolution
        );
    }

    // From the length of the bitmap, or else of the values. Each section counts the bits that pad its end.
    private long? Points()
    {
        if (bitmap is not null)
            return 8 * (bitmap.Length - BitmapHeaderBytes) - bitmap.Head(BitmapHeaderBytes).Octet(4);
        long bits = 8 * (data.Length - DataHeaderBytes) - (dataHeader.Octet(4) & 0x0F);
        return Width == 0 || !IsSimple ? null : bits / Width;
    }
}
