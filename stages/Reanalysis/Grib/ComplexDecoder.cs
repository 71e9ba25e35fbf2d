namespace Exceed.Reanalysis.Grib;

/// <summary>
/// GRIB 2's complex packing (templates 5.2 and 5.3). The values come in groups, each with a reference and a width of its
/// own, and may be the first or second differences of the field.
/// </summary>
internal sealed class ComplexDecoder(byte[] representation, byte[] packed, bool hasDifferences)
{
    private readonly BitReader bits = new(packed);

    /// <summary>The packed integers, with NaN for one that is marked as missing.</summary>
    public IEnumerable<double> Values()
    {
        // A constant field has no groups.
        int groups = representation.Unsigned(32, 4);
        if (groups == 0)
            return Enumerable.Repeat(0.0, representation.Unsigned(6, 4));
        if (groups < 0 || groups > representation.Unsigned(6, 4))
            throw new InvalidDataException("a GRIB field has more groups than values");
        return hasDifferences && representation.Octet(48) > 0 ? Summed(groups) : InGroups(groups);
    }

    private IEnumerable<double> Summed(int groups)
    {
        int order = representation.Octet(48);
        int width = 8 * representation.Octet(49);
        if (order is not (1 or 2) || width == 0)
            throw new InvalidDataException("a GRIB field's differences are of no known kind");
        long[] first = [.. Enumerable.Range(0, order).Select(_ => bits.ReadSigned(width))];
        long least = bits.ReadSigned(width);

        // The differences skip what is missing.
        int present = 0;
        double last = 0;
        double beforeLast = 0;
        foreach (double difference in InGroups(groups))
        {
            if (double.IsNaN(difference))
            {
                yield return difference;
                continue;
            }
            double expected = order == 1 ? last : 2 * last - beforeLast;
            beforeLast = last;
            last = present < order ? first[present++] : expected + difference + least;
            yield return last;
        }
    }

    // The groups' references, widths and lengths stand in three lists before the values, each padded to whole bytes.
    private IEnumerable<double> InGroups(int groups)
    {
        BitReader List(int width)
        {
            var list = new BitReader(packed, bits.Position);
            bits.Position += (long)groups * width;
            bits.SkipToByte();
            return list;
        }
        int referenceBits = representation.Octet(20);
        int widthBits = representation.Octet(37);
        int lengthBits = representation.Octet(47);
        int missingCodes = representation.Octet(23);
        BitReader references = List(referenceBits);
        BitReader widths = List(widthBits);
        BitReader lengths = List(lengthBits);

        for (int group = 0; group < groups; group++)
        {
            long reference = references.Read(referenceBits);
            int width = (int)Math.Min(byte.MaxValue, representation.Octet(36) + widths.Read(widthBits));
            long length = representation.Unsigned(38, 4) + lengths.Read(lengthBits) * representation.Octet(42);
            if (group == groups - 1)
                length = representation.Unsigned(43, 4);
            if (length < 1 && widthBits + lengthBits + referenceBits == 0)
                throw new InvalidDataException("a GRIB field's groups are empty");
            for (long i = 0; i < length; i++)
            {
                // The highest one or two numbers of a width mark what is missing. A group of no width marks its reference.
                long own = bits.Read(width);
                long belowHighest = width > 0 ? (1L << width) - 1 - own : (1L << referenceBits) - 1 - reference;
                yield return belowHighest < missingCodes ? double.NaN : reference + own;
            }
        }
    }
}
