using Exceed.Attribution.Statements;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>Whom a result must name.</summary>
internal static class Credits
{
    public const string Method = "D. F. T. Hagan, Attributing extreme-event probability to a source variable";

    /// <summary>Of each source that a site takes data from.</summary>
    public static string OfData(Site site)
    {
        string ofKind = OfData(site.Get(SiteSettings.Kind));
        return site.Get(DataRequest.Wanted).Aloft.Length > 0 ? $"{ofKind} {OfData(DataKind.Ncep)}" : ofKind;
    }

    public static string OfData(DataKind kind) =>
        kind switch
        {
            DataKind.Synthetic => Wording.MadeUp,
            DataKind.Files => "The user's own files. If they hold ERA5 or ERA5-Land: "
                + "contains modified Copernicus Climate Change Service information.",
            DataKind.OpenMeteo => "Open-Meteo.com (CC BY 4.0). "
                + "Contains modified Copernicus Climate Change Service information (ERA5-Land or ERA5).",
            DataKind.Ncep => "Upper air: the NCEP/NCAR Reanalysis 1 (Kalnay et al. 1996), "
                + "provided by the NOAA PSL, Boulder, Colorado, USA, at https://psl.noaa.gov.",
            _ => "Contains modified Copernicus Climate Change Service information (ERA5 and ERA5-Land).",
        };
}
