using Exceed.Attribution.Analysis;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>What a site's warnings must know of its settings.</summary>
internal static class AdvisedSettings
{
    public static SettingsInForce Of(Site site)
    {
        StudySpec study = site.Study();
        bool isExtended = study.Baseline.Preset == Preset.Extended;
        return new SettingsInForce(isExtended, study.Ranges!.Weighting, study.Ranges.FormDoubt, CouldAddNcep(site))
        {
            IsAreaMean = site.ReadsGrid,
        };
    }

    private static bool CouldAddNcep(Site site)
    {
        if (site.IsSynthetic || WantedVariables.Of(site).AsksAloft)
            return false;

        // These have an upper air of their own, and a better one.
        if (site.Get(SiteSettings.Kind) is DataKind.Arco or DataKind.Cds)
            return false;
        (Season season, int[] years) = Seasons.Of(site);
        return NcepService.Has(season.Opening(years[0])) && NcepService.Has(season.Closing(years[^1]));
    }
}
