using Exceed.Attribution;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Reporting;
using Exceed.Reporting.Maps;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

/// <summary>
/// Attributes each land cell of one tile as the declared stages would a site there, but in memory, and keeps only the
/// results.
/// </summary>
internal static class TileStage
{
    public const string Name = "tile";

    public static readonly TableFile<CellResults> Results = new(
        Name,
        "cells",
        CellTables.ToTable,
        CellTables.FromTable
    );

    // Without replicates, the bootstrap's other settings must not make a tile stale.
    private static readonly Derived<BootstrapPlan?> Refits = new(
        RegionSettings.Replicates.Name,
        site =>
            site.Get(RegionSettings.Replicates) is int count and > 0
                ? BootstrapStage.PlanOf(site, count, site.Get(RegionSettings.Paths))
                : null,
        plan =>
            plan is null
                ? "0"
                : JsonText.Of($"{plan.Replicates} by {plan.Weighting} for the {plan.WarmingRange}".ToLowerInvariant())
    );

    public static readonly Stage Definition = new(Name, revision: 1, Run)
    {
        Reads =
        [
            .. PatchReader.Reads.Except([RetrieveStage.Targets]),
            RegionPlanner.Cells,
            .. ExtractStage.Definition.Reads.Except([EventSettings.Statistic]),
            .. FitStage.Definition.OwnSettings,
            .. FitStage.Definition.Reads,
            .. Question.Reads.Except([SiteSettings.Thresholds, SiteSettings.Quantiles]),
            RegionSettings.Levels,
            RegionSettings.Paths,
            RegionSettings.HindcastPaths,
            Refits,
        ],
    };

    private static void Run(StageContext context)
    {
        List<MapCell> cells = [];
        MapLevels levels = context.Get(RegionSettings.Levels);
        MapWords? words = null;
        context
            .Get(PatchReader.Shared)
            .VisitTile(context.Get(RegionPlanner.Cells)[0], context, cell =>
            {
                (double latitude, double longitude) = cell.Place;
                try
                {
                    Findings findings = Attribute(
                        context,
                        cell.Series ?? throw new AttributionException(cell.Notes[0]),
                        cell.Notes,
                        levels
                    );
                    cells.Add(MapCell.Of(latitude, longitude, findings));
                    words ??= MapWords.Of(findings);
                }
                catch (Exception fault) when (fault is not (OperationCanceledException or OutOfMemoryException))
                {
                    string reason =
                        fault is AttributionException
                            ? fault.Message
                            : $"A fault in Exceed itself ({fault.GetType().Name}). "
                                + "Please report it, with a run at this location.";
                    cells.Add(MapCell.Failed(latitude, longitude, reason, levels.Values.Length));
                }
            });
        context.SetUnits(words?.Units ?? "", "");
        context.Write(Results, new CellResults([.. cells], levels, words));
    }

    private static Findings Attribute(StageContext context, SeriesSet series, string[] notes, MapLevels levels)
    {
        ParallelOptions threads = context.Threads;
        EventDefinition definition = context.Get(EventSettings.Whole);
        long seed = context.Get(SiteSettings.Seed);
        int paths = context.Get(RegionSettings.Paths);
        (Alignment aligned, _, DataUse[] uses) = ExtractStage.Align(context, series);
        (Record baseline, Record window, Record normals, _, EventFacts facts) = ExtractStage.EpisodeOf(
            context,
            aligned,
            definition.WithoutCondition
        );
        var increments = new Increments(baseline, context.Get(SiteSettings.Season));
        var fit = BaselineFit.Of(increments, FitStage.FormOf(context), facts.Steps, threads);
        Scenario scenario = Question.Of(
            context,
            window,
            normals,
            levels.AreQuantiles ? baseline.TargetQuantiles(levels.Values) : levels.Values
        );
        var direct = DirectCounterfactual.Run(FittedModels.Of(fit), scenario, paths, seed, threads);
        Hindcast? hindcast = context.Get(RegionSettings.HindcastPaths) is int hindcastPaths and > 0
            ? Hindcast.Run(
                increments,
                ModelForm.Of(fit.Model),
                new HindcastPlan(facts.Steps, facts.Start.TimeOfDay, scenario.Bounds, hindcastPaths, seed)
                {
                    Event = EventSettings.PredictedOf(definition),
                },
                threads
            )
            : null;
        return new Findings
        {
            GivenTitle = null,
            Synthetic = context.Get(SiteSettings.Synthetic),
            Data = uses,
            DataNotes = notes,
            Event = facts,
            Definition = definition,
            Intervention = scenario.Intervention,
            Surroundings = new Surroundings(window.Times, window.Target, window.Source, normals.Source),
            Knots = context.Get(FitStage.Knots),
            Tail = context.Get(FitStage.Tail),
            Parts = fit.Model.Parts,
            DriverKnots = fit.Model.Bases[scenario.Intervention.Driver],
            Bounds = scenario.Bounds,
            Fit = fit.Diagnostics,
            DailyAutocorrelation = fit.DailyAutocorrelation,
            Terminal = direct.Terminal,
            Exceedances = direct.Exceedances,
            Support = direct.Support,
            Effects = direct.Effects,
            Bootstrap = context.Get(Refits) is { } refits
                ? BootstrapRanges.Of(
                    Bootstrap.Run(increments, fit.Model, scenario, refits, threads),
                    levels.Values.Length
                )
                : null,
            Hindcast = hindcast is null ? null : HindcastScores.Of(hindcast.Full, hindcast.LeftOut, hindcast.Failed),
        };
    }
}
