using System.Text;
using System.Text.Json;
using Exceed.Reporting;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Maps;
using Exceed.Reporting.Pages;
using Exceed.Runner.Cache;
using Exceed.Stages.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Publishing;

/// <summary>
/// A site's result files, from its artifacts. A region has its map's, beside those of its area mean if that was
/// attributed.
/// </summary>
internal sealed record SiteFiles(Dictionary<string, byte[]> Files, TerminalReport TerminalReport)
{
    private const string RegionMember = "region";

    /// <summary>All that a run can write. Those that an earlier run left must go unless they are made again.</summary>
    public static readonly string[] Names =
    [
        .. FindingsStage.Files,
        .. FiguresStage.Files,
        .. MapStage.OwnFiles,
        RegionReport.AreaMeanFile,
    ];

    public static Dictionary<string, byte[]> In(Artifact artifact) =>
        artifact.Files.Keys.ToDictionary(name => name, name => File.ReadAllBytes(artifact.PathOf(name)));

    public static SiteFiles Of(Site site, IReadOnlyDictionary<string, Artifact> artifacts) =>
        site.IsRegion ? OfRegion(site, artifacts) : OfPlace(site, artifacts);

    private static Dictionary<string, byte[]> OfStudy(IReadOnlyDictionary<string, Artifact> artifacts) =>
        In(artifacts[FindingsStage.Name])
            .Concat(In(artifacts[FiguresStage.Definition.Name]))
            .Where(file => file.Key != FindingsStage.Concerns.File.File)
            .ToDictionary();

    private static SiteFiles OfPlace(Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        Dictionary<string, byte[]> files = OfStudy(artifacts);
        var summary = new SiteSummary(files[FindingsStage.SummaryFile]);
        byte[] published = Provenance.Around(summary.WriteMembersTo, site, artifacts);
        files[FindingsStage.SummaryFile] = published;
        files[FiguresStage.ReportFile] = new ProvenanceSection(published).AddTo(files[FiguresStage.ReportFile]);
        return new SiteFiles(files, TerminalReport.Of(summary));
    }

    private static SiteFiles OfRegion(Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        Dictionary<string, byte[]> files = [];
        SiteSummary? areaMean = null;
        if (artifacts.ContainsKey(FiguresStage.Definition.Name))
        {
            files = OfStudy(artifacts);
            areaMean = new SiteSummary(files[FindingsStage.SummaryFile]);
        }
        Dictionary<string, byte[]> map = In(artifacts[MapStage.Name]);
        var region = new MapSummary(map[MapStage.SummaryFile]);
        bool synthetic = site.IsSynthetic;

        byte[] published = Provenance.Around(json => WriteRegion(json, region, areaMean, synthetic), site, artifacts);
        files[FindingsStage.SummaryFile] = published;

        // The area mean's report gives up its name to the region's.
        if (areaMean is not null)
            files[RegionReport.AreaMeanFile] = new ProvenanceSection(published).AddTo(files[FiguresStage.ReportFile]);
        foreach (string name in MapStage.OwnFiles)
            files[name] = map[name];
        byte[] report = RegionReport.WithAreaMean(map[FiguresStage.ReportFile], areaMean);
        files[FiguresStage.ReportFile] = new ProvenanceSection(published, ofMap: true).AddTo(report);

        string table = Encoding.UTF8.GetString(map[MapStage.TableFile]);
        return new SiteFiles(files, TerminalReport.Of(region, synthetic, table, areaMean));
    }

    /// <summary>A region's summary.json is that of its area mean, with one member more.</summary>
    private static void WriteRegion(Utf8JsonWriter json, MapSummary region, SiteSummary? areaMean, bool synthetic)
    {
        if (areaMean is not null)
        {
            areaMean.WriteMembersTo(json);
        }
        else
        {
            json.WriteNumber("format", Summary.Format);
            json.WriteBoolean("synthetic", synthetic);
            json.Array("warnings", ["The area mean was not attributed."], json.WriteStringValue);
        }
        json.WritePropertyName(RegionMember);
        region.WriteTo(json);
    }
}
