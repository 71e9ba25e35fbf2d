namespace Exceed.Reanalysis.Regions;

/// <summary>A box of degrees, edges included. It runs eastward from west, in either convention of longitude.</summary>
public sealed record Region(double North, double South, double West, double East)
{
    // Coordinates are rounded to four decimals.
    private const double Slack = 1e-4;

    /// <summary>In degrees of longitude.</summary>
    public double Width => East - West is var width && width < 0 ? width - 360 * Math.Floor(width / 360) : width;

    /// <summary>The cells of a grid whose centres it holds. Their longitudes ascend, past 180 if need be.</summary>
    public Patch Within(Patch grid) =>
        new(
            [.. grid.Latitudes.Where(latitude => latitude >= South - Slack && latitude <= North + Slack).Order()],
            [
                .. grid
                    .Longitudes.Select(Unwrapped)
                    .Where(longitude => longitude <= Place.Eastward(0, West) + Width + Slack)
                    .Distinct()
                    .Order(),
            ]
        );

    private double Unwrapped(double longitude) =>
        Math.Round(longitude < Place.Eastward(0, West) - Slack ? longitude + 360 : longitude, 4);
}

/// <summary>Every pairing of some latitudes and some longitudes.</summary>
public sealed record Patch(double[] Latitudes, double[] Longitudes)
{
    /// <summary>The globe at whole multiples of a spacing.</summary>
    public static Patch Regular(double spacing)
    {
        double[] Axis(double limit) =>
            [
                .. Enumerable
                    .Range(-(int)(limit / spacing + 1e-9), 2 * (int)(limit / spacing + 1e-9) + 1)
                    .Select(i => Math.Round(i * spacing, 4)),
            ];
        return new Patch(Axis(90), Array.FindAll(Axis(180), longitude => longitude < 180));
    }

    /// <summary>The median step of an ascending axis; NaN if it has one value.</summary>
    public static double SpacingOf(double[] axis) =>
        axis.Length < 2
            ? double.NaN
            : Math.Round(
                axis.Skip(1).Zip(axis, (next, last) => next - last).Order().ElementAt((axis.Length - 2) / 2),
                4
            );

    /// <summary>Row by row.</summary>
    public Place[] Places() =>
        [.. from latitude in Latitudes from longitude in Longitudes select new Place(latitude, longitude).Tidied()];
}
