using System.Text;

namespace Exceed.Cli.Output;

/// <summary>The two output streams. Results go to the first; progress, warnings and errors to the second.</summary>
/// <param name="IsLive">The second is a terminal that can redraw a line.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Err, bool IsLive = false)
{
    public static Terminal OfProcess()
    {
        static TextWriter Open(Stream stream) =>
            TextWriter.Synchronized(new StreamWriter(stream, new UTF8Encoding(false)) { AutoFlush = true });
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Encoding.UTF8;
        return new Terminal(
            Open(Console.OpenStandardOutput()),
            Open(Console.OpenStandardError()),
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        );
    }

    /// <summary>Text from users' files must not be able to steer the terminal.</summary>
    public static string WithoutControlCharacters(string text)
    {
        char[] letters = text.ToCharArray();
        foreach (ref char letter in letters.AsSpan())
            letter = char.IsControl(letter) && letter != '\n' ? '?' : letter;
        return new string(letters);
    }

    public void Print(string text) => Out.WriteLine(WithoutControlCharacters(text));

    public void Note(string text) => Err.WriteLine(WithoutControlCharacters(text));

    public void Warning(string text) => Note($"warning: {text}");

    public void Error(string text) => Note($"error: {text}");
}
