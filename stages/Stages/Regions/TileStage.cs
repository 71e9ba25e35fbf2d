using System.Text.Json.Serialization;
using Exceed.Attribution;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;
using Exceed.Attribution.Statements;
using Exceed.Reanalysis.Regions;
using Exceed.Reporting.Maps;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

internal sealed record TileSpec(
    PatchSpec Patch,
    RecordSpec Record,
    WindowSpec Window,
    StudySpec Study,
    SettingsAgainstData Doubts,
    [property: JsonPropertyName("map.thresholds")] MapLevels Levels,
    MapSizes Sizes
);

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

    public static Stage Of(PatchReader reader, Patch tile) =>
        new Stage<TileSpec>(
            Name,
            revision: 10,
            site => SpecOf(site, reader.SpecOf([tile])),
            (spec, context) => Run(spec, reader, context)
        );

    private static TileSpec SpecOf(Site site, PatchSpec patch)
    {
        MapLevels levels = RegionSettings.LevelsOf(site);
        ThresholdRule thresholds = levels switch
        {
            { OfStatistic: true } => new(StatisticQuantiles: levels.Values),
            { AreQuantiles: true } => new(Quantiles: levels.Values),
            _ => new(levels.Values),
        };
        var sizes = MapSizes.Of(site, site.Study().UsualPaths);
        StudySpec study = site.Study() with
        {
            Asked = site.Study().Asked with { Thresholds = thresholds },

            // Without replicates, the bootstrap's other settings must not make a tile stale.
            Ranges = sizes.Replicates == 0 ? null : site.Study().Ranges,
        };
        return new TileSpec(
            patch,
            RecordSpec.Of(site),
            WindowSpec.Of(site),
            study,
            SettingsAgainstData.Of(site),
            levels,
            sizes
        );
    }

    private static void Run(TileSpec spec, PatchReader reader, StageContext context)
    {
        MapLevels levels = spec.Levels;
        (int paths, int replicates, int replicatePaths, int hindcastPaths) = spec.Sizes;
        StudyPlan plan = spec.Study.PlanOf(paths, replicates, replicatePaths, hindcastPaths) with
        {
            Shortcuts = new Shortcuts(new KeptNoise()),
        };
        List<MapCell> cells = [];
        QuestionDescription? asked = null;
        void Attribute(LandCell cell)
        {
            (double latitude, double longitude) = cell.Place;
            try
            {
                Findings findings = FindingsOf(cell, spec, plan, context);
                cells.Add(MapCell.Of(latitude, longitude, findings));
                asked ??= findings.Question;
            }
            catch (Exception fault) when (fault is not (OperationCanceledException or OutOfMemoryException))
            {
                cells.Add(MapCell.Failed(latitude, longitude, Explain(fault)));
            }
        }

        reader.VisitTile(spec.Patch.Cells[0], context, Attribute);

        context.SetUnits(asked?.TargetUnits ?? "", asked?.SourceUnits ?? "");
        context.Write(Results, new CellResults([.. cells], levels, asked));
    }

    private static Findings FindingsOf(LandCell cell, TileSpec spec, StudyPlan plan, StageContext context)
    {
        SeriesSet series = cell.Series ?? throw new AttributionException(cell.Notes[0]);
        var data = SiteRecord.Of(spec.Record, series);
        Episode episode = spec.Study.EpisodeOf(data.Aligned, spec.Window.TimesOn(data.Aligned));

        var study = Study.Run(episode, plan, context.Threads);

        string[] notes =
        [
            .. cell.Notes,
            .. data.NotesOn(episode, spec.Study.Baseline),
            .. spec.Doubts.Notes(episode.Baseline, episode.Season, data.Uses, episode.Facts.Start),
        ];
        return Findings.Of(
            study,
            new SiteFacts(Title: null, context.IsSynthetic, data.Uses, notes, Surroundings.OfWindow(episode))
        );
    }

    private static string Explain(Exception fault) =>
        fault is AttributionException
            ? fault.Message
            : $"A fault in Exceed itself ({fault.GetType().Name}). Please report it, with a run at this location.";
}
