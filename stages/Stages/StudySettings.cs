using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>Resolves a site, once, into its study: the preset, with whatever the site sets laid over it.</summary>
internal static class StudySettings
{
    public static StudySpec Study(this Site site) => site.Once(Resolve);

    private static StudySpec Resolve(Site site)
    {
        var baseline = new BaselineSpec(
            site.Get(SiteSettings.Season),
            site.Get(SiteSettings.FirstYear),
            site.Get(SiteSettings.LastYear),
            site.Get(ModelSettings.Model)
        )
        {
            Climate = ClimateSettings.SeriesOf(site),
        };
        ControlRole[] roles = Array.ConvertAll(site.Get(Variables.Controls), control => control.Value.Role);
        var preset = StudySpec.Of(baseline, roles, Variables.AirAloft(site), QuestionSettings.SpecOf(site));
        return preset with
        {
            Fit = new ModelForm(site.Get(FitStage.Knots), site.Get(FitStage.Tail), roles)
            {
                Parts = ModelSettings.PartsOf(site, preset.Fit.Parts),
            },
            Ranges = new RangeSpec(
                site.Get(BootstrapStage.Weights),
                site.Get(BootstrapStage.Range) ?? preset.Ranges!.WarmingRange,
                site.Get(BootstrapStage.FormDoubt) ?? preset.Ranges!.FormDoubt,
                preset.Ranges!.IsBalanced
            ),
        };
    }
}
