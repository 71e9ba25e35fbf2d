namespace Exceed.Reanalysis.Grib;

/// <summary>
/// GRIB 2's template 5.42: the adaptive Rice coding of CCSDS 121.0-B. Samples come in blocks, each under the shortest of
/// several codes, and a run of blocks starts from one reference sample.
/// </summary>
internal sealed class CcsdsDecoder(byte[] representation, byte[] packed)
{
    // The options in octet 22.
    private const int Signed = 1;
    private const int Preprocessed = 8;
    private const int Restricted = 16;
    private const int Padded = 32;

    // A run of zero blocks never crosses the end of a segment, and this length stands for all the rest of one.
    private const int SegmentBlocks = 64;
    private const int RestOfSegment = 5;

    private readonly BitReader bits = new(packed);
    private readonly int width = representation.Octet(20);
    private readonly int blockSize = representation.Octet(23);
    private readonly int blocksInRun = representation.Unsigned(24, 2);

    // Of the number that names a block's code.
    private int CodeBits =>
        width switch
        {
            > 16 => 5,
            > 8 => 4,
            <= 2 when Has(Restricted) => 1,
            <= 4 when Has(Restricted) => 2,
            _ => 3,
        };

    /// <summary>As many samples as are taken.</summary>
    public IEnumerable<double> Values()
    {
        if (Has(Signed) || blockSize == 0 || blockSize % 2 == 1 || blocksInRun == 0)
            throw new InvalidDataException("a GRIB field's CCSDS options are of no known kind");
        List<long> samples = [];
        while (true)
        {
            long? previous = null;
            for (int block = 0; block < blocksInRun; block += samples.Count / blockSize)
            {
                samples.Clear();
                ReadBlocks(block, samples);
                foreach (long sample in samples)
                {
                    previous = Has(Preprocessed) && previous is long predicted ? Unmap(sample, predicted) : sample;
                    yield return previous.Value;
                }
            }
            if (Has(Padded))
                bits.SkipToByte();
        }
    }

    private bool Has(int option) => representation.HasAnyFlag(22, option);

    // One block, or several of zeros.
    private void ReadBlocks(int block, List<long> samples)
    {
        int code = (int)bits.Read(CodeBits);
        bool inPairs = code == 0 && bits.Read(1) == 1;
        if (block == 0 && Has(Preprocessed))
            samples.Add(bits.Read(width));

        if (inPairs)
            ReadPairs(samples);
        else if (code == 0)
            ReadZeros(block, samples);
        else if (code == (1 << CodeBits) - 1)
            ReadUncoded(samples);
        else
            ReadSplit(lowBits: code - 1, samples);
    }

    private void ReadZeros(int block, List<long> samples)
    {
        long blocks = bits.ReadUnary() + 1;
        if (blocks == RestOfSegment)
            blocks = Math.Min(blocksInRun - block, SegmentBlocks - block % SegmentBlocks);
        else if (blocks > RestOfSegment)
            blocks--;
        if (blocks > SegmentBlocks)
            throw new InvalidDataException("a GRIB field's run of zeros is too long");
        while (samples.Count < blocks * blockSize)
            samples.Add(0);
    }

    // Each pair (a, b) is coded as the one number (a + b)(a + b + 1)/2 + b. A reference sample takes the first's place.
    private void ReadPairs(List<long> samples)
    {
        while (samples.Count < blockSize)
        {
            long second = bits.ReadUnary();
            long sum = 0;
            while (second > sum)
                second -= ++sum;
            if (samples.Count % 2 == 0)
                samples.Add(sum - second);
            samples.Add(second);
        }
    }

    private void ReadUncoded(List<long> samples)
    {
        while (samples.Count < blockSize)
            samples.Add(bits.Read(width));
    }

    // All the samples' high parts in unary, and then all their low bits.
    private void ReadSplit(int lowBits, List<long> samples)
    {
        int first = samples.Count;
        while (samples.Count < blockSize)
            samples.Add(bits.ReadUnary() << lowBits);
        for (int i = first; i < blockSize; i++)
            samples[i] |= bits.Read(lowBits);
    }

    // Errors of prediction are numbered 0, −1, 1, −2, … while both signs are possible, and then on the side that is left.
    private long Unmap(long mapped, long predicted)
    {
        long highest = (1L << width) - 1;
        if (mapped > highest)
            throw new InvalidDataException("a GRIB field's value is wider than its bits");
        long room = Math.Min(predicted, highest - predicted);
        if (mapped <= 2 * room)
            return predicted + (mapped % 2 == 0 ? mapped / 2 : -(mapped + 1) / 2);
        return room == predicted ? mapped : highest - mapped;
    }
}
