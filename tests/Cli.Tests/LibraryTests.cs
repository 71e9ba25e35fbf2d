using System.Text.Json.Nodes;
using Exceed.Attribution;

namespace Exceed.Cli.Tests;

public class LibraryTests : ProjectTest
{
    private static readonly DateTime Start = new(1983, 8, 1);
    private static readonly DateTime End = new(1983, 8, 3, 15, 0, 0);

    [Theory, InlineData(AttributionModel.Paper), InlineData(AttributionModel.Extended)]
    public async Task The_library_gives_the_tools_numbers(AttributionModel model)
    {
        Project.Folder.Write("pipeline.yaml", TestProject.PaperPipeline);
        await Project.RanAsync(
            "--set",
            $"fit.model={model}".ToLowerInvariant(),
            "--set",
            "baseline.to=1987",
            "--set",
            "event.peak_by=null",
            "--set",
            $"event.end={End:s}"
        );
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
            Knots = 5,
            LowestSource = 0.01,
            HighestSource = 0.6,
        }.Run(Start, End, [34, 36, 38], Machine.Cancellation);

        JsonNode summary = Project.Summary();
        ThresholdResult ours = result.Thresholds[1];
        JsonNode row = summary["thresholds"][1];
        (JsonNode Tool, double Library)[] pairs =
        [
            (summary["terminal"]["mean_warming_low"], result.Warming.Low),
            (summary["terminal"]["warming_replayed_high"], result.ReplayedWarming.High),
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
        Assert.All(pairs, pair => Near.Equal((double)pair.Tool, pair.Library, 1e-6));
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
    public void The_public_surface_is_these_types() =>
        Assert.Equal(
            "AttributionException AttributionModel AttributionResult ControlSeries Estimate EventAttribution ThresholdResult TimeSeries",
            string.Join(
                ' ',
                typeof(EventAttribution)
                    .Assembly.GetExportedTypes()
                    .Select(type => type.Name)
                    .Order(StringComparer.Ordinal)
            )
        );
}
