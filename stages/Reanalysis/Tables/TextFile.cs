using System.Text;
using System.Text.Unicode;

namespace Exceed.Reanalysis.Tables;

/// <summary>Decodes text as editors and spreadsheets save it. Tables and settings both come through here.</summary>
public static class TextFile
{
    /// <summary>
    /// By its byte-order mark; else UTF-16 or UTF-8 if it looks so; else Windows-1252, in which any bytes are text.
    /// </summary>
    public static StreamReader Open(Stream file)
    {
        var head = new byte[1 << 16];
        file.Position = 0;
        int length = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return new StreamReader(
            file,
            Guess(head.AsSpan(0, length), whole: length < head.Length),
            detectEncodingFromByteOrderMarks: true,
            1 << 16,
            leaveOpen: true
        );
    }

    private static Encoding Guess(ReadOnlySpan<byte> head, bool whole)
    {
        if (head.Count((byte)0) > head.Length / 4)
            return head[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;

        // The head may end in the middle of a character.
        bool isUtf8 = Utf8.IsValid(whole ? head : head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]);
        return isUtf8 ? Encoding.UTF8 : Windows1252();
    }

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
