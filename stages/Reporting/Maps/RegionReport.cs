using System.Text;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Pages;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting.Maps;

/// <summary>A region's report.html. The area mean and the provenance are added on publishing.</summary>
internal static class RegionReport
{
    public const string AreaMeanFile = "area-mean.html";

    private const string AreaMeanPlace = "<!--area mean-->";
    private const int MostListed = 20;

    /// <param name="picture">map.png.</param>
    public static byte[] Render(RegionMap map, byte[] picture)
    {
        string Amount(double value) => WithUnits(Round(value), map.Words.Units);
        MapCell[] failed = Array.FindAll(map.Land, cell => !cell.IsAttributed);
        string[][] sums =
        [
            ["Land cells", $"{map.Land.Length:N0}, of which {map.Attributed.Length:N0} were attributed"],
            ["Attributed area", double.IsNaN(map.SquareKilometres) ? Unknown : $"{Round(map.SquareKilometres, 3)} km²"],
            ["Mean warming", Amount(map.Mean(MapField.Warming))],
            ["Mean spread", Amount(map.Mean(MapField.Spread))],
            ["Share of it where the model is extrapolated", Percent(map.Mean(MapField.Extrapolated))],
        ];
        return Document.Of(
            map.Title,
            $"""
            {(map.Synthetic ? Html.Of($"<p class=\"notice\"><strong>{MadeUp}</strong></p>") : Html.Empty)}
            <p class="finding">{RegionSummary.Finding(map)}</p>
            {Html.Each(RegionSummary.Warnings(map).Except([MadeUp]), warning => $"<p class=\"notice\">{warning}</p>")}
            <h2>The map</h2>
            <figure><img src="data:image/png;base64,{Convert.ToBase64String(picture)}" alt="Maps of the warming, the spread, the factual probability and the risk ratio">
            <figcaption>Each cell is fitted and attributed by itself, on {map.Paths:N0} paths. Its numbers are in map.nc and map.parquet.</figcaption></figure>
            <h2>Over the area</h2>
            {Document.Table("Each cell is weighted by the cosine of its latitude.", ["Quantity", "Value"], sums)}
            {Document.Table("A mean probability is the share of the area that is expected to be in the event.", RegionSummary.Headings, RegionSummary.Rows(map), numbers: true)}
            {(failed.Length == 0 ? Html.Empty : Document.Table(
                $"Cells that could not be attributed{(failed.Length > MostListed ? $": the first {MostListed} of {failed.Length:N0}" : "")}.", ["Cell", "Reason"], failed.Take(MostListed).Select(cell => new[] { cell.Where, cell.Failure })))}
            <h2>The area mean</h2>
            {Html.Trusted(AreaMeanPlace)}
            <h2>What this does not establish</h2>
            <ul>
            <li>Each probability starts from its cell's state at {Moment(map.Start)}, with the controls as they were observed. It is no return period.</li>
            <li>A cell feels only its own source. Heat that came from dry soil upwind is not credited to it.</li>
            <li>Neighbouring cells share their weather and their random numbers, so their agreement is no further evidence.</li>
            <li>{(map.HasRanges ? "Each cell's bootstrap range is in the files." : "The cells have no bootstrap ranges; map.replicates gives them.")}
            {(map.HasHindcasts ? "Each cell's fit was tested by hindcasts." : "Their fits were not tested by hindcasts; map.hindcast_paths does that.")}
            The range over the area shows how places differ, and is no uncertainty.</li>
            </ul>
            {Html.Trusted(ProvenanceSection.Place)}
            """
        );
    }

    /// <param name="mean">Null if it was not attributed.</param>
    public static byte[] WithAreaMean(byte[] report, SiteSummary? mean)
    {
        Html section = mean is null
            ? Html.Of(
                $"<p class=\"notice\">The series of the area's mean was not attributed in this run, "
                    + $"whose messages say why.</p>"
            )
            : Html.Of(
                $"""
                <p>Regional studies define an event on the area's mean. Here that one series is fitted and attributed as a site's is.</p>
                <p class="finding">{mean.Finding}</p>
                {Html.Each(mean.Warnings.Except([MadeUp]), warning => $"<p class=\"notice\">{warning}</p>")}
                <p><a href="{AreaMeanFile}">The area mean's own report</a> has its figures and its checks.</p>
                """
            );
        return Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(report).Replace(AreaMeanPlace, section.ToString(), StringComparison.Ordinal)
        );
    }
}
