using Exceed.Reporting.Maps;

namespace Exceed.Reanalysis.Tests;

internal static class NetCdfAxes
{
    /// <summary>Adds a dimension together with its coordinate variable.</summary>
    public static NetCdf3Writer Axis(
        this NetCdf3Writer file,
        string name,
        Array values,
        string units = "",
        bool unlimited = false,
        params (string, object)[] attributes
    ) =>
        file.Dimension(name, values.Length, unlimited)
            .Variable(name, [name], values, [("units", units), .. attributes]);
}
