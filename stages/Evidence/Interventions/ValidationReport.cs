using System.Text;
using System.Text.Json;
using Exceed.Attribution.Questions;
using Exceed.Reporting;
using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Interventions;

/// <summary>The files of results/validation.</summary>
internal sealed class ValidationReport(
    InterventionResult[] events,
    WorldResult[] worlds,
    OutlookResult[] outlooks,
    ClimateResult[] climates
)
{
    private const string MadeUp = "These are made-up systems, whose truth is known.";

    private readonly ILookup<bool, InterventionResult> byPlainness = events.ToLookup(one =>
        one.System == MadeUpSystem.Plain.Key
    );

    private InterventionResult[] Plain => [.. byPlainness[true]];

    private Score[] Scores => [.. ValidationScores.Of(events, worlds, outlooks), .. ClimateScores.Of(climates)];

    private int Records => events.DistinctBy(one => one.Record).Count();

    public void WriteSummary(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteBoolean("synthetic", true);
        json.WriteString("note", MadeUp);
        json.Number("records", Records);
        json.Number("events", Plain.Length);
        json.Number("events_of_other_systems", events.Length - Plain.Length);
        json.WriteStartObject("scores");
        foreach (Score score in Scores)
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
        Score[] scores = Scores;
        int width = scores.Max(score => score.What.Length);
        static string Percent(double share) => double.IsNaN(share) ? "-" : $"{100 * share:0.0}%";
        string[] Row(Score score) => [score.What.PadRight(width), Percent(score.Paper), Percent(score.Extended)];
        string table = TextTable.Align([
            ["", "paper", "extended"],
            .. scores.Select(Row),
        ]);

        string records = Records == 1 ? "record" : "records";
        string introduction =
            $"{Plain.Length} dry events in {Records} {records} of the physical model, "
            + $"{events.Length - Plain.Length} in as many of each of its variants, "
            + $"{outlooks.Length} outlooks from records that end at their start, "
            + $"and as many fits of the testbed's worlds as records. {MadeUp}";
        return Encoding.UTF8.GetBytes($"{introduction}\n\n{table}\n");
    }

    public IEnumerable<(string Name, byte[] Bytes)> OtherFiles(ParallelOptions threads) =>
        [
            ("events.csv", EventsCsv(Plain)),
            ("systems.csv", EventsCsv(byPlainness[false])),
            ("worlds.csv", WorldsCsv()),
            ("outlooks.csv", OutlooksCsv()),
            ("climate.csv", ClimateCsv()),
            .. Figure(threads).Select(format => ($"validation.{format.Key}", format.Value)),
        ];

    private static byte[] EventsCsv(IEnumerable<InterventionResult> rows)
    {
        static TextColumn Number(string name, Func<InterventionResult, double> value) =>
            new(name, one => Csv.Number(value(one)));
        static IEnumerable<TextColumn> OfBoth(EstimateColumns.Column[] columns) =>
            [
                .. columns.Select(column => Number($"paper{column.Suffix}", one => column.Value(one.Paper))),
                .. columns.Select(column => Number($"extended{column.Suffix}", one => column.Value(one.Extended))),
            ];
        TextColumn[] columns =
        [
            new("record", one => $"{one.Record}"),
            new("selection", one => one.Selection),
            new("start", one => $"{one.Start:s}Z"),
            new("end", one => $"{one.End:s}Z"),
            Number("ensemble_truth", one => one.Truth.Ensemble),
            Number("run_truth", one => one.Truth.Run),
            .. OfBoth(EstimateColumns.Warmings),
            .. OfBoth(EstimateColumns.ReplayedRange),
            Number("threshold", one => one.Truth.Threshold),
            Number("ratio_truth", one => one.Truth.RiskRatio),
            .. OfBoth(EstimateColumns.Ratio),
            new("extended_verdict", one => one.Extended.Verdict),
            new("system", one => one.System),
        ];
        string[] Cells(InterventionResult one) => Array.ConvertAll(columns, column => column.Cell(one));
        return Csv.Of(Array.ConvertAll(columns, column => column.Name), rows.Select(Cells), synthetic: true);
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

    private byte[] ClimateCsv()
    {
        static string[] Row(ClimateResult one)
        {
            double[] numbers = [one.Truth, one.Estimate, one.Range.Low, one.Range.High];
            return [one.Test, $"{one.Record}", one.Name, .. numbers.Select(Csv.Unbounded)];
        }

        return Csv.Of(
            ["test", "record", "quantity", "truth", "estimate", "low", "high"],
            climates.Select(Row),
            synthetic: true
        );
    }

    private byte[] OutlooksCsv()
    {
        static string[] Cells(OutlookNumbers numbers) => [Csv.Number(numbers.Warming), Csv.Number(numbers.Spread)];
        static string[] Row(OutlookResult one) =>
            [
                one.System,
                $"{one.Record}",
                $"{one.Start:s}Z",
                .. Cells(one.Truth),
                .. Cells(one.Paper),
                .. Cells(one.Extended),
            ];
        string[] headings =
        [
            "system",
            "record",
            "start",
            "warming_truth",
            "spread_truth",
            "paper",
            "paper_spread",
            "extended",
            "extended_spread",
        ];
        return Csv.Of(headings, outlooks.Select(Row), synthetic: true);
    }

    private Dictionary<string, byte[]> Figure(ParallelOptions threads)
    {
        InterventionResult[] sound =
        [
            .. events.Where(one =>
                MadeUpSystem.All.Any(system => system.Key == one.System && system.Flaw == Flaw.None)
            ),
        ];
        IEnumerable<Comparison> warmings = sound.Select(one => new Comparison(
            one.Truth.Ensemble,
            one.Paper.Numbers[Quantity.Warming],
            one.Extended.Numbers[Quantity.Warming]
        ));
        IEnumerable<Comparison> replayed = sound.Select(one => new Comparison(
            one.Truth.Run,
            one.Paper.Numbers[Quantity.Replayed],
            one.Extended.Numbers[Quantity.Replayed]
        ));
        IEnumerable<Comparison> falls = worlds.Select(one => new Comparison(-one.Truth, -one.Paper, -one.Extended));
        Chart[] charts =
        [
            TruthChart.Of("Warming", "Ensemble truth (°C)", "Estimate (°C)", warmings),
            TruthChart.Of("Replayed warming", "Single run's truth (°C)", "Estimate (°C)", replayed),
            TruthChart.Of("The testbed's worlds", "True fall in ln P", "Estimate", falls),
        ];
        var text = new FigureText("Fitted attributions against simulated interventions", [MadeUp], Synthetic: true);
        return Chart.Figure(text, threads, charts);
    }

    private sealed record TextColumn(string Name, Func<InterventionResult, string> Cell);
}
