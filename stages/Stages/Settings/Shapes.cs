using System.Globalization;
using Exceed.Reanalysis.Tables;

namespace Exceed.Stages.Settings;

/// <summary>The shapes that settings are built from.</summary>
internal static class Shapes
{
    public static readonly Shape<string> Text = new(
        (node, name) =>
            node is ScalarNode { Text: string text }
            && text.Trim() is { Length: > 0 and <= 4096 } line
            && !line.Any(letter => char.IsControl(letter) || letter >= '\uFFFE')
                ? line
                : throw Wrong(node, name, "one line of text"),
        JsonText.Of,
        """{"type":["string","number"]}"""
    );

    public static readonly Shape<bool> Flag = new(
        (node, name) =>
            TextOf(node)?.ToLowerInvariant() switch
            {
                "true" or "yes" or "on" => true,
                "false" or "no" or "off" => false,
                _ => throw Wrong(node, name, "true or false"),
            },
        JsonText.Of,
        """{"type":"boolean"}"""
    );

    public static readonly Shape<DateTime> Time = new(
        (node, name) =>
            TimeSpelling.Unambiguous(TextOf(node) ?? "") is { Year: >= 1000 and <= 9000 } time
                ? time
                : throw Wrong(node, name, "a UTC time like 2003-08-01T00:00"),
        time => JsonText.Of($"{time:yyyy-MM-dd'T'HH:mm:ss.FFFFFFF}Z"),
        """{"type":"string"}"""
    );

    public static Shape<double> Number(double least = double.MinValue, double most = double.MaxValue) =>
        new(
            (node, name) =>
                NumberIn(node) is double number && number >= least && number <= most
                    ? number
                    : throw Wrong(
                        node,
                        name,
                        least == double.MinValue
                            ? "a number, with a point for decimals"
                            : $"a number from {least} to {most}"
                    ),
            JsonText.Of,
            least == double.MinValue
                ? """{"type":"number"}"""
                : $$"""{"type":"number","minimum":{{least}},"maximum":{{most}}}"""
        );

    public static Shape<long> Long(long least, long most) =>
        new(
            (node, name) =>
                (
                    long.TryParse(TextOf(node), out long whole)
                    || (NumberIn(node) is double number && Math.Abs(number) < 1e15 && (whole = (long)number) == number)
                )
                && whole >= least
                && whole <= most
                    ? whole
                    : throw Wrong(node, name, $"a whole number from {least} to {most}"),
            whole => whole.ToString(),
            $$"""{"type":"integer","minimum":{{least}},"maximum":{{most}}}"""
        );

    public static Shape<int> Integer(int least, int most) =>
        Long(least, most).Select(whole => (int)whole, whole => whole);

    /// <param name="names">In the order of the enumeration's values.</param>
    public static Shape<T> Choice<T>(params string[] names)
        where T : struct, Enum =>
        new(
            (node, name) =>
                Array.FindIndex(names, choice => choice.Equals(TextOf(node), StringComparison.OrdinalIgnoreCase))
                    is int index
                        and >= 0
                    ? (T)(object)index
                    : throw Wrong(
                        node,
                        name,
                        $"{string.Join(", ", names[..^1])} or {names[^1]}",
                        Spelling.Nearest(TextOf(node) ?? "", names)
                    ),
            value => JsonText.Of(names[(int)(object)value]),
            $$"""{"enum":{{JsonText.List(names.Select(JsonText.Of))}}}"""
        );

    /// <param name="example">A whole list, for messages.</param>
    public static Shape<T[]> List<T>(Shape<T> item, string example, int most = 100_000) =>
        new(
            (node, name) =>
                node is ListNode { Items.Count: > 0 } list && list.Items.Count <= most
                    ? [.. list.Items.Select(element => item.Parse(element, $"each of {name}"))]
                    : throw Wrong(
                        node,
                        name,
                        node is ListNode { Items.Count: > 0 } ? $"a list of at most {most}" : $"a list like {example}"
                    ),
            items => JsonText.List(Array.ConvertAll(items, element => item.ToJson(element))),
            $$"""{"type":"array","minItems":1,"maxItems":{{most}},"items":{{item.Schema}}}"""
        );

    /// <summary>A list of text, in which a lone item needs no brackets.</summary>
    public static Shape<string[]> Texts(string example)
    {
        Shape<string[]> list = List(Text, example);
        return new(
            (node, name) => node is ScalarNode ? [Text.Parse(node, name)] : list.Parse(node, name),
            list.ToJson,
            $$"""{"anyOf":[{{Text.Schema}},{{list.Schema}}]}"""
        );
    }

    /// <summary>
    /// Names of the user's choosing. They are sorted, so that their order in the file changes nothing.
    /// </summary>
    public static Shape<Named<T>[]> Map<T>(Shape<T> value) =>
        new(
            (node, name) =>
                [
                    .. MapNode
                        .From(node, name, null)
                        .Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                        .Select(entry => new Named<T>(
                            Text.Parse(new ScalarNode(entry.At, entry.Key), $"a name under {name}"),
                            value.Parse(entry.Value, $"{name}.{entry.Key}")
                        )),
                ],
            entries => JsonText.Map(entries.Select(entry => entry.Name.Is(value.ToJson(entry.Value)))),
            $$"""{"type":["object","null"],"additionalProperties":{{value.Schema}}}"""
        )
        {
            MayBeEmpty = true,
        };

    /// <summary>A mapping with fixed keys.</summary>
    /// <param name="toJson">Each field's JSON, in order.</param>
    public static Shape<T> Record<T>(Field[] fields, Func<Fields, T> parse, Func<T, string[]> toJson) =>
        new(
            (node, name) =>
            {
                var map = MapNode.From(node, name, Array.ConvertAll(fields, field => field.Name));
                return Array.Find(fields, field => field.Required && map[field.Name] is null) is { } lacking
                    ? throw new SettingsException(node.At, $"{name} needs \"{lacking.Name}\": {lacking.Description}")
                    : parse(new Fields(map, name));
            },
            value => JsonText.Map(fields.Zip(toJson(value), (field, json) => field.Name.Is(json))),
            SchemaOf(fields)
        );

    public static string SchemaOf(IEnumerable<Field> fields, string type = "\"object\"") =>
        $$"""{"type":{{type}},"additionalProperties":false,"required":{{JsonText.List(fields.Where(field => field.Required).Select(field => JsonText.Of(field.Name)))}},"properties":"""
        + JsonText.Map(
            fields.Select(field =>
                field.Name.Is($$"""{"description":{{JsonText.Of(field.Description)}},{{field.Schema[1..]}}""")
            )
        )
        + "}";

    public static Shape<T?> OrNull<T>(this Shape<T> shape)
        where T : class =>
        new(shape.Parse, value => value is null ? JsonText.Null : shape.ToJson(value), shape.Schema)
        {
            MayBeEmpty = shape.MayBeEmpty,
        };

    public static Shape<T?> OrNone<T>(this Shape<T> shape)
        where T : struct =>
        new(
            (node, name) => shape.Parse(node, name),
            value => value is T present ? shape.ToJson(present) : JsonText.Null,
            shape.Schema
        );

    public static SettingsException Wrong(Node node, string name, string expected, string? suggestion = null) =>
        new(
            node.At,
            $"{name} must be {expected}, not {node.Shown}"
                + (suggestion is null ? "." : $"; did you mean \"{suggestion}\"?")
        );

    private static string? TextOf(Node node) => (node as ScalarNode)?.Text?.Trim();

    public static double? NumberIn(Node node) =>
        double.TryParse(
            TextOf(node)?.Replace("_", "", StringComparison.Ordinal).Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        ) && double.IsFinite(number)
            ? number
            : null;
}
