namespace Exceed.Reanalysis.Arrays;

/// <summary>
/// What valid_range, valid_min and valid_max allow, in unpacked units. It is for data only: files often give their
/// coordinates a range that these do not keep to.
/// </summary>
internal sealed record ValidRange(double Low, double High)
{
    private static readonly ValidRange Unlimited = new(double.NegativeInfinity, double.PositiveInfinity);

    public static ValidRange Of(ArrayVariable variable)
    {
        bool hasRange = variable.Numbers("valid_range").Length == 2;
        string lowName = hasRange ? "valid_range" : "valid_min";
        string highName = hasRange ? "valid_range" : "valid_max";
        double low = variable.Numbers(lowName) is [double first, ..] ? first : Unlimited.Low;
        double high = variable.Numbers(highName) is [.., double last] ? last : Unlimited.High;

        var written = new ValidRange(low, high);
        bool isReal = variable.IsReal(lowName) || variable.IsReal(highName);
        if (isReal && variable.IsPacked && written.Overlaps(Storable(variable)))
            return written.WidenedBy(Math.Abs(variable.Scale) / 2);

        // An attribute may be wider than the data that it describes.
        low = variable.WithMeantSign(Math.Min(low, (float)low));
        high = variable.WithMeantSign(Math.Max(high, (float)high));
        return low <= high ? Unpacked(variable, low, high) : Unlimited;
    }

    public bool Excludes(double value) => value < Low || value > High;

    /// <summary>Makes NaN of the values outside it.</summary>
    /// <returns>Whether there were any.</returns>
    public bool Mask(Span<double> values)
    {
        bool found = false;
        foreach (ref double value in values)
        {
            if (!Excludes(value))
                continue;
            value = double.NaN;
            found = true;
        }
        return found;
    }

    public override string ToString()
    {
        if (double.IsInfinity(High))
            return $"{Low:G6} and above";
        return double.IsInfinity(Low) ? $"up to {High:G6}" : $"{Low:G6} to {High:G6}";
    }

    // CF gives the limits as packed numbers. Some files, such as NCEP's, give them unpacked, which shows in their
    // being real numbers that the packing can reach.
    private static ValidRange Storable(ArrayVariable variable)
    {
        double count = Math.Pow(2, 8 * variable.Type.Size);
        double lowest = variable.IsUnsigned ? 0 : -count / 2;
        return Unpacked(variable, lowest, lowest + count - 1);
    }

    // A negative scale turns the limits round.
    private static ValidRange Unpacked(ArrayVariable variable, double low, double high)
    {
        double one = low * variable.Scale + variable.Offset;
        double other = high * variable.Scale + variable.Offset;
        return new ValidRange(Math.Min(one, other), Math.Max(one, other));
    }

    private bool Overlaps(ValidRange other) => Low <= High && Low <= other.High && other.Low <= High;

    private ValidRange WidenedBy(double margin) => new(Low - margin, High + margin);
}
