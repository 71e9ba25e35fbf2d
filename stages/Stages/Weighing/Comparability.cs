using Exceed.Attribution;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Weighing;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Weighing;

/// <summary>Refuses sites whose answers are to different questions, and so may not be combined.</summary>
internal static class Comparability
{
    private static readonly Setting[] Shared =
    [
        EventSettings.Kind,
        EventSettings.Direction,
        EventSettings.Days,
        SiteSettings.Season,
        ClimateSettings.Reference,
        RarityStage.Choice,
    ];

    /// <summary>What the settings show, before anything runs.</summary>
    public static void Require(IReadOnlyList<Site> sites)
    {
        if (sites.Count < 2)
            throw new SettingsException("exceed compare needs two sites or more. Name another dataset or a model.");
        if (sites.FirstOrDefault(site => site.IsOutlook) is { } outlook)
        {
            throw outlook.Refusal(
                EventSettings.Circulation,
                "an outlook has no event that happened, so it cannot be compared. Leave it out."
            );
        }
        if (sites.All(site => site.Get(SiteSettings.Role) == EvidenceKind.Model))
        {
            throw new SettingsException(
                "every site has data.role: model, and a model is asked about an observed event. Name a site of observations too."
            );
        }

        foreach (Setting setting in Shared)
        {
            string Of(Site site) => setting.ToJson(site.ValueOf(setting));
            if (sites.FirstOrDefault(site => Of(site) != Of(sites[0])) is { } other)
            {
                throw other.Refusal(
                    setting,
                    $"{setting.Name} is {Of(other)} here, and {Of(sites[0])} in {sites[0].Name}. Only answers to one question can be compared, so give both the same."
                );
            }
        }
    }

    /// <summary>What only the records show.</summary>
    public static void Require(ComparedSite[] sites)
    {
        ComparedSite[] datasets = Array.FindAll(sites, site =>
            site is { Kind: EvidenceKind.Observations, Own: not null }
        );
        if (datasets.Length == 0)
        {
            ComparedSite first = sites.First(site => site.Kind == EvidenceKind.Observations);
            throw new AttributionException(
                $"No site of observations has a return period, so there is nothing to compare with. {first.Name}: {first.Summary.ClimateLacking}"
            );
        }

        RequireSame(
            datasets,
            "the event's season",
            site => $"{site.Own!.Question.Year}",
            "Give the observations the same event."
        );
        RequireSame(sites, "the target's unit", site => site.Summary.Units, "Give them the same target.");
        RequireSame(sites, "the target", MeasureOf, "Give them the same data.daily.");

        // The season's highest mean depends on the window, as its highest value does not.
        if (sites[0].Summary.Question.Event.Kind == EventKind.Mean)
        {
            RequireSame(
                sites,
                "the event's length",
                site => site.Summary.Question.Period.Length,
                "Give them windows of one length."
            );
        }
    }

    // Hourly values peak at their daily maximum, but their mean is another thing than the mean of those maxima.
    private static string MeasureOf(ComparedSite site)
    {
        QuestionDescription question = site.Summary.Question;
        string peak = question.IsAbove ? "daily maximum " : "daily minimum ";
        string same = question.Event.Kind == EventKind.Mean ? "daily mean " : peak;
        return question.Target.Replace(same, "", StringComparison.Ordinal);
    }

    private static void RequireSame(ComparedSite[] sites, string what, Func<ComparedSite, string> of, string cure)
    {
        if (Array.Find(sites, site => of(site) != of(sites[0])) is { } other)
        {
            throw new AttributionException(
                $"The sites cannot be compared: {what} is \"{of(sites[0])}\" in {sites[0].Name}, and \"{of(other)}\" in {other.Name}. {cure}"
            );
        }
    }
}
