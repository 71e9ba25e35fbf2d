namespace Exceed.Reanalysis.Arrays;

/// <summary>What a file says of one array, apart from its values.</summary>
/// <param name="Type">How its values are stored.</param>
/// <param name="Attribute">By name; null if there is none.</param>
internal record ArrayHeader(
    string Name,
    string[] Dimensions,
    long[] Shape,
    NumberType Type,
    Func<string, AttributeValue?> Attribute
);

/// <summary>Text or numbers.</summary>
/// <param name="IsReal">Whether it is in floating point.</param>
internal sealed record AttributeValue(string? Text, double[] Numbers, bool IsReal = false)
{
    public static AttributeValue Of(string text) => new(text, Numbers: []);

    public override string ToString() => Text ?? string.Join(' ', Numbers);
}
