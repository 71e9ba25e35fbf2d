using Exceed.Reporting;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>Whom a result must name.</summary>
internal static class Credits
{
    public const string Method = "D. F. T. Hagan, Attributing extreme-event probability to a source variable";

    public static string OfData(DataKind kind) =>
        kind switch
        {
            DataKind.Synthetic => Wording.MadeUp,
            DataKind.Files => "The user's own files. If they hold ERA5 or ERA5-Land: "
                + "contains modified Copernicus Climate Change Service information.",
            DataKind.OpenMeteo => "Open-Meteo.com (CC BY 4.0). "
                + "Contains modified Copernicus Climate Change Service information (ERA5-Land).",
            _ => "Contains modified Copernicus Climate Change Service information (ERA5 and ERA5-Land).",
        };
}
