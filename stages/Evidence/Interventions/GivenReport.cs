using System.Text.Json;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting;
using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Interventions;

/// <summary>The files that score both models on a user's own interventions.</summary>
/// <param name="units">The target's.</param>
internal sealed class GivenReport(GivenIntervention[] events, string units, bool synthetic)
{
    /// <summary>What each of its files is named, short of the extension.</summary>
    public const string Name = "against";

    private const string Method =
        "Each model is scored on its headline: the paper's on its mean warming, and the extended one on its replayed warming. "
        + "An unreliable event is scored too, though a run of the extended model would withhold its numbers.";

    private static readonly Model[] Models = [new("paper", one => one.Paper), new("extended", one => one.Extended)];

    private Score[] BudgetScores
    {
        get
        {
            GivenIntervention[] known = Array.FindAll(events, one => one.Budget.Quantities.Any());
            ClimateResult[] ResultsOf(Quantity part) =>
                Array.ConvertAll(known, one => new ClimateResult(
                    one.Group,
                    Record: 0,
                    part.Name,
                    one.Budget[part],
                    one.Extended.Numbers[part],
                    one.Extended.Numbers.RangeOf(part)
                ));
            return known.Length == 0 ? [] : [.. ClimateScores.OfBudget(ResultsOf)];
        }
    }

    public string Text()
    {
        string[] headings =
        [
            "group",
            "model",
            "verdict",
            "events",
            "refused",
            "mean truth",
            "bias",
            "error",
            "in its 90% range",
            "half-width",
            "interval score",
            "detected",
        ];
        string[] Cells(Line line)
        {
            GivenScores scores = line.Scores;
            string WithShare(double value) =>
                double.IsNaN(value)
                    ? "-"
                    : $"{value:0.00} ({Wording.OrDash(Wording.Percent(value / scores.MeanTruth))})";
            return
            [
                line.Group ?? "(all)",
                line.Model,
                line.Verdict ?? "(any)",
                $"{scores.Events}",
                $"{scores.Events - scores.Answered}",
                double.IsNaN(scores.MeanTruth) ? "-" : $"{scores.MeanTruth:0.00}",
                WithShare(scores.Bias),
                WithShare(scores.Error),
                Wording.Percent(scores.Coverage),
                WithShare(scores.HalfWidth),
                WithShare(scores.IntervalScore),
                Wording.Percent(scores.Detected),
            ];
        }
        string mark = synthetic ? $" {Wording.MadeUp}" : "";
        string inUnits = units.Length > 0 ? $"in {units}" : "in the target's units";
        return $"{Method} Numbers are {inUnits}, and then shares of the truth's mean size.{mark}\n\n"
            + $"{TextTable.Align([headings, .. Lines().Select(Cells)])}\n"
            + (
                BudgetScores.Length == 0
                    ? ""
                    : $"\n{TextTable.Align([.. BudgetScores.Select(score => new[] { score.What, Wording.Percent(score.Extended) })])}\n"
            );
    }

    /// <summary>To follow <see cref="Text"/>; empty if there are none.</summary>
    public string WarningsText()
    {
        string[] lines = [.. Warnings().Select(one => $"{one.Event.Path}, {one.Event.Start:s}Z: {one.Text}\n")];
        return lines.Length == 0 ? "" : $"\nWarnings:\n{string.Concat(lines)}";
    }

    public void WriteSummary(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteBoolean("synthetic", synthetic);
        json.WriteString("units", units);
        json.Objects("scores", Lines(), line =>
        {
            GivenScores scores = line.Scores;
            json.WriteString("group", line.Group);
            json.WriteString("model", line.Model);
            json.WriteString("verdict", line.Verdict);
            json.Number("events", scores.Events);
            json.Number("refused", scores.Events - scores.Answered);
            json.Number("mean_truth", scores.MeanTruth);
            json.Number("bias", scores.Bias / scores.MeanTruth);
            json.Number("error", scores.Error / scores.MeanTruth);
            json.Number("coverage", scores.Coverage);
            json.Number("half_width", scores.HalfWidth / scores.MeanTruth);
            json.Number("interval_score", scores.IntervalScore / scores.MeanTruth);
            json.Number("detected", scores.Detected);
        });
        json.Object("budget", () => Array.ForEach(BudgetScores, score => json.Number(score.Key, score.Extended)));
        json.Objects("warnings", Warnings(), warning =>
        {
            json.WriteString("path", warning.Event.Path);
            json.WriteString("start", $"{warning.Event.Start:s}Z");
            json.WriteString("text", warning.Text);
        });
        json.WriteEndObject();
    }

    public byte[] Table()
    {
        EstimateColumns.Column[] columns = [.. EstimateColumns.Headline, .. EstimateColumns.Warmings];
        IEnumerable<string> HeadingsOf(Model model) =>
            [.. columns.Select(column => model.Name + column.Suffix), $"{model.Name}_verdict"];
        IEnumerable<string> CellsOf(ModelEstimate estimate) =>
            [.. columns.Select(column => Csv.Number(column.Value(estimate))), estimate.Verdict];
        string[] Row(GivenIntervention one) =>
            [
                Csv.Text(one.Path),
                $"{one.Start:s}Z",
                $"{one.End:s}Z",
                Csv.Text(one.Group),
                Csv.Number(one.Truth),
                .. Models.SelectMany(model => CellsOf(model.Of(one))),
                .. EstimateColumns.Budget.Select(column => Csv.Number(column.Value(one.Extended))),
            ];
        return Csv.Of(
            [
                "path",
                "start",
                "end",
                "group",
                "truth",
                .. Models.SelectMany(HeadingsOf),
                .. EstimateColumns.Budget.Select(column => column.Quantity.Name),
            ],
            events.Select(Row),
            synthetic
        );
    }

    public Dictionary<string, byte[]> Figure(ParallelOptions threads)
    {
        Chart Against(string heading, Func<ModelEstimate, double> estimate) =>
            TruthChart.Of(
                heading,
                Wording.Labelled("Truth", units),
                Wording.Labelled("Estimate", units),
                events.Select(one => new Comparison(one.Truth, estimate(one.Paper), estimate(one.Extended)))
            );
        Chart[] charts =
        [
            Against("Each model's headline", one => one.Headline),
            Against("Mean over the weather left open", one => one.Numbers[Quantity.Warming]),
        ];
        var text = new FigureText(
            "Estimates against known effects",
            ["A point on the dotted line is right."],
            synthetic
        );
        return Chart.Figure(text, threads, charts);
    }

    private IEnumerable<(GivenIntervention Event, string Text)> Warnings() =>
        events.SelectMany(one => one.Warnings.Select(text => (one, text)));

    // Each group under each model, and then the extended model's events by verdict. All events together come last.
    private IEnumerable<Line> Lines()
    {
        IGrouping<string, GivenIntervention>[] groups = [.. events.GroupBy(one => one.Group)];
        IEnumerable<Line> ofGroups =
            groups.Length > 1 ? groups.SelectMany(group => LinesOf(group.Key, [.. group])) : [];
        return [.. ofGroups, .. LinesOf(group: null, events)];
    }

    private static IEnumerable<Line> LinesOf(string? group, GivenIntervention[] members)
    {
        foreach (Model model in Models)
            yield return new Line(group, model.Name, Verdict: null, GivenScores.Of(members, model.Of));
        Model extended = Models[^1];
        IEnumerable<IGrouping<string, GivenIntervention>> byVerdict = members.GroupBy(one => one.Extended.Verdict);
        foreach (IGrouping<string, GivenIntervention> alike in byVerdict.OrderBy(alike => alike.Key))
            yield return new Line(group, extended.Name, alike.Key, GivenScores.Of([.. alike], extended.Of));
    }

    private sealed record Model(string Name, Func<GivenIntervention, ModelEstimate> Of);

    /// <param name="Group">Null for all groups, as the verdict is for any.</param>
    private sealed record Line(string? Group, string Model, string? Verdict, GivenScores Scores);
}
