using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// A column of numbers as people write them. "1,234" and "1.234" can each mean two things, so such cells are read
/// as decimals and settled at the end by the cells that leave no doubt.
/// </summary>
internal sealed class NumberColumn(string name, IReadOnlyList<string> missing)
{
    private static readonly string[] UsualBlanks =
    [
        "",
        "nan",
        "-nan",
        "na",
        "n/a",
        "#n/a",
        "null",
        "none",
        "missing",
        "-",
        "--",
        "–",
        "—",
        ".",
    ];
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    private readonly List<double> values = [];

    // For each value, the mark that might be a thousands separator instead.
    private readonly List<char> doubts = [];
    private (string Text, int Line)? firstDoubtfulComma;
    private int decimals;
    private int markers;

    /// <summary>The decimal mark that some cell proves; the default character if none does.</summary>
    public char DecimalMark { get; private set; }

    public string? Note =>
        markers == 0
            ? null
            : $"{markers:N0} value{(markers == 1 ? "" : "s")} of {name} such as -9999 "
                + $"{(markers == 1 ? "was" : "were")} taken as missing.";

    public void Clear()
    {
        values.Clear();
        doubts.Clear();
        markers = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> cell, int line)
    {
        if (!TryParsePlain(cell, out double value, out int places))
        {
            AddUnusual(cell.Trim().ToString(), line);
            return;
        }
        bool doubtful = places == 3 && Math.Abs(value) is >= 1 and < 1000;
        if (places > 0 && !doubtful)
            SettleDecimalMark('.', cell, line);
        Store(value, doubtful ? '.' : default, places);
    }

    /// <param name="tableMark">The decimal mark that the table's other columns agree on, if any.</param>
    public Column Finish(Heading heading, char tableMark, char separator)
    {
        char mark =
            DecimalMark != default ? DecimalMark
            : tableMark != default ? tableMark
            : separator == ';' && firstDoubtfulComma is not null ? ','
            : default;
        if (mark == default && firstDoubtfulComma is var (text, line))
        {
            throw new ReadException(
                $"line {line}: \"{text}\" under {name} may have a decimal comma or a thousands separator. "
                    + "Save the table without thousands separators, and with decimal points or semicolons."
            );
        }
        Span<double> numbers = CollectionsMarshal.AsSpan(values);
        Span<char> marks = CollectionsMarshal.AsSpan(doubts);
        for (int i = 0; i < numbers.Length; i++)
        {
            if (marks[i] != default && mark != default && marks[i] != mark)
                numbers[i] = Math.Round(1000 * numbers[i]);
            if (numbers[i] is -9999 or -99999 or -9999.9 or -999.9 or -999.99 or -999)
            {
                numbers[i] = double.NaN;
                markers += 1;
            }
        }
        return new Column(heading, numbers.ToArray(), decimals < PowersOfTen.Length ? 1 / PowersOfTen[decimals] : 0);
    }

    // Up to 15 digits and a point: the quotient of two exact doubles, so correctly rounded, and several times faster
    // than the general parser.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParsePlain(ReadOnlySpan<char> cell, out double value, out int places)
    {
        long whole = 0;
        int digits = 0;
        int point = -1;
        value = 0;
        places = 0;
        bool negative = cell.StartsWith('-');
        foreach (char letter in cell[(negative ? 1 : 0)..])
        {
            if (char.IsAsciiDigit(letter) && digits < 15)
            {
                whole = 10 * whole + letter - '0';
                digits += 1;
            }
            else if (letter == '.' && point < 0)
            {
                point = digits;
            }
            else
            {
                return false;
            }
        }
        places = point < 0 ? 0 : digits - point;
        value = (negative ? -whole : whole) / PowersOfTen[places];
        return digits > 0;
    }

    private void AddUnusual(string cell, int line)
    {
        if (
            UsualBlanks.Contains(cell, StringComparer.OrdinalIgnoreCase)
            || missing.Contains(cell, StringComparer.OrdinalIgnoreCase)
        )
        {
            Store(double.NaN, default, 0);
            return;
        }

        // Spaces and apostrophes can only group thousands.
        string text = cell.Replace('−', '-').TrimStart('\'');
        string[] spaced = text.Split(' ', '\u00A0', '\u202F', '\u2009', '\'', '’');
        text = spaced.Skip(1).All(group => group.TakeWhile(char.IsAsciiDigit).Count() == 3)
            ? string.Concat(spaced)
            : text;

        int last = text.AsSpan().LastIndexOfAny('.', ',');
        char doubt = default;
        if (last >= 0)
        {
            (char mark, char other) = text[last] == '.' ? ('.', ',') : (',', '.');
            string[] groups = text[..last].Split(other);
            if (IsGrouped(text.Split(mark)) && text.IndexOf(mark) != last)
            {
                SettleDecimalMark(other, cell, line);
                text = text.Replace(mark.ToString(), "", StringComparison.Ordinal);
            }
            else if (groups.Length == 1 || IsGrouped(groups))
            {
                if (groups.Length == 1 && spaced.Length == 1 && IsGrouped(text.Split(mark)))
                {
                    doubt = mark;
                    firstDoubtfulComma = firstDoubtfulComma ?? (mark == ',' ? (cell, line) : null);
                }
                else
                {
                    SettleDecimalMark(mark, cell, line);
                }
                text = $"{string.Concat(groups)}.{text[(last + 1)..]}";
            }
        }
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
        )
        {
            throw new ReadException(
                $"line {line}: \"{cell}\" under {name} is not a number. "
                    + "If it marks a missing value, list it under data.missing; otherwise correct it."
            );
        }
        Store(
            value,
            doubt,
            text.AsSpan().ContainsAny('e', 'E') ? PowersOfTen.Length
                : text.Contains('.') ? text.Length - text.IndexOf('.') - 1
                : 0
        );
    }

    // One to three digits that do not start with 0, then groups of three.
    private static bool IsGrouped(string[] groups) =>
        groups[0].TrimStart('-', '+') is { Length: >= 1 and <= 3 } first
        && first[0] != '0'
        && first.All(char.IsAsciiDigit)
        && groups.Skip(1).All(group => group.Length == 3 && group.All(char.IsAsciiDigit));

    private void SettleDecimalMark(char mark, ReadOnlySpan<char> cell, int line)
    {
        if (DecimalMark != default && DecimalMark != mark)
        {
            throw new ReadException(
                $"line {line}: \"{cell}\" under {name} has another decimal mark than the rows above it. "
                    + "Use points or commas throughout."
            );
        }
        DecimalMark = mark;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(double value, char doubt, int places)
    {
        if (values.Count == Limits.Values)
        {
            throw new ReadException(
                $"it has over {Limits.Values:N0} rows for one place, which is the most that is read. Split it by time."
            );
        }
        values.Add(value);
        doubts.Add(doubt);
        decimals = Math.Max(decimals, places);
    }
}
