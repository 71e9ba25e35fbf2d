namespace Exceed.Reanalysis.Grib;

/// <summary>One field of a GRIB 2 message.</summary>
internal sealed class Grib2Field(
    Grib2Product product,
    Section gridDefinition,
    Grib2Packing packing,
    Section? bitmap,
    Section data
) : GribField
{
    private const int IndicatorBytes = 16;
    private const int SectionHeaderBytes = 5;
    private const int BitmapHeaderBytes = 6;

    // Enough for the longest template that is read.
    private const int MostHeaderBytes = 80;

    public override int Edition => 2;

    public override (string Name, string? Units) Parameter { get; } = product.Parameter;

    public override double? Level => product.Level;

    public override int? Member => product.Member;

    public override bool IsPreliminary => product.IsPreliminary;

    public override DateTime Time => product.ValidTime();

    public override TimeSpan? Interval => product.Interval;

    public override double Resolution => packing.Resolution;

    public override GribGrid Grid => Grib2Grids.Of(gridDefinition.Head(MostGridBytes));

    protected override Section? Bitmap =>
        bitmap is null || bitmap.Head(BitmapHeaderBytes).Octet(6) == 0
            ? bitmap?.After(BitmapHeaderBytes)
            : throw Unsupported("a predefined GRIB bitmap");

    /// <summary>A message may hold many fields. Each repeats only the sections in which it differs from the last.</summary>
    /// <param name="message">Without the four sevens that end it.</param>
    public static IEnumerable<GribField> In(Section message)
    {
        const int Data = 7;
        const int SameBitmap = 254;
        const int NoBitmap = 255;
        int discipline = message.Head(IndicatorBytes).Octet(7);
        var heads = new byte[]?[Data + 1];
        byte[] Head(int number) =>
            heads[number] ?? throw new InvalidDataException($"a GRIB field lacks its section {number}");
        Section? grid = null;
        Section? lastBitmap = null;
        foreach ((int number, Section section) in SectionsOf(message))
        {
            heads[number] = section.Head(number < 6 ? MostHeaderBytes : BitmapHeaderBytes);
            if (number == 3)
                grid = section;
            if (number == 6 && Head(6).Octet(6) < SameBitmap)
                lastBitmap = section;
            if (number != Data)
                continue;
            Section? bitmap =
                Head(6).Octet(6) == NoBitmap
                    ? null
                    : lastBitmap ?? throw new InvalidDataException("a GRIB field refers to a bitmap that is not there");
            var product = new Grib2Product(discipline, identification: Head(1), local: heads[2] ?? [], Head(4));
            yield return new Grib2Field(
                product,
                grid ?? throw new InvalidDataException("a GRIB field lacks its section 3"),
                new Grib2Packing(Head(5)),
                bitmap,
                section.After(SectionHeaderBytes)
            );
        }
    }

    protected override double[] Unpack(long[] places) => packing.Unpack(data, places);

    private static IEnumerable<(int Number, Section Section)> SectionsOf(Section message)
    {
        for (long next = IndicatorBytes; next < message.Length; )
        {
            byte[] header = message.Bytes(next, Math.Min(SectionHeaderBytes, message.Length - next));
            int length = header.Unsigned(1, 4);
            if (length < SectionHeaderBytes || next + length > message.Length || header.Octet(5) is < 1 or > 7)
                throw message.Misfit(next);
            yield return (header.Octet(5), new Section(message.File, message.Start + next, length));
            next += length;
        }
    }
}
