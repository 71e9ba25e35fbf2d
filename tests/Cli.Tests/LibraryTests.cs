using System.Text.Json.Nodes;
using Exceed.Attribution;

namespace Exceed.Cli.Tests;

public class LibraryTests : ProjectTest
{
    private static readonly DateTime Start = new(1983, 8, 1);
    private static readonly DateTime End = new(1983, 8, 3, 15, 0, 0);

    private static readonly Dictionary<string, AttributionQuestion> Questions = new()
    {
        ["event.kind=terminal"] = new(),
        ["event.kind=mean counterfactual.driver=Z counterfactual.strength=0.5"] = new()
        {
            Statistic = EventStatistic.Mean,
            Driver = "Z",
            Strength = 0.5,
        },
        ["event.kind=running_mean event.days=3"] = new() { Statistic = EventStatistic.RunningMean, Days = 3 },
        ["event.kind=duration event.days=2 event.source_below=0.3 counterfactual.reference=0.25"] = new()
        {
            Statistic = EventStatistic.Duration,
            Days = 2,
            SourceBelow = 0.3,
            FrozenAt = 0.25,
        },
        ["event.direction=below counterfactual.reference=ensemble_mean"] = new()
        {
            Below = true,
            FrozenAtEnsembleMean = true,
        },
    };

    public static TheoryData<AttributionModel, string> Cases =>
        [
            (AttributionModel.Paper, "event.kind=terminal"),
            .. Questions.Keys.Select(key => (AttributionModel.Extended, key)),
        ];

    [Theory, MemberData(nameof(Cases))]
    public async Task The_library_gives_the_tools_numbers_and_doubts(AttributionModel model, string question)
    {
        Project.Folder.Write("pipeline.yaml", TestProject.Pipeline);
        DateTime end = Questions[question].Statistic == EventStatistic.RunningMean ? Start.AddDays(4) : End;
        string settings =
            $"fit.model={model.ToString().ToLowerInvariant()} baseline.to=1987 event.peak_by=null event.end={end:s} {question}";
        await Project.RanAsync([.. settings.Split(' ').SelectMany(setting => new[] { "--set", setting })]);
        string[][] rows =
        [
            .. File.ReadLines(Project.Folder["configs/town.csv"]).Skip(1).Select(line => line.Split(',')),
        ];
        TimeSeries Column(int column) =>
            new(
                [.. rows.Select(row => DateTime.Parse(row[0]))],
                [.. rows.Select(row => row[column] == "" ? double.NaN : double.Parse(row[column]))]
            );

        AttributionResult result = new EventAttribution(Column(1), Column(2))
        {
            Controls = [new("H", Column(4)) { Diurnal = true }, new("Z", Column(3)) { DrivesSource = true }],
            Model = model,
            Question = Questions[question],
            Knots = 5,
            LowestSource = 0.01,
            HighestSource = 0.6,
        }.Run(Start, end, [34, 36, 38], Machine.Cancellation);

        JsonNode summary = Project.Summary();
        ThresholdResult ours = result.Thresholds[1];
        JsonNode row = summary["thresholds"][1];
        string headline = model == AttributionModel.Paper ? "warming" : "warming_replayed";
        (JsonNode Tool, double Library)[] pairs =
        [
            (summary["terminal"]["mean_warming_low"], result.Warming.Low),
            (summary["terminal"]["warming_replayed_high"], result.ReplayedWarming.High),
            (summary["terminal"][headline], result.Headline.Value),
            (summary["terminal"][$"{headline}_low"], result.Headline.Low),
            (summary["terminal"]["warming_mediated"], result.MediatedWarming),
            (summary["terminal"]["spread"], result.Spread),
            (summary["hindcast"]["cover90"], result.HindcastCoverage),
            (summary["support"]["source_beyond_knots"], result.SourceBeyondKnots),
            (row["p_factual"], ours.Factual),
            (row["p_counterfactual"], ours.Counterfactual),
            (row["risk_ratio"], ours.RiskRatio.Value),
            (row["risk_ratio_high"], ours.RiskRatio.High),
            (row["risk_ratio_adjoint"], ours.AdjointRiskRatio),
        ];
        Assert.All(pairs, pair => Near.Equal((double?)pair.Tool ?? double.NaN, pair.Library, 1e-6));
        Assert.Equal($"{summary["verdict"]}", $"{result.Verdict}", ignoreCase: true);

        // The tool knows the units, that the source is soil, and its own settings.
        static string Bare(JsonNode text) =>
            $"{text}"
                .Replace("bootstrap.weights: dirichlet, ", "")
                .Replace(" °C", "")
                .Replace("the soil moisture", "the source");
        Assert.Equal(summary["verdict_reasons"].AsArray().Count, result.VerdictReasons.Count);
        Assert.NotEmpty(result.Warnings);
        Assert.Equal(summary["warnings"].AsArray().Select(Bare), result.Warnings);
    }

    [Fact]
    public void Malformed_series_are_refused()
    {
        string Refusal(TimeSeries series) =>
            Assert
                .Throws<ArgumentException>(() =>
                    new EventAttribution(series, series).Run(Start, End, [30], Machine.Cancellation)
                )
                .Message;
        Assert.Contains("2 times but 1 values", Refusal(new([Start, End], [1])));
        Assert.Contains("do not ascend", Refusal(new([End, Start], [1, 2])));
        Assert.Contains("local times", Refusal(new([DateTime.SpecifyKind(Start, DateTimeKind.Local), End], [1, 2])));
    }

    [Fact]
    public void Malformed_questions_are_refused()
    {
        var series = new TimeSeries([Start, End], [1, 2]);
        AttributionQuestion[] questions =
        [
            new() { Statistic = EventStatistic.Duration },
            new() { Days = 2 },
            new() { SourceAbove = 0.3, SourceBelow = 0.2 },
            new() { Driver = "Z" },
            new() { FrozenAt = 1, FrozenAtEnsembleMean = true },
            new() { Strength = double.NaN },
        ];
        Assert.All(questions, question =>
            Assert.Throws<ArgumentException>(() =>
                new EventAttribution(series, series) { Question = question }.Run(Start, End, [30], Machine.Cancellation)
            )
        );
    }

    [Fact]
    public void The_public_surface_is_these_types() =>
        Assert.Equal(
            "AttributionException AttributionModel AttributionQuestion AttributionResult AttributionVerdict "
                + "ControlSeries Estimate EventAttribution EventStatistic ThresholdResult TimeSeries",
            string.Join(
                ' ',
                typeof(EventAttribution)
                    .Assembly.GetExportedTypes()
                    .Select(type => type.Name)
                    .Order(StringComparer.Ordinal)
            )
        );
}
