using System.Text;
using System.Text.Json;
using Exceed.Attribution.Analysis;
using Exceed.Reporting;
using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Interventions;

/// <summary>The files of results/validation.</summary>
internal sealed class ValidationReport(InterventionResult[] events, WorldResult[] worlds)
{
    private const string MadeUp = "These are made-up systems, whose truth is known.";

    private static readonly (string Name, Func<InterventionResult, WarmingEstimate> Of)[] Models =
    [
        ("paper", one => one.Paper),
        ("extended", one => one.Extended),
    ];

    /// <summary>An event's numbers, as its tables name them.</summary>
    public static readonly (string Name, Converter<InterventionResult, double> Value)[] Numbers =
    [
        ("ensemble_truth", one => one.EnsembleTruth),
        ("run_truth", one => one.RunTruth),
        .. Models.SelectMany(model =>
            new (string, Converter<InterventionResult, double>)[]
            {
                (model.Name, one => model.Of(one).Warming),
                ($"{model.Name}_low", one => model.Of(one).Range.Low),
                ($"{model.Name}_high", one => model.Of(one).Range.High),
                ($"{model.Name}_mean_low", one => model.Of(one).MeanRange.Low),
                ($"{model.Name}_mean_high", one => model.Of(one).MeanRange.High),
                ($"{model.Name}_replayed", one => model.Of(one).Replayed),
            }
        ),
    ];

    // Each is a share.
    private Score[] Scores =>
        [
            OverEvents("ensemble_error", "Ensemble truth: mean absolute error of the warming", (one, estimate) =>
                Math.Abs(estimate.Warming / one.EnsembleTruth - 1)
            ),
            OverEvents("ensemble_bias", "Ensemble truth: mean error of the warming", (one, estimate) =>
                estimate.Warming / one.EnsembleTruth - 1
            ),
            OverEvents("ensemble_coverage", "Ensemble truth: inside the reported 90% range", (one, estimate) =>
                Holds(estimate.Range, one.EnsembleTruth)
            ),
            OverEvents("ensemble_mean_coverage", "Ensemble truth: inside the 90% range of the mean", (one, estimate) =>
                Holds(estimate.MeanRange, one.EnsembleTruth)
            ),
            OverEvents("range_half_width", "Half the reported range, over the ensemble truth", (one, estimate) =>
                (estimate.Range.High - estimate.Range.Low) / 2 / one.EnsembleTruth
            ),
            OverEvents("run_error", "Single run: mean absolute error of the warming", (one, estimate) =>
                Math.Abs(estimate.Warming / one.RunTruth - 1)
            ),
            OverEvents("run_floor", "Single run: the same, of the ensemble truth itself", (one, _) =>
                Math.Abs(one.EnsembleTruth / one.RunTruth - 1)
            ),
            OverEvents(
                "run_replayed_error",
                "Single run: mean absolute error of the replayed warming",
                (one, estimate) => Math.Abs(estimate.Replayed / one.RunTruth - 1)
            ),
            OverEvents("run_coverage", "Single run: inside the reported 90% range", (one, estimate) =>
                Holds(estimate.Range, one.RunTruth)
            ),
            .. worlds
                .GroupBy(row => row.World)
                .SelectMany(world =>
                {
                    string key = string.Join(
                        '_',
                        world.Key.Split([' ', ',', '-'], StringSplitOptions.RemoveEmptyEntries)
                    );
                    string name = char.ToUpperInvariant(world.Key[0]) + world.Key[1..];
                    IEnumerable<double> Errors(Func<WorldResult, double> change) =>
                        world.Select(row => Math.Abs(change(row) / row.Truth - 1));
                    return new Score[]
                    {
                        new(
                            $"{key}_error",
                            $"{name}: mean absolute error of the change in ln P",
                            Errors(row => row.Paper).Average(),
                            Errors(row => row.Extended).Average()
                        ),
                        new(
                            $"{key}_worst",
                            $"{name}: the largest, at any fit and threshold",
                            Errors(row => row.Paper).Max(),
                            Errors(row => row.Extended).Max()
                        ),
                    };
                }),
        ];

    private int Records => events.DistinctBy(one => one.Record).Count();

    public void WriteSummary(Utf8JsonWriter json) => json.Object(null, () =>
        {
            json.WriteNumber("format", 1);
            json.WriteBoolean("synthetic", true);
            json.WriteString("note", MadeUp);
            json.Number("records", Records);
            json.Number("events", events.Length);
            json.Object("scores", () => Array.ForEach(Scores, score => json.Object(score.Key, () =>
                    {
                        json.WriteString("what", score.What);
                        json.Number("paper", score.Paper);
                        json.Number("extended", score.Extended);
                    })));
        });

    public byte[] Text()
    {
        Score[] scores = Scores;
        int width = scores.Max(score => score.What.Length);
        return Encoding.UTF8.GetBytes(
            $"{events.Length} dry events in {Records} {(Records == 1 ? "record" : "records")} of the physical "
                + $"model, and as many fits of the testbed's worlds as records. {MadeUp}\n\n"
                + TextTable.Align([
                    ["", "paper", "extended"],
                    .. scores.Select(score =>
                        new[]
                        {
                            score.What.PadRight(width),
                            $"{100 * score.Paper:0.0}%",
                            $"{100 * score.Extended:0.0}%",
                        }
                    ),
                ])
                + "\n"
        );
    }

    public IEnumerable<(string Name, byte[] Bytes)> OtherFiles(ParallelOptions threads) =>
        [
            (
                "events.csv",
                Csv.Of(
                    ["record", "selection", "start", "end", .. Numbers.Select(column => column.Name)],
                    events.Select(one =>
                        (string[])
                            [
                                $"{one.Record}",
                                one.Selection,
                                $"{one.Start:s}Z",
                                $"{one.End:s}Z",
                                .. Numbers.Select(column => Csv.Number(column.Value(one))),
                            ]
                    ),
                    synthetic: true
                )
            ),
            (
                "worlds.csv",
                Csv.Of(
                    ["fit", "world", "base_rate", "probability", "truth", "paper", "extended"],
                    worlds.Select(row =>
                        (string[])
                            [
                                $"{row.Fit}",
                                Csv.Text(row.World),
                                .. Array.ConvertAll(
                                    [row.BaseRate, row.Probability, row.Truth, row.Paper, row.Extended],
                                    Csv.Number
                                ),
                            ]
                    ),
                    synthetic: true
                )
            ),
            .. Chart
                .Figure(
                    "Fitted attributions against real interventions",
                    MadeUp,
                    threads,
                    AgainstTruth(
                        "(a) Warming",
                        "Ensemble truth (°C)",
                        "Estimate (°C)",
                        events,
                        one => one.EnsembleTruth,
                        one => one.Paper.Warming,
                        one => one.Extended.Warming
                    ),
                    AgainstTruth(
                        "(b) Replayed warming",
                        "Single run's truth (°C)",
                        "Estimate (°C)",
                        events,
                        one => one.RunTruth,
                        one => one.Paper.Replayed,
                        one => one.Extended.Replayed
                    ),
                    AgainstTruth(
                        "(c) The testbed's worlds",
                        "True fall in ln P",
                        "Estimate",
                        worlds,
                        row => -row.Truth,
                        row => -row.Paper,
                        row => -row.Extended
                    )
                )
                .Select(format => ($"validation.{format.Key}", format.Value)),
        ];

    private static Chart AgainstTruth<T>(
        string heading,
        string across,
        string up,
        T[] rows,
        Converter<T, double> truth,
        Converter<T, double> paper,
        Converter<T, double> extended
    )
    {
        double[] truths = Array.ConvertAll(rows, truth);
        double[] ends = [Math.Min(0, truths.Min()), truths.Max()];
        return new Chart(heading, across, up) { Room = 0.05, Key = ScottPlot.Alignment.LowerRight }
            .Line(new Curve(ends, ends), Palette.Grey, pattern: ScottPlot.LinePattern.Dotted, width: 1.3f)
            .Points(
                new Curve(truths, Array.ConvertAll(rows, paper)),
                Palette.Blue,
                "Paper's model",
                ScottPlot.MarkerShape.OpenCircle
            )
            .Points(new Curve(truths, Array.ConvertAll(rows, extended)), Palette.Vermilion, "Extended");
    }

    private static double Holds(Interval range, double truth) => range.Low <= truth && truth <= range.High ? 1 : 0;

    private Score OverEvents(string key, string what, Func<InterventionResult, WarmingEstimate, double> share) =>
        new(key, what, events.Average(one => share(one, one.Paper)), events.Average(one => share(one, one.Extended)));

    private sealed record Score(string Key, string What, double Paper, double Extended);
}
