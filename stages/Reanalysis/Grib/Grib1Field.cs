namespace Exceed.Reanalysis.Grib;

/// <summary>The one field of a GRIB 1 message, with simple packing.</summary>
internal sealed class Grib1Field : GribField
{
    private const int IndicatorBytes = 8;
    private const int BitmapHeaderBytes = 6;
    private const int DataHeaderBytes = 11;

    private readonly Grib1Product product;
    private readonly byte[]? gridDescription;
    private readonly Section? bitmap;
    private readonly Section data;
    private readonly byte[] dataHeader;

    /// <param name="message">Without the four sevens that end it.</param>
    public Grib1Field(Section message)
    {
        long next = IndicatorBytes;
        Section NextSection(int least)
        {
            int length = next + 3 <= message.Length ? message.Bytes(next, 3).Unsigned(1, 3) : 0;
            if (length < least || next + length > message.Length)
            {
                throw new InvalidDataException(
                    $"the GRIB section at byte {message.Start + next} does not fit its message"
                );
            }
            next += length;
            return new Section(message.File, message.Start + next - length, length);
        }

        product = new Grib1Product(NextSection(least: 28).Head(52));
        gridDescription = product.HasGridSection ? NextSection(least: 32).Head(32) : null;
        bitmap = product.HasBitmapSection ? NextSection(least: BitmapHeaderBytes) : null;
        data = NextSection(least: DataHeaderBytes);
        dataHeader = data.Head(DataHeaderBytes);
        Parameter = product.Parameter;
    }

    public override int Edition => 1;

    public override (string Name, string? Units) Parameter { get; }

    public override double? Level => product.Level;

    public override int Member => product.Member;

    public override bool IsPreliminary => product.IsPreliminary;

    public override DateTime Time => product.ValidTime();

    public override double Resolution => Math.ScaleB(1, dataHeader.Signed(5, 2)) / Math.Pow(10, product.DecimalScale);

    public override GribGrid Grid => field ??= GridOf(gridDescription ?? throw Unsupported("a predefined GRIB grid"));

    protected override Section? Bitmap =>
        bitmap is null || bitmap.Head(BitmapHeaderBytes).Unsigned(5, 2) == 0
            ? bitmap?.After(BitmapHeaderBytes)
            : throw Unsupported("a predefined GRIB bitmap");

    // (R + X 2^E) / 10^D, with the reference value R and the packed integer X.
    protected override double[] Unpack(long[] places)
    {
        int width = dataHeader.Octet(11);
        if (dataHeader.HasAnyFlag(4, 0xD0) || width > 32)
            throw Unsupported("GRIB 1 packing other than the simple one");
        double reference = dataHeader.IbmFloat(7) / Math.Pow(10, product.DecimalScale);
        if (!double.IsFinite(reference + Resolution))
            throw new InvalidDataException("a GRIB field's scale overflows");
        return Array.ConvertAll(places, place =>
            reference + BitReader.At(data.After(DataHeaderBytes), place, width) * Resolution
        );
    }

    private static GribGrid GridOf(byte[] description)
    {
        const int Regular = 0;
        const int Gaussian = 4;
        const int Varying = 0xFFFF;
        int type = description.Octet(6);
        int columns = description.Unsigned(7, 2);
        int rows = description.Unsigned(9, 2);
        if (type is not (Regular or Gaussian) || columns == Varying || rows == Varying)
            throw Unsupported("a GRIB grid that is not regular in latitude and longitude");

        Place PlaceAt(int octet) =>
            new(description.Signed(octet, 3) / 1000.0, description.Signed(octet + 3, 3) / 1000.0);
        int scanning = description.Octet(28) & 0xE0;
        return new GribGrid(
            rows,
            columns,
            PlaceAt(11),
            PlaceAt(18),
            scanning,
            type == Gaussian ? description.Unsigned(26, 2) : null
        );
    }
}
