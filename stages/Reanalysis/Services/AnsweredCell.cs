namespace Exceed.Reanalysis.Services;

/// <summary>A service is asked for a point of its grid, and must answer for that one.</summary>
internal static class AnsweredCell
{
    /// <param name="spacing">Of the service's grid, in degrees.</param>
    public static void Require(string service, Place asked, Place answered, double spacing)
    {
        double reach = Datasets.Grid.CellReach * spacing;
        double north = Math.Abs(answered.Latitude - asked.Latitude);
        double east = Math.Abs(Place.Eastward(asked.Longitude, answered.Longitude));
        if (north <= reach && east <= reach)
            return;
        throw new ReadException(
            $"{service} was asked for the cell {asked}, but answered for another, {answered.Tidied()}. "
                + "If that one suits, make it the location."
        );
    }
}
