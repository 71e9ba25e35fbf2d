using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Flux;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Maps;
using Exceed.Reporting.Pages;
using Record = Exceed.Attribution.Records.Record;

namespace Exceed.Reporting.Tests;

/// <summary>What a reader sees of each output, for some made-up findings.</summary>
internal static partial class Outputs
{
    private static readonly ParallelOptions Threads = new();

    public static byte[] SummaryOf(Findings findings)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            Summary.Write(json, findings);
        return bytes.ToArray();
    }

    public static string Terminal(Findings findings) => TerminalReport.Of(Site(findings)).Text;

    public static string Index(params Findings[] sites) =>
        Seen(IndexPage.Render([.. sites.Select(site => new ListedSite("site", Site(site)))], fingerprint: ""));

    /// <summary>Of a sweep over the setting x, whose values are 0, 1, …</summary>
    public static string SweepTable(params Findings[] points) =>
        new Sweep(["x"], points.Select((point, i) => new SweepPoint([$"{i}"], SummaryOf(point), null))).Describe();

    public static string SiteReport(Findings findings)
    {
        var equation = new Equation(0, Relaxation: [1], Components: [], Daily: [0], Seasonal: [], Sigma: [1]);
        var model = new Model(equation, equation, NoiseCorrelation.White(2));
        var window = new Record([], TimeSpan.FromDays(1), [], []);
        return Seen(Report.Render(findings, new FitDetails(model, [], window, Hindcast: null)));
    }

    public static string AttributionPicture(Findings findings) =>
        Seen(AttributionFigure.Render(findings, Threads)["svg"]);

    public static string FluxPicture(Findings findings)
    {
        FluxStep[] flux = [new(findings.Event.Start.AddDays(1), 0.1, [0.1, 0.2], [0.1, 0.2])];
        return Seen(FluxFigure.Render(findings, flux, Threads)["svg"]);
    }

    public static string SweepPicture(Findings findings)
    {
        var figure = new SweepFigure(["x"], [new SweepRow(["0"], Site(findings), null)]);
        return Seen(figure.Render("", Site(findings), Threads)["svg"]);
    }

    public static string SitesPicture(params Findings[] sites)
    {
        DrawnSite[] drawn = [.. sites.Select(site => new DrawnSite(Site(site), site.Surroundings))];
        return Seen(new SitesFigure(drawn).Render(sites.Length, Threads)["svg"]);
    }

    public static string MapPicture(RegionMap map) => Seen(MapFigure.Render(map, Threads)["svg"]);

    public static string MapReport(RegionMap map) => Seen(RegionReport.Render(map, picture: []));

    /// <summary>Its header holds its attributes as plain text.</summary>
    public static string MapFile(RegionMap map) => Encoding.UTF8.GetString(MapNetCdf.Write(map));

    /// <summary>A row of cells, whose words have been stored and read back as a tile's are.</summary>
    public static RegionMap MapOf(params Findings[] cells)
    {
        Findings first = cells[0];
        double[] longitudes = [.. cells.Select((_, i) => (double)i)];
        MapCell[] grid = [.. cells.Select((cell, i) => MapCell.Of(48, longitudes[i], cell))];
        var levels = new MapLevels([.. first.Exceedances.Select(row => row[Quantity.Threshold])], AreQuantiles: false);
        var words = QuestionJson.Read(JsonElement.Parse(QuestionJson.TextOf(first.Question)));
        return new RegionMap(new MapAxis([48], 1), new MapAxis(longitudes, 1), grid, levels, words)
        {
            Title = "Nowhere",
            Synthetic = false,
            CoversRegion = true,
            Sign = first.Definition.Sign,
            Paths = (int)first[Quantity.Paths],
            HasRanges = true,
            HasHindcasts = true,
        };
    }

    public static SiteSummary Site(Findings findings) => new(SummaryOf(findings));

    private static string Seen(byte[] markup)
    {
        string text = Unseen().Replace(Encoding.UTF8.GetString(markup), " ");
        return Spaces().Replace(WebUtility.HtmlDecode(text), " ");
    }

    [GeneratedRegex(@"(?s)<(style|script)\b.*?</\1>|<[^>]*>")]
    private static partial Regex Unseen();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
