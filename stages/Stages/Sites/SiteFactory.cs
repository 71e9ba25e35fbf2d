using Exceed.Stages.Settings;

namespace Exceed.Stages.Sites;

public static class SiteFactory
{
    /// <summary>A site whose settings have been checked, each by itself and then against each other.</summary>
    /// <param name="file">The site file's full path.</param>
    /// <param name="whole">Where a fault is reported that belongs to no one setting.</param>
    /// <param name="given">
    /// What the pipeline, the site file and the command line say, the later over the earlier.
    /// </param>
    /// <exception cref="SettingsException">A setting is wrong, lacking, or at odds with another.</exception>
    public static Site Create(string name, string file, Origin whole, IReadOnlyDictionary<Setting, Node> given)
    {
        var site = new Site(name, file, whole, given, Registry.Settings);
        RegionRules.Check(site);
        DataRules.Check(site);
        PeriodRules.CheckEvent(site);
        QuestionRules.Check(site);
        OutlookRules.Check(site);
        PeriodRules.CheckBaseline(site);
        return site;
    }

    /// <summary>Reads the user's own global temperature, so that a fault in it is found before any work.</summary>
    public static void CheckClimate(Site site) => ClimateSettings.SeriesOf(site);
}
