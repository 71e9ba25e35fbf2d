using System.Globalization;

namespace Exceed.Reanalysis.Datasets;

internal static class ListedMarkers
{
    /// <summary>Tells whether a value is one of the numbers in data.missing, in double or single precision.</summary>
    public static Predicate<double> Test(IReadOnlyList<string> missing)
    {
        List<double> markers = [];
        foreach (string spelling in missing)
        {
            if (double.TryParse(spelling, NumberStyles.Float, CultureInfo.InvariantCulture, out double marker))
                markers.AddRange([marker, (float)marker]);
        }
        return value => !double.IsNaN(value) && markers.Contains(value);
    }
}
