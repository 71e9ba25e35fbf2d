using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Cleaning;

/// <summary>
/// Joins one variable's pieces. Where they overlap, final data wins over preliminary, then the finer packing, then the
/// smaller value, so the order of the files never matters. Values that truly disagree are refused.
/// </summary>
internal static class Merging
{
    // Of the series' whole range: above any rounding or packing, and below any real difference between two products.
    private const double Agreement = 0.01;

    public static Series Of(List<Piece> pieces, Func<string, bool> note)
    {
        RequireSame(
            pieces,
            piece => piece.Units is "" ? null : piece.Units,
            "units",
            "Set data.units, or convert one of them."
        );
        RequireSame(
            pieces,
            piece => piece.Level?.ToString("0.###"),
            "levels",
            $"Name the level, as in {pieces[0].Asked.Name}@500."
        );
        RequireSame(
            pieces,
            piece => piece.Cell is { } cell ? $"{cell.Tidied().Latitude:0.###},{cell.Tidied().Longitude:0.###}" : null,
            "cells",
            "One series must come from one cell: use files on the same grid."
        );

        (DateTime[] times, double[] values, int preliminary) = Join(pieces) ?? Merge(pieces);
        if (preliminary > 0)
            note($"{preliminary:N0} values of {pieces[0].Asked} are preliminary (ERA5T), and may still be revised.");
        return new Series(
            pieces[0].Asked,
            times,
            values,
            pieces.Find(piece => piece.Units is not "")?.Units ?? "",
            pieces.Find(piece => piece.Cell is not null)?.Cell?.Tidied()
        );
    }

    private static void RequireSame(List<Piece> pieces, Func<Piece, string?> property, string what, string cure)
    {
        List<Piece> stated = pieces.FindAll(piece => property(piece) is not null);
        if (stated.Find(piece => property(piece) != property(stated[0])) is { } odd)
        {
            throw new ReadException(
                $"{odd.Asked} comes in two {what}: {property(stated[0])} in {stated[0].Origin}, "
                    + $"and {property(odd)} in {odd.Origin}. {cure}"
            );
        }
    }

    // Null unless they follow each other with nothing to sort out.
    private static (DateTime[] Times, double[] Values, int Preliminary)? Join(List<Piece> pieces)
    {
        if (!pieces.TrueForAll(IsClean))
            return null;
        Piece[] ordered = [.. pieces.OrderBy(piece => piece.Times[0])];
        return ordered.Zip(ordered.Skip(1)).Any(pair => pair.First.Times[^1] >= pair.Second.Times[0])
            ? null
            : (
                Concatenation.Of(Array.ConvertAll(ordered, piece => piece.Times)),
                Concatenation.Of(Array.ConvertAll(ordered, piece => piece.Values)),
                ordered.Sum(piece => piece.Preliminary ? piece.Times.Length : 0)
            );
    }

    private static bool IsClean(Piece piece)
    {
        for (int i = 0; i < piece.Times.Length; i++)
        {
            if (double.IsNaN(piece.Values[i]) || (i > 0 && piece.Times[i] <= piece.Times[i - 1]))
                return false;
        }
        return true;
    }

    private static (DateTime[] Times, double[] Values, int Preliminary) Merge(List<Piece> pieces)
    {
        int total = pieces.Sum(piece => piece.Times.Length);
        int count = 0;
        var ticks = new long[total];
        var entries = new Entry[total];
        double lowest = double.MaxValue;
        double highest = double.MinValue;
        foreach (Piece piece in pieces)
        {
            for (int i = 0; i < piece.Times.Length; i++)
            {
                if (double.IsNaN(piece.Values[i]))
                    continue;
                (ticks[count], entries[count++]) = (piece.Times[i].Ticks, new Entry(piece, piece.Values[i]));
                lowest = Math.Min(lowest, piece.Values[i]);
                highest = Math.Max(highest, piece.Values[i]);
            }
        }
        Array.Sort(ticks, entries, 0, count);

        List<DateTime> times = new(count);
        List<double> values = new(count);
        int preliminary = 0;
        for (int first = 0, end; first < count; first = end)
        {
            Entry best = entries[first];
            for (end = first + 1; end < count && ticks[end] == ticks[first]; end++)
                best = entries[end].Rank.CompareTo(best.Rank) < 0 ? entries[end] : best;
            var time = new DateTime(ticks[first], DateTimeKind.Utc);
            foreach (Entry other in entries.AsSpan(first, end - first))
            {
                double allowed =
                    Math.Max(Agreement * (highest - lowest), other.Piece.Resolution + best.Piece.Resolution)
                    + 1e-6 * Math.Abs(best.Value);
                if (other.Piece.Preliminary == best.Piece.Preliminary && Math.Abs(other.Value - best.Value) > allowed)
                    throw Disagreement(best, other, time);
            }
            times.Add(time);
            values.Add(best.Value);
            preliminary += best.Piece.Preliminary ? 1 : 0;
        }
        return ([.. times], [.. values], preliminary);
    }

    private static ReadException Disagreement(Entry one, Entry other, DateTime time) =>
        new(
            one.Piece.Origin == other.Piece.Origin
                ? $"{one.Piece.Origin}: {one.Piece.Asked} has two values at {Plausibility.Format(time)}, "
                    + $"{one.Value:G6} and {other.Value:G6}. "
                    + "If the times are local, set data.time_zone; otherwise remove one of the rows."
                : $"{one.Piece.Asked} at {Plausibility.Format(time)} is {one.Value:G6} in {one.Piece.Origin} "
                    + $"but {other.Value:G6} in {other.Piece.Origin}. "
                    + "Files may overlap only where they agree: leave one of them out."
        );

    private readonly record struct Entry(Piece Piece, double Value)
    {
        public (bool, double, double) Rank => (Piece.Preliminary, Piece.Resolution, Value);
    }
}
