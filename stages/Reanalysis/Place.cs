namespace Exceed.Reanalysis;

/// <summary>Degrees north and east. The longitude may follow either convention.</summary>
public sealed record Place(double Latitude, double Longitude)
{
    /// <summary>
    /// The same place with its longitude in [−180, 180), and without the noise of stored coordinates.
    /// </summary>
    public Place Tidied() => new(Math.Round(Latitude, 4), Math.Round(Eastward(0, Longitude), 4));

    /// <summary>Degrees from one longitude to another, the short way round.</summary>
    public static double Eastward(double from, double to) => to - from - 360 * Math.Floor((to - from + 180) / 360);

    /// <summary>Along the great circle, by the haversine formula.</summary>
    public double KilometresTo(Place other)
    {
        const double EarthRadius = 6371;
        double north = double.SinPi((other.Latitude - Latitude) / 360);
        double east = double.SinPi((other.Longitude - Longitude) / 360);
        double haversine =
            north * north + double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * east * east;
        return 2 * EarthRadius * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }

    /// <summary>As it is written after --at.</summary>
    public override string ToString() => $"{Latitude:0.####},{Longitude:0.####}";
}
