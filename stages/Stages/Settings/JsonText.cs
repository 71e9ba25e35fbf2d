using System.Text;

namespace Exceed.Stages.Settings;

/// <summary>The one spelling that a value has in keys and provenance, however it was written.</summary>
public static class JsonText
{
    public const string Null = "null";

    public static string Of(double number) => (number + 0.0).ToString("R");

    public static string Of(bool flag) => flag ? "true" : "false";

    public static string Of(string? text)
    {
        if (text is null)
            return Null;
        var quoted = new StringBuilder("\"");
        foreach (char letter in text)
        {
            quoted.Append(
                letter is '"' or '\\' ? $"\\{letter}"
                : letter < ' ' ? $"\\u{(int)letter:x4}"
                : letter
            );
        }
        return quoted.Append('"').ToString();
    }

    public static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    public static string Map(params IEnumerable<KeyValuePair<string, string>> members) =>
        $"{{{string.Join(',', members.Select(member => $"{Of(member.Key)}:{member.Value}"))}}}";

    public static KeyValuePair<string, string> Is(this string name, string json) => new(name, json);
}
