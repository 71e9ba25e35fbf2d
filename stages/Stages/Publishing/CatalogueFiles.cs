using System.Text.Json;
using Exceed.Reporting;
using Exceed.Reporting.Catalogues;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Pages;
using Exceed.Runner.Cache;
using Exceed.Stages.Catalogues;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Publishing;

/// <summary>A catalogue's files, which stand beside a site's other results.</summary>
public static class CatalogueFiles
{
    /// <returns>Null if the folder has no catalogue.</returns>
    public static Freshness? Check(Site site, string folder)
    {
        string summary = Links.Follow(Path.Combine(folder, CatalogueStage.SummaryFile));
        if (!File.Exists(summary))
            return null;
        return ResultCheck.ChangesSince(File.ReadAllBytes(summary), site) is [_, ..] changes
            ? new Freshness(ResultState.Stale, string.Join(", ", changes))
            : new Freshness(ResultState.Current);
    }

    internal static SiteFiles Of(Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        Dictionary<string, byte[]> files = SiteFiles.In(artifacts[CatalogueStage.Name]);
        var summary = JsonElement.Parse(files[CatalogueStage.SummaryFile]);
        byte[] published = Provenance.Around(json => summary.WriteMembersTo(json), site, artifacts);
        files[CatalogueStage.SummaryFile] = published;
        files[CatalogueStage.PageFile] = new ProvenanceSection(published).AddTo(files[CatalogueStage.PageFile]);
        return new SiteFiles(
            files,
            new TerminalReport(CatalogueSummary.TextOf(summary), summary.GetProperty("warnings").Texts())
        );
    }
}
