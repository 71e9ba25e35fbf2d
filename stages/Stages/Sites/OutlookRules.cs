using Exceed.Attribution.Questions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Sites;

/// <summary>What must hold of an outlook, and of a start from the latest state.</summary>
internal static class OutlookRules
{
    public static void Check(Site site)
    {
        if (site.Get(SiteSettings.Start) == EventStart.Latest)
            CheckLatest(site);
        if (!site.IsOutlook)
            return;
        if (site.IsRegion)
        {
            throw site.Refusal(
                EventSettings.Circulation,
                "an outlook is for one place. Give a location in place of region, or remove event.circulation."
            );
        }
        if (
            site.IsArea
            && (site.Get(SiteSettings.Kind).IsService() || site.Get(SiteSettings.Start) == EventStart.Latest)
        )
        {
            throw site.Refusal(
                EventSettings.Circulation,
                "an area is read season by season, and not up to its latest state. "
                    + "For its outlook, use files and give event.start a date; or give a latitude and a longitude."
            );
        }
        if (InterventionSettings.InterventionOf(site).Reference == ReferenceKind.EnsembleMean)
        {
            throw site.Refusal(
                InterventionSettings.Reference,
                "an outlook has no one ensemble mean, since its paths are under different weather. "
                    + "Set counterfactual.reference to climatology, or to a number."
            );
        }
    }

    private static void CheckLatest(Site site)
    {
        if (!site.IsOutlook)
        {
            throw site.Refusal(
                SiteSettings.Start,
                "nothing has been observed after the latest state. For an outlook, add event.circulation: resampled."
            );
        }
        if (site.IsSynthetic)
        {
            throw site.Refusal(
                SiteSettings.Start,
                "made-up data has no latest state, since any year of it can be made. Give event.start a date."
            );
        }
    }
}
