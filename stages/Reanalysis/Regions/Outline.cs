namespace Exceed.Reanalysis.Regions;

/// <summary>The union of some polygons, whose edges are straight in degrees and belong to it.</summary>
/// <param name="Polygons">Each is its outer ring and then its holes. A ring's longitudes have no jump.</param>
public sealed record Outline(Place[][][] Polygons)
{
    // Half of the rounding of a cell's coordinates.
    private const double Slack = 5e-5;

    /// <summary>The narrowest box around it, which may cross the date line.</summary>
    public Region Box()
    {
        Place[][] shells = Array.ConvertAll(Polygons, rings => rings[0]);
        (double West, double East)[] spans = [.. shells.Select(SpanOf).Order()];

        // The box is all but the widest gap between the polygons.
        double reached = spans.Max(span => span.East) - 360;
        (double Width, double End) gap = (0, -180);
        foreach ((double west, double east) in spans)
        {
            if (west - reached > gap.Width)
                gap = (west - reached, west);
            reached = Math.Max(reached, east);
        }
        double north = shells.Max(ring => ring.Max(corner => corner.Latitude));
        double south = shells.Min(ring => ring.Min(corner => corner.Latitude));
        return new Region(north, south, gap.End, gap.End + 360 - gap.Width);
    }

    /// <summary>Tells which longitudes it holds at one latitude. A grid's row so costs one pass over the edges.</summary>
    public Func<double, bool> Along(double latitude)
    {
        // Looking a little to each side takes in a centre that lies on an edge.
        double[][][] cuts =
        [
            .. from side in new[] { -Slack, Slack }
            from rings in Polygons
            let crossings = Array.ConvertAll(rings, ring => Crossings(ring, latitude + side))
            where crossings[0].Length > 0
            select crossings,
        ];
        bool Holds(double longitude) =>
            cuts.Any(rings => Encloses(rings[0], longitude) && !rings.Skip(1).Any(hole => Encloses(hole, longitude)));
        return longitude => Holds(longitude - Slack) || Holds(longitude + Slack);
    }

    private static (double West, double East) SpanOf(Place[] ring)
    {
        double least = ring.Min(corner => corner.Longitude);
        double west = Place.Eastward(0, least);
        return (west, west + ring.Max(corner => corner.Longitude) - least);
    }

    // The longitudes at which a ring crosses a latitude, ascending.
    private static double[] Crossings(Place[] ring, double latitude)
    {
        List<double> crossings = [];
        for (int i = 1; i < ring.Length; i++)
        {
            (Place from, Place to) = (ring[i - 1], ring[i]);
            if (from.Latitude > latitude == to.Latitude > latitude)
                continue;
            double share = (latitude - from.Latitude) / (to.Latitude - from.Latitude);
            crossings.Add(double.Lerp(from.Longitude, to.Longitude, share));
        }
        return [.. crossings.Order()];
    }

    // The even-odd rule, on the turn of the globe that begins at the ring's first crossing.
    private static bool Encloses(double[] crossings, double longitude)
    {
        if (crossings.Length == 0)
            return false;
        double turned = longitude - 360 * Math.Floor((longitude - crossings[0]) / 360);
        return crossings.Count(crossing => crossing <= turned) % 2 == 1;
    }
}
