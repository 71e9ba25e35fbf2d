using System.Text;
using System.Text.Json;
using Exceed.Reporting;
using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Interventions;

/// <summary>The files of results/validation.</summary>
internal sealed class ValidationReport(InterventionResult[] events, WorldResult[] worlds)
{
    private const string MadeUp = "These are made-up systems, whose truth is known.";

    /// <summary>An event's numbers, as its tables name them.</summary>
    public static readonly NumberColumn[] Numbers =
    [
        new("ensemble_truth", one => one.EnsembleTruth),
        new("run_truth", one => one.RunTruth),
        .. ColumnsOf("paper", one => one.Paper),
        .. ColumnsOf("extended", one => one.Extended),
    ];

    private int Records => events.DistinctBy(one => one.Record).Count();

    public void WriteSummary(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteBoolean("synthetic", true);
        json.WriteString("note", MadeUp);
        json.Number("records", Records);
        json.Number("events", events.Length);
        json.WriteStartObject("scores");
        foreach (Score score in ValidationScores.Of(events, worlds))
        {
            json.WriteStartObject(score.Key);
            json.WriteString("what", score.What);
            json.Number("paper", score.Paper);
            json.Number("extended", score.Extended);
            json.WriteEndObject();
        }
        json.WriteEndObject();
        json.WriteEndObject();
    }

    public byte[] Text()
    {
        Score[] scores = ValidationScores.Of(events, worlds);
        int width = scores.Max(score => score.What.Length);
        static string Percent(double share) => $"{100 * share:0.0}%";
        string[] Row(Score score) => [score.What.PadRight(width), Percent(score.Paper), Percent(score.Extended)];
        string table = TextTable.Align([
            ["", "paper", "extended"],
            .. scores.Select(Row),
        ]);

        string records = Records == 1 ? "record" : "records";
        string introduction =
            $"{events.Length} dry events in {Records} {records} of the physical model, "
            + $"and as many fits of the testbed's worlds as records. {MadeUp}";
        return Encoding.UTF8.GetBytes($"{introduction}\n\n{table}\n");
    }

    public IEnumerable<(string Name, byte[] Bytes)> OtherFiles(ParallelOptions threads) =>
        [
            ("events.csv", EventsCsv()),
            ("worlds.csv", WorldsCsv()),
            .. Figure(threads).Select(format => ($"validation.{format.Key}", format.Value)),
        ];

    private static NumberColumn[] ColumnsOf(string model, Func<InterventionResult, WarmingEstimate> estimate) =>
        [
            new(model, one => estimate(one).Warming),
            new($"{model}_low", one => estimate(one).Range.Low),
            new($"{model}_high", one => estimate(one).Range.High),
            new($"{model}_mean_low", one => estimate(one).MeanRange.Low),
            new($"{model}_mean_high", one => estimate(one).MeanRange.High),
            new($"{model}_replayed", one => estimate(one).Replayed),
        ];

    private byte[] EventsCsv()
    {
        static string[] Row(InterventionResult one)
        {
            IEnumerable<string> numbers = Numbers.Select(column => Csv.Number(column.Value(one)));
            return [$"{one.Record}", one.Selection, $"{one.Start:s}Z", $"{one.End:s}Z", .. numbers];
        }
        string[] headings = ["record", "selection", "start", "end", .. Numbers.Select(column => column.Name)];
        return Csv.Of(headings, events.Select(Row), synthetic: true);
    }

    private byte[] WorldsCsv()
    {
        static string[] Row(WorldResult one)
        {
            double[] numbers = [one.BaseRate, one.Probability, one.Truth, one.Paper, one.Extended];
            return [$"{one.Fit}", Csv.Text(one.World), .. numbers.Select(Csv.Number)];
        }
        string[] headings = ["fit", "world", "base_rate", "probability", "truth", "paper", "extended"];
        return Csv.Of(headings, worlds.Select(Row), synthetic: true);
    }

    private Dictionary<string, byte[]> Figure(ParallelOptions threads)
    {
        Comparison[] warmings =
        [
            .. events.Select(one => new Comparison(one.EnsembleTruth, one.Paper.Warming, one.Extended.Warming)),
        ];
        Comparison[] replayed =
        [
            .. events.Select(one => new Comparison(one.RunTruth, one.Paper.Replayed, one.Extended.Replayed)),
        ];
        Comparison[] falls = [.. worlds.Select(one => new Comparison(-one.Truth, -one.Paper, -one.Extended))];
        Chart[] charts =
        [
            AgainstTruth("(a) Warming", "Ensemble truth (°C)", "Estimate (°C)", warmings),
            AgainstTruth("(b) Replayed warming", "Single run's truth (°C)", "Estimate (°C)", replayed),
            AgainstTruth("(c) The testbed's worlds", "True fall in ln P", "Estimate", falls),
        ];
        return Chart.Figure("Fitted attributions against real interventions", MadeUp, threads, charts);
    }

    private static Chart AgainstTruth(string heading, string across, string up, Comparison[] points)
    {
        double[] truths = Array.ConvertAll(points, point => point.Truth);
        double[] ends = [Math.Min(0, truths.Min()), truths.Max()];
        var paper = new Curve(truths, Array.ConvertAll(points, point => point.Paper));
        var extended = new Curve(truths, Array.ConvertAll(points, point => point.Extended));
        return new Chart(heading, across, up) { LegendRoom = 0.05, LegendCorner = ScottPlot.Alignment.LowerRight }
            .Line(new Curve(ends, ends), Palette.Grey, pattern: ScottPlot.LinePattern.Dotted, width: 1.3f)
            .Points(paper, Palette.Blue, "Paper's model", ScottPlot.MarkerShape.OpenCircle)
            .Points(extended, Palette.Vermilion, "Extended");
    }

    public sealed record NumberColumn(string Name, Converter<InterventionResult, double> Value);

    private sealed record Comparison(double Truth, double Paper, double Extended);
}
