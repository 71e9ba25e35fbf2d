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

    public static Dictionary<string, byte[]> In(Artifact artifact) =>
        artifact.Files.Keys.ToDictionary(name => name, name => File.ReadAllBytes(artifact.PathOf(name)));

    public static SiteFiles Of(Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        Dictionary<string, byte[]> files = artifacts.TryGetValue(FiguresStage.Definition.Name, out Artifact? figures)
            ? In(figures)
            : [];
        JsonElement? ofSeries = figures is null ? null : JsonElement.Parse(files[FiguresStage.SummaryFile]);
        SiteSummary? series = ofSeries is { } parsed ? new SiteSummary(parsed) : null;
        Dictionary<string, byte[]> map = site.IsRegion ? In(artifacts[MapStage.Name]) : [];
        JsonElement? ofMap = site.IsRegion ? JsonElement.Parse(map[MapStage.SummaryFile]) : null;
        byte[] summary = files[FiguresStage.SummaryFile] = Provenance.Around(
            json => WriteMembers(json, site, ofSeries, ofMap),
            site,
            artifacts
        );
        if (series is not null)
        {
            files[site.IsRegion ? RegionReport.AreaMeanFile : FiguresStage.ReportFile] = ProvenanceSection.AddTo(
                files[FiguresStage.ReportFile],
                summary
            );
        }
        if (ofMap is not { } region)
            return new SiteFiles(files, TerminalReport.Of(series!));
        Array.ForEach(MapStage.OwnFiles, name => files[name] = map[name]);
        files[FiguresStage.ReportFile] = ProvenanceSection.AddTo(
            RegionReport.WithAreaMean(map[FiguresStage.ReportFile], series),
            summary
        );
        return new SiteFiles(
            files,
            TerminalReport.Of(
                region,
                site.Get(SiteSettings.Synthetic),
                Encoding.UTF8.GetString(map[MapStage.TableFile]),
                series
            )
        );
    }

    /// <summary>
    /// Those that an earlier run may have left in a folder, and that must go unless they are made again.
    /// </summary>
    public static string[] Outdated(Site site, string folder) =>
        site.IsRegion || HoldsRegion(folder)
            ? [.. FiguresStage.Files, .. MapStage.OwnFiles, RegionReport.AreaMeanFile]
            : FiguresStage.Files;

    private static void WriteMembers(Utf8JsonWriter json, Site site, JsonElement? series, JsonElement? map)
    {
        if (series is { } members)
        {
            foreach (JsonProperty member in members.EnumerateObject())
                member.WriteTo(json);
        }
        else
        {
            json.WriteNumber("format", Summary.Format);
            json.WriteBoolean("synthetic", site.Get(SiteSettings.Synthetic));
            json.Array("warnings", ["The area mean was not attributed."], json.WriteStringValue);
        }
        if (map is { } region)
        {
            json.WritePropertyName(RegionMember);
            region.WriteTo(json);
        }
    }

    // Beside a site that never was a region, a map is the user's own.
    private static bool HoldsRegion(string folder)
    {
        try
        {
            return File.Exists(Path.Combine(folder, MapStage.NetCdfFile))
                && JsonElement
                    .Parse(File.ReadAllBytes(Path.Combine(folder, FiguresStage.SummaryFile)))
                    .TryGetProperty(RegionMember, out _);
        }
        catch (Exception error) when (error is IOException || Json.IsMalformed(error))
        {
            return false;
        }
    }
}
