using System.Text.Json.Serialization;
using Exceed.Attribution.Numerics;
using Exceed.Evidence.Claims;
using Exceed.Evidence.Testbed;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Evidence;

/// <param name="Scale">A share of the paper's sizes.</param>
internal sealed record TestbedSpec([property: JsonPropertyName("scale")] double Scale);

/// <summary>
/// The paper's numerical experiments as cached stages. Each random one is run six times over, which gives its Monte
/// Carlo error.
/// </summary>
internal static class TestbedStages
{
    /// <summary>It names the results' folder, so no site may have it.</summary>
    public const string Name = "testbed";

    private const int Replicates = 6;

    private static readonly TableFile<Measurement[]> Grid = TableOf("grid");

    public static Stage[] All(double scale)
    {
        var spec = new TestbedSpec(scale);
        Stage[] experiments =
        [
            new Stage<NoSettings>(Grid.File.Stage, revision: 1, _ => new(), (_, context) => SolveOnGrid(context)),
            Random("equilibria", 1, revision: 1, spec, EquilibriumExperiment.Run),
            Random("envelope", 2, revision: 1, spec, EnvelopeExperiment.Run),
            Random(
                "traversal",
                3,
                revision: 1,
                spec,
                (trial, _) => TraversalExperiment.Run(trial),
                usesThresholds: false
            ),
            Random(
                "entropy",
                4,
                revision: 1,
                spec,
                (trial, _) => TransferEntropyExperiment.Run(trial),
                usesThresholds: false
            ),
        ];
        TableFile<Measurement[]>[] tables = Array.ConvertAll(experiments, TableOf);
        var report = new Stage<TestbedSpec>(
            $"{Name}-report",
            revision: 3,
            _ => spec,
            (given, context) => WriteReport(given, tables, context)
        )
        {
            Inputs = [.. tables.Select(table => table.File)],
        };
        return [.. experiments, report];
    }

    // The one experiment that draws no random numbers. It gives the others their thresholds.
    private static void SolveOnGrid(StageContext context)
    {
        void Run(Trial trial) => GridExperiment.Run(trial, context.Threads);
        context.Write(Grid, Measure(context, experiment: 0, replicates: 1, scale: 1, Run));
    }

    private static Stage<TestbedSpec> Random(
        string name,
        int experiment,
        int revision,
        TestbedSpec size,
        Action<Trial, double[]> run,
        bool usesThresholds = true
    )
    {
        void Run(TestbedSpec spec, StageContext context)
        {
            double[] thresholds = usesThresholds
                ? new Readings(context.Read(Grid)).Values(GridExperiment.Thresholds)
                : [];
            context.Write(
                TableOf(name),
                Measure(context, experiment, Replicates, spec.Scale, trial => run(trial, thresholds))
            );
        }
        return new Stage<TestbedSpec>($"{Name}-{name}", revision, _ => size, Run)
        {
            Inputs = usesThresholds ? [Grid.File] : [],
        };
    }

    private static Measurement[] Measure(
        StageContext context,
        int experiment,
        int replicates,
        double scale,
        Action<Trial> run
    )
    {
        var trials = new Trial[replicates];
        int done = 0;
        context.Threads.For(replicates, replicate =>
        {
            trials[replicate] = new Trial(experiment, replicate, scale, context.Threads.CancellationToken);
            run(trials[replicate]);
            context.Job.Report($"{Interlocked.Increment(ref done)} of {replicates} replicates");
        });
        return [.. trials.SelectMany(trial => trial.Measurements)];
    }

    private static void WriteReport(TestbedSpec spec, TableFile<Measurement[]>[] tables, StageContext context)
    {
        var report = new TestbedReport(new Readings(tables.SelectMany(context.Read)), spec.Scale);
        context.Job.Write(FindingsStage.SummaryFile, Json.Write(report.WriteSummary, indented: true));
        foreach ((string name, byte[] bytes) in report.OtherFiles(context.Threads))
            context.Job.Write(name, bytes);
    }

    private static TableFile<Measurement[]> TableOf(Stage stage) => TableOf(stage.Name[(Name.Length + 1)..]);

    private static TableFile<Measurement[]> TableOf(string experiment) =>
        new(
            $"{Name}-{experiment}",
            "measurements",
            rows =>
                Table
                    .Of(rows)
                    .Count("replicate", row => row.Replicate)
                    .Text("name", row => row.Name)
                    .Number("x", row => row.X, "the curve's")
                    .Number("value", row => row.Value, "°C, days and nats, as the name implies"),
            table =>
                table.Rows(row => new Measurement(row.Count("replicate"), row.Text("name"), row["x"], row["value"]))
        );
}
