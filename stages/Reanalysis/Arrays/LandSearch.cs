using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Finds the cell with data that is nearest an empty one, which in ERA5-Land is at sea.</summary>
internal static class LandSearch
{
    /// <param name="start">The empty cell's box, whose level and member are kept.</param>
    /// <returns>Null if there is none within the variable's reach.</returns>
    public static Place? Nearest(CfLayout layout, long[] start, long[] count, Place place)
    {
        Grid grid = layout.Grid!;
        if (layout.Latitude!.Axis < 0 || layout.Longitude!.Axis < 0 || layout.Latitude.Axis == layout.Longitude.Axis)
            return null;

        // Widen the search only as far as needed; what is found in a square counts if it is within the square's circle.
        Place? nearest = null;
        foreach (int cells in layout.Variable.SearchRadii)
        {
            int[] rows = Around(grid.Latitudes, latitude => Math.Abs(latitude - place.Latitude), cells);
            int[] columns = Around(
                grid.Longitudes,
                longitude => Math.Abs(Place.Eastward(place.Longitude, longitude)),
                cells
            );
            nearest = new[] { 0, 0.5, 1 }
                .Select(when =>
                    CellsWithData(layout, AtTime(layout, start, count, when), rows, columns).MinBy(place.KilometresTo)
                )
                .FirstOrDefault(found => found is not null);
            double reach = place.KilometresTo(
                place with
                {
                    Longitude =
                        place.Longitude
                        + columns.Max(column => Math.Abs(Place.Eastward(place.Longitude, grid.Longitudes[column]))),
                }
            );
            if (nearest is not null && place.KilometresTo(nearest) <= reach)
                break;
        }
        return nearest;
    }

    private static int[] Around(double[] axis, Func<double, double> distance, int cells) =>
        [.. Enumerable.Range(0, axis.Length).OrderBy(i => distance(axis[i])).Take(2 * cells + 1).Order()];

    // The first time of a forecast may be empty everywhere, so more than one is tried.
    private static long[] AtTime(CfLayout layout, long[] start, long[] count, double share)
    {
        long[] at = [.. start];
        foreach (int axis in layout.TimeAxes)
            at[axis] += (long)(share * (count[axis] - 1));
        if (layout.VersionAxis >= 0)
            at[layout.VersionAxis] = share < 1 ? 0 : at[layout.VersionAxis];
        return at;
    }

    private static IEnumerable<Place> CellsWithData(CfLayout layout, long[] start, int[] rows, int[] columns)
    {
        int north = layout.Latitude!.Axis;
        int east = layout.Longitude!.Axis;
        Grid grid = layout.Grid!;
        foreach ((int firstRow, int height) in Runs(rows))
        {
            foreach ((int firstColumn, int width) in Runs(columns))
            {
                long[] count = Array.ConvertAll(start, _ => 1L);
                start[north] = firstRow;
                count[north] = height;
                start[east] = firstColumn;
                count[east] = width;
                double[] values = layout.Variable.ReadUnpacked(new Box(start, count));
                for (int i = 0; i < values.Length; i++)
                {
                    if (!double.IsNaN(values[i]))
                    {
                        yield return north < east
                            ? grid[firstRow + i / width, firstColumn + i % width]
                            : grid[firstRow + i % height, firstColumn + i / height];
                    }
                }
            }
        }
    }

    /// <summary>Unbroken runs of indices. Across the seam of a global grid the columns make two.</summary>
    public static IEnumerable<(int First, int Length)> Runs(int[] ascending)
    {
        for (int first = 0, end; first < ascending.Length; first = end)
        {
            for (end = first + 1; end < ascending.Length && ascending[end] == ascending[end - 1] + 1; end++) { }
            yield return (ascending[first], end - first);
        }
    }
}
