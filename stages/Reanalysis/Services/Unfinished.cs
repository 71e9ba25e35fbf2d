using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Services;

internal static class Unfinished
{
    /// <summary>
    /// Where a service has not yet got as far as was asked, its reply stops short or ends in gaps. This is the first day
    /// that it has not finished for every variable.
    /// </summary>
    public static DateOnly FirstDay(List<Piece> pieces) =>
        pieces.GroupBy(piece => piece.Asked).Min(variable => variable.Max(FirstDay));

    private static DateOnly FirstDay(Piece piece)
    {
        int last = Array.FindLastIndex(piece.Values, double.IsFinite);
        if (last < 0)
            return DateOnly.MinValue;
        TimeSpan step = last > 0 ? piece.Times[last] - piece.Times[last - 1] : TimeSpan.Zero;
        CalendarTime next = piece.Times[last] + (step.Days > 0 ? TimeSpan.Zero : step);
        return DateOnly.FromDayNumber(next.DayNumber);
    }
}
