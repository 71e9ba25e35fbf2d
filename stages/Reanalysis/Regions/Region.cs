namespace Exceed.Reanalysis.Regions;

/// <summary>A box of degrees, edges included. It runs eastward from west, in either convention of longitude.</summary>
public sealed record Region(double North, double South, double West, double East)
{
    // Coordinates are rounded to four decimals.
    private const double Slack = 1e-4;

    /// <summary>In degrees of longitude.</summary>
    public double Width
    {
        get
        {
            double width = East - West;
            return width < 0 ? width - 360 * Math.Floor(width / 360) : width;
        }
    }

    /// <summary>The cells of a grid whose centres it holds. Their longitudes ascend, past 180 if need be.</summary>
    public Patch Within(Patch grid)
    {
        double east = Place.Eastward(0, West) + Width;
        var latitudes = grid.Latitudes.Where(latitude => latitude >= South - Slack && latitude <= North + Slack);
        var longitudes = grid.Longitudes.Select(Unwrapped).Where(longitude => longitude <= east + Slack);
        return new Patch([.. latitudes.Order()], [.. longitudes.Distinct().Order()]);
    }

    private double Unwrapped(double longitude) =>
        Math.Round(longitude < Place.Eastward(0, West) - Slack ? longitude + 360 : longitude, 4);
}

/// <summary>Every pairing of some latitudes and some longitudes.</summary>
public sealed record Patch(double[] Latitudes, double[] Longitudes)
{
    public int CellCount => Latitudes.Length * Longitudes.Length;

    /// <summary>The globe at whole multiples of a spacing.</summary>
    public static Patch Regular(double spacing)
    {
        double[] Axis(double limit)
        {
            int steps = (int)(limit / spacing + 1e-9);
            return [.. Enumerable.Range(-steps, 2 * steps + 1).Select(i => Math.Round(i * spacing, 4))];
        }
        return new Patch(Axis(90), Array.FindAll(Axis(180), longitude => longitude < 180));
    }

    /// <summary>The median step of an ascending axis; NaN if it has one value.</summary>
    public static double SpacingOf(double[] axis)
    {
        if (axis.Length < 2)
            return double.NaN;
        double[] steps = [.. axis.Skip(1).Zip(axis, (next, last) => next - last).Order()];
        return Math.Round(steps[(steps.Length - 1) / 2], 4);
    }

    /// <summary>Row by row.</summary>
    public Place[] Places() =>
        [.. from latitude in Latitudes from longitude in Longitudes select new Place(latitude, longitude).Tidied()];
}
