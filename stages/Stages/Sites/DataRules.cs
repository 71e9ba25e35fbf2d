using Exceed.Reanalysis;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages.Sites;

/// <summary>What must hold between a site's kind of data, its other data settings, and its variables.</summary>
internal static class DataRules
{
    private static readonly Setting[] OnlyForFiles =
    [
        Paths,
        Units,
        SiteSettings.TimeZone,
        DateFormat,
        Missing,
        Columns,
    ];

    public static void Check(Site site)
    {
        DataKind kind = site.Get(Kind);
        if (kind == DataKind.Files && !site.Has(Paths))
            throw site.Refusal(Kind, "data.kind is files, so data.paths is needed, as in paths: [era5/*.nc].");
        if (kind.IsService() && !site.Has(SiteSettings.Location) && !site.IsRegion)
        {
            throw site.Refusal(
                Kind,
                "a service needs a place. Add one, as in location: {latitude: 48.8, longitude: 2.0}."
            );
        }
        if (kind != DataKind.Files && Array.Find(OnlyForFiles, site.Has) is { } stray)
            throw site.Refusal(stray, $"{stray.Name} is only for data.kind: files. Remove it, or change the kind.");
        if (kind != DataKind.Synthetic && site.Has(DataSeed))
        {
            throw site.Refusal(
                DataSeed,
                "data.seed is only for data.kind: synthetic. For the simulation's seed, set seed at the top level."
            );
        }
        if (kind != DataKind.Synthetic && site.Has(DataWarming))
            throw site.Refusal(DataWarming, "data.warming is only for data.kind: synthetic. Remove it.");
        if (WantedVariables.Of(site).AsksAloft)
            CheckAloft(site);
        CheckVariables(site, kind);
    }

    private static void CheckAloft(Site site)
    {
        var wanted = WantedVariables.Of(site);
        if (site.ReadsGrid && wanted.Aloft.Length == 0)
        {
            throw site.Refusal(
                AloftSettings.Aloft,
                "data.aloft would give this region or area nothing: its data is made up, or no variable is z or t at a level. Remove it."
            );
        }
        if (wanted.Aloft.Length > 0 && !site.Has(SiteSettings.Location) && !site.IsRegion)
        {
            throw site.Refusal(
                AloftSettings.Aloft,
                "data.aloft needs a place. Add one, as in location: {latitude: 48.8, longitude: 2.0}."
            );
        }
        if (
            wanted.OfKind.Length == 0
            || (
                site.ReadsGrid
                && wanted
                    .Aloft.Intersect([
                        .. site.Get(Variables.Target).Variables,
                        .. site.Get(Variables.Source).From.Variables,
                    ])
                    .Any()
            )
        )
        {
            throw site.Refusal(
                AloftSettings.Aloft,
                "data.aloft would give the target or the source, which must come from data.kind. "
                    + "Remove it, or check the target and the source."
            );
        }
        foreach (VariableName variable in wanted.Aloft)
        {
            if (Download.ProblemWith(DataKind.Ncep, variable) is string problem)
                throw site.Refusal(Variables.Controls, problem);
        }
    }

    private static void CheckVariables(Site site, DataKind kind)
    {
        VariableName[] variables = WantedVariables.Of(site).OfKind;
        foreach (VariableName variable in variables)
        {
            if (Download.ProblemWith(kind, variable) is string problem)
                throw site.Refusal(Variables.Controls, problem);
        }

        // A unit may be given for a variable at one level, or at all.
        string[] used = [.. variables.SelectMany(variable => new[] { variable.Name, variable.ToString() }).Distinct()];
        if (Array.Find(site.Get(Units), units => !used.Contains(units.Name)) is { } unused)
        {
            string unknown = Spelling.Unknown("variable", unused.Name, used);
            throw site.Refusal(Units, $"data.units names a variable that the site does not use: {unknown}");
        }
    }
}
