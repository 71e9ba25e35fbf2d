using System.Text.Encodings.Web;
using System.Text.Json;

namespace Exceed.Runner.Cache;

public static class Json
{
    /// <summary>
    /// The same bytes on every platform. These files are never part of a page, so only what JSON requires is escaped.
    /// </summary>
    public static byte[] Write(Action<Utf8JsonWriter> write, bool indented = false)
    {
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, options))
            write(writer);
        if (indented)
            bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    /// <summary>Whether an exception only says that a document is not of the expected form.</summary>
    public static bool IsMalformed(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException;
}
