using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Synthetic;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages;

/// <summary>Gets the variables that a site names, at its place, in their own steps.</summary>
internal static class RetrieveStage
{
    public static readonly Derived<SourceFile[]> Files = new("data.files", SourceFile.Of, files =>
        JsonText.List(files.Select(file => JsonText.Of(file.Hash)).Distinct().Order(StringComparer.Ordinal))
    );

    private static readonly Derived<VariableName[]> Wanted = new("variables", VariablesOf, Names);

    public static readonly Derived<VariableName[]> Targets = new(
        "variables.target",
        site => [.. site.Get(Variables.Target).Variables],
        Names
    );

    // Files are read whole, so other years of them need no new reading.
    public static readonly Derived<Seasons?> Period = new(
        "seasons",
        site => site.Get(Kind) == DataKind.Files ? null : SeasonsOf(site),
        seasons => seasons?.ToJson() ?? JsonText.Null
    );

    /// <summary>What is read, wherever from.</summary>
    public static readonly Ingredient[] Reading =
    [
        Kind,
        Wanted,
        Targets,
        SiteSettings.Units,
        SiteSettings.TimeZone,
        DateFormat,
        Missing,
        DataSeed,
    ];

    public static readonly Stage Definition = new("retrieve", revision: 1, Run)
    {
        Reads = [.. Reading, Location, Period, Files, Download.Reach],
    };

    /// <param name="given">Gives those of <see cref="Reading"/>.</param>
    public static ReadRequest RequestOf(IIngredients given, Place? place) =>
        new(given.Get(Wanted), place)
        {
            Temperatures = given.Get(Targets),
            Units = given.Get(SiteSettings.Units).ToDictionary(units => units.Name, units => units.Value),
            TimeZone = given.Get(SiteSettings.TimeZone),
            DateFormat = given.Get(DateFormat),
            Missing = given.Get(Missing),
        };

    public static VariableName[] VariablesOf(Site site)
    {
        WeightedSum[] sums =
        [
            site.Get(Variables.Target),
            site.Get(Variables.Source).From,
            .. site.Get(Variables.Controls).Select(control => control.Value.From),
        ];
        return
        [
            .. sums.SelectMany(sum => sum.Variables)
                .Distinct()
                .OrderBy(variable => variable.ToString(), StringComparer.Ordinal),
        ];
    }

    private static void Run(StageContext context)
    {
        Retrieval retrieval = context.Get(Kind) switch
        {
            DataKind.Files => FromFiles(context),
            DataKind.Synthetic => MakeUp(context),
            var service => Download.From(service, context),
        };
        context.Write(SeriesTables.Series, SeriesSet.Of(retrieval.Series));
        context.Write(SeriesTables.Notes, [.. retrieval.Notes]);
    }

    private static Retrieval FromFiles(StageContext context)
    {
        SourceFile[] files = context.Get(Files);
        Retrieval retrieval = FileReader.Read(
            SourceFile.Named(files),
            RequestOf(context, context.Get(Location)),
            context.Threads.CancellationToken
        );
        Array.ForEach(files, file => file.RequireUnchanged());
        return retrieval;
    }

    private static Retrieval MakeUp(StageContext context)
    {
        (Season season, int[] years) = context.Get(Period)!;
        Place place = context.Get(Location) ?? SyntheticRecord.DefaultPlace;
        return SyntheticRecord.Read(
            Array.ConvertAll(years, year => new SyntheticSeason(
                context.Get(DataSeed),
                place,
                season.Opening(year),
                season.Closing(year)
            )),
            context.Get(Wanted)
        );
    }

    public static Seasons SeasonsOf(Site site)
    {
        Season season = site.Get(SiteSettings.Season);
        return new Seasons(
            season,
            [
                .. Enumerable
                    .Range(site.Get(FirstYear), site.Get(LastYear) - site.Get(FirstYear) + 1)
                    .Union([season.YearOf(site.Get(Start))!.Value])
                    .Order(),
            ]
        );
    }

    private static string Names(VariableName[] variables) =>
        JsonText.List(variables.Select(variable => JsonText.Of(variable.ToString())));
}
