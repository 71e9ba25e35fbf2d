using System.Globalization;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Times that are written out, as WRF's "2010-07-28_00:00:00", in the guise of a CF time.</summary>
internal sealed class TextTimes(ArrayVariable text)
    : ArrayVariable(new ArrayHeader(text.Name, text.Dimensions[..1], text.Shape[..1], Doubles, AttributeOf))
{
    private static readonly NumberType Doubles = new('f', sizeof(double), BigEndian: false);
    private static readonly string[] Names = ["times", "time", "xtime", "date", "datetime"];
    private static readonly string[] Patterns = ["yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd"];

    private double[] Seconds =>
        field ??= Array.ConvertAll(text.ReadStrings(Shape[0]) ?? new string[Shape[0]], SecondsOf);

    /// <summary>
    /// The same variables, with written times in use where no others can be read. Older WRF counts its XTIME in
    /// "minutes since simulation start".
    /// </summary>
    public static IReadOnlyList<ArrayVariable> Among(IReadOnlyList<ArrayVariable> all)
    {
        ArrayVariable? written = all.FirstOrDefault(variable =>
            variable is { IsNumeric: false, Shape: [<= Limits.Values] or [<= Limits.Values, _] }
            && Names.Contains(variable.Name.ToLowerInvariant())
        );
        if (written is null || all.Any(other => other.Shape.Length > 0 && CfTime.HasOrigin(other)))
            return all;
        return [.. all.Where(other => other != written && !CfTime.IsTime(other)), new TextTimes(written)];
    }

    private static AttributeValue? AttributeOf(string name) =>
        name switch
        {
            "units" => AttributeValue.Of("seconds since 1970-01-01"),
            "calendar" => AttributeValue.Of("proleptic_gregorian"),
            _ => null,
        };

    protected override double[][] ReadBoxes(Box[] boxes) =>
        Array.ConvertAll(boxes, box => Seconds.AsSpan((int)box.Start[0], (int)box.Count[0]).ToArray());

    private double SecondsOf(string? written)
    {
        if (written is "")
            return double.NaN;
        string? spaced = written?.Replace('_', ' ').Replace('T', ' ');
        if (
            DateTimeOffset.TryParseExact(
                spaced,
                Patterns,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset time
            )
        )
        {
            return time.ToUnixTimeSeconds();
        }
        string held = written is null ? "text that cannot be decoded" : $"\"{written}\"";
        throw new ReadException(
            $"{Name} holds {held}, which is no time like 2010-07-28_00:00:00. "
                + "Add a coordinate with units like \"hours since 1900-01-01\"."
        );
    }
}
