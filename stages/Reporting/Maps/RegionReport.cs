using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Pages;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Maps;

/// <summary>A region's report.html. The area mean and the provenance are added on publishing.</summary>
internal static class RegionReport
{
    public const string AreaMeanFile = "area-mean.html";

    private const string AreaMeanPlaceholder = "<!--area mean-->";
    private const string OpeningPlaceholder = "<!--opening-->";
    private const string VerdictPlaceholder = "<!--verdict-->";
    private const int MostFailuresListed = 20;

    /// <param name="picture">map.png.</param>
    public static byte[] Render(RegionMap map, byte[] picture)
    {
        Html body = $"""
            {Document.MadeUpNotice(map.Synthetic)}
            <p class="answer">{Html.Trusted(OpeningPlaceholder)}{RegionSummary.PlainSentence(map)}</p>
            {Html.Trusted(VerdictPlaceholder)}
            {Picture(map, picture)}
            <p class="finding">{RegionSummary.Finding(map)}</p>
            <h2>How far to trust it</h2>
            {Document.Notices(RegionSummary.Warnings(map).Except([MadeUp]))}
            {Limits(map)}
            <h2>The area mean</h2>
            <p>Regional studies define an event on the area's mean. Here that one series is fitted and attributed as a site's is, with a 90% range and a verdict.</p>
            {Html.Trusted(AreaMeanPlaceholder)}
            <h2>Details</h2>
            {Document.Fold("Over the area", $"{AreaTable(map)}\n{ThresholdsTable(map)}\n{FailuresTable(map.Failed)}")}
            """;
        return Document.OfStudy(map.Title, body);
    }

    /// <param name="mean">Null if it was not attributed.</param>
    public static byte[] WithAreaMean(byte[] report, SiteSummary? mean)
    {
        Html verdict = mean?.Verdict is string grade
            ? Document.Verdict(
                grade,
                "That is the verdict on the average over the area, which is studied below. Single places may differ."
            )
            : Html.Empty;
        report = Document.Fill(report, OpeningPlaceholder, $"{mean?.PlainFinding} ");
        report = Document.Fill(report, VerdictPlaceholder, verdict);
        return Document.Fill(report, AreaMeanPlaceholder, AreaMean(mean));
    }

    private static Html AreaMean(SiteSummary? mean)
    {
        if (mean is null)
        {
            return $"""
                <p class="notice">The series of the area's mean was not attributed in this run, whose messages say why.</p>
                """;
        }
        return $"""
            <p class="finding">{mean.Finding}</p>
            {Document.Notices(mean.Doubts)}
            <p><a href="{AreaMeanFile}">The area mean's own report</a> has its figures and its checks.</p>
            """;
    }

    private static Html Picture(RegionMap map, byte[] png)
    {
        string description =
            $"Maps of the observed anomalies, the {map.Question.ShiftName}, the spread, the factual probability and the risk ratio";
        return $"""
            <figure><img src="data:image/png;base64,{Convert.ToBase64String(png)}" alt="{description}">
            <figcaption>Panel (a) shows how far {map.Question.Statistic} was from its normal, and (b) how far {map.Question.Source} was at the start.
            Panel (c) shows where {map.Question.Driver} mattered most, and (d) how large chance is beside that.
            Panel (e) shows how likely the event was, and (f) is its risk ratio. Give less weight to hatched or dotted places.
            {string.Join(' ', map.Sentences)}
            Each cell is attributed by itself, on {map.Paths:N0} paths, and its numbers are in map.nc and map.parquet.</figcaption></figure>
            """;
    }

    private static Html AreaTable(RegionMap map)
    {
        string[][] rows =
        [
            ["Land cells", $"{map.Land.Length:N0}, of which {map.Attributed.Length:N0} were attributed"],
            ["Attributed area", double.IsNaN(map.SquareKilometres) ? Unknown : Rounded(map.SquareKilometres, "km²", 3)],
            [
                $"Mean {map.Question.ShiftName}",
                map.WithEffect.Length == 0 ? Withheld : Rounded(map.Mean(Quantity.Warming), map.Asked.TargetUnits),
            ],
            ["Mean spread", Rounded(map.Mean(Quantity.Spread), map.Asked.TargetUnits)],
            ["Share of it where the model is extrapolated", Percent(map.Mean(Quantity.Extrapolated))],
        ];
        return Document.Table("Each cell is weighted by the cosine of its latitude.", ["Quantity", "Value"], rows);
    }

    private static Html ThresholdsTable(RegionMap map)
    {
        QuestionDescription question = map.Question;
        string caption =
            $"The event is {question.AnyThreshold}. "
            + "A mean probability is the share of the area that is expected to be in it.";
        if (question.Event.IsJoint)
            caption += " The area that reached a threshold is counted without the condition.";
        return Document.Table(caption, RegionSummary.Headings, RegionSummary.Rows(map), numbers: true);
    }

    private static Html FailuresTable(MapCell[] failed)
    {
        if (failed.Length == 0)
            return Html.Empty;
        string which =
            failed.Length > MostFailuresListed ? $": the first {MostFailuresListed} of {failed.Length:N0}" : "";
        IEnumerable<string[]> rows = failed.Take(MostFailuresListed).Select(cell => new[] { cell.Where, cell.Failure });
        return Document.Table($"Cells that could not be attributed{which}.", ["Cell", "Reason"], rows);
    }

    private static string Ranges(RegionMap map)
    {
        if (!map.HasRanges)
            return "The cells have no bootstrap ranges; map.replicates gives them.";
        int lacking = map.WithEffect.Count(cell => double.IsNaN(cell[Quantity.Warming.Low]));
        return lacking == 0
            ? "Each cell's bootstrap range is in the files."
            : $"In {lacking:N0} of the {map.Attributed.Length:N0} cells, "
                + "too few replicates have a result to give a range.";
    }

    private static Html Limits(RegionMap map)
    {
        QuestionDescription question = map.Question;
        string start = question.Period.At(map.Start);
        string controls = question.HasControls
            ? "with the controls as they were observed"
            : "and nothing holds the circulation fixed";
        string hindcasts = map.HasHindcasts
            ? "Each cell's fit was tested by hindcasts."
            : "Their fits were not tested by hindcasts; map.hindcast_paths does that.";
        return $"""
            <ul>
            <li>Each probability starts from its cell's state {start}, {controls}. It is no return period.</li>
            <li>A cell feels {question.Driver} only in that cell. What that did upwind is not credited to it.</li>
            <li>Neighbouring cells share their weather and their random numbers, so their agreement is no further evidence.</li>
            <li>{Ranges(map)}
            {hindcasts}
            The range over the area shows how places differ, and is no uncertainty.</li>
            </ul>
            """;
    }
}
