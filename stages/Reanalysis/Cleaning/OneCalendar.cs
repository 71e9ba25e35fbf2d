using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Cleaning;

/// <summary>
/// A record has one calendar. Days of different ones cannot be paired without inventing or dropping some.
/// </summary>
internal static class OneCalendar
{
    public static List<Piece> Of(List<Piece> pieces)
    {
        // A long run in the standard calendar has files from before 1582 and from after.
        if (pieces.Exists(piece => piece.Calendar == CfCalendar.Mixed))
            pieces = pieces.ConvertAll(AsMixedIfModern);

        List<Piece> dated = pieces.FindAll(piece => piece.Calendar is not null);
        if (dated.Find(piece => piece.Calendar != dated[0].Calendar) is { } odd)
        {
            throw new ReadException(
                $"{Describe(dated[0])}, but {Describe(odd)}. Their days cannot be paired: use files of one model."
            );
        }
        return pieces;
    }

    private static Piece AsMixedIfModern(Piece piece) =>
        piece.Calendar == CfCalendar.Gregorian && !Array.Exists(piece.Times, time => time.IsBeforeReform)
            ? piece with
            {
                Times = Array.ConvertAll(piece.Times, time => new CalendarTime(time.Ticks, CfCalendar.Mixed)),
            }
            : piece;

    private static string Describe(Piece piece) =>
        $"{piece.Asked} in {piece.Origin} follows the calendar {piece.Calendar?.Name()}";
}
