using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Catalogues;
using Exceed.Stages.Regions;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Planning;

/// <summary>The stages that a run has to compute for one site.</summary>
/// <param name="Stages">By name. A stage with parts is there once for each that can run at the same time.</param>
internal sealed record PendingWork(Site Site, ILookup<string, string> Stages)
{
    /// <summary>As if nothing were cached, and a catalogue were made too. It reads no file.</summary>
    public static PendingWork Everything(Site site, int jobs)
    {
        IEnumerable<string> tiles = Enumerable.Repeat(TileStage.Name, site.IsRegion ? jobs : 0);
        IEnumerable<string> seasons = Enumerable.Repeat(SeasonStage.Name, jobs);
        return Of(site, Registry.Stages.Select(stage => stage.Name).Concat(tiles).Concat(seasons));
    }

    /// <summary>What the cache lacks. Work that several sites share, as in a sweep, is done once.</summary>
    public static List<PendingWork> Uncached(
        IReadOnlyList<Site> sites,
        IReadOnlyList<Func<SitePlan>> plans,
        ArtifactCache cache,
        RunOptions options
    )
    {
        List<PendingWork> pending = [];
        HashSet<string> taken = [];
        foreach ((Site site, Func<SitePlan> makePlan) in sites.Zip(plans))
        {
            SitePlan plan = makePlan();
            List<StagePreview> previews = StagePreview.Of(plan, cache, options);

            // Such a site stops at once, with an error of its own.
            if (previews.Exists(preview => preview.Error is not null))
                continue;

            StagePlan[] stale = [.. plan.Stages.Where((_, index) => previews[index].WouldRun)];
            IEnumerable<StagePlan> parts = stale
                .Where(stage => stage.Name is TileStage.Name or SeasonStage.Name)
                .Take(options.SitesAtOnce);
            IEnumerable<StagePlan> whole = stale.Where(stage => stage.Part is null && taken.Add(WorkOf(plan, stage)));
            pending.Add(Of(site, whole.Concat(parts).Select(stage => stage.Name)));
        }
        return pending;
    }

    private static PendingWork Of(Site site, IEnumerable<string> stages) => new(site, stages.ToLookup(name => name));

    // A key is not known until the stages before it have run, but the same settings throughout give the same key.
    private static string WorkOf(SitePlan plan, StagePlan stage)
    {
        IEnumerable<StagePlan> withNeeds = plan.Only(other => other.Id == stage.Id).Stages;
        return string.Join('\n', withNeeds.Select(step => $"{step.Id} {string.Join(' ', step.Settings())}"));
    }
}
