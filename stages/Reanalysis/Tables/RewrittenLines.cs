namespace Exceed.Reanalysis.Tables;

/// <summary>Text that is made a line at a time, so that other layouts can be read as CSV without being held whole.</summary>
internal sealed class RewrittenLines(IEnumerable<string> lines) : TextReader
{
    private readonly IEnumerator<string> source = lines.GetEnumerator();
    private string line = "";
    private int used;

    /// <summary>The lines of a text, which is closed after the last that is taken.</summary>
    public static IEnumerable<string> LinesOf(Func<TextReader> open)
    {
        using TextReader text = open();
        while (text.ReadLine() is string next)
            yield return next;
    }

    public override int Peek() => HasMore() ? line[used] : -1;

    public override int Read() => HasMore() ? line[used++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && HasMore())
        {
            int count = Math.Min(buffer.Length - filled, line.Length - used);
            line.AsSpan(used, count).CopyTo(buffer[filled..]);
            used += count;
            filled += count;
        }
        return filled;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }

    private bool HasMore()
    {
        if (used == line.Length && source.MoveNext())
        {
            line = source.Current + "\n";
            used = 0;
        }
        return used < line.Length;
    }
}
