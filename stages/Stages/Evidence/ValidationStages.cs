using System.Text.Json.Serialization;
using Exceed.Attribution.Numerics;
using Exceed.Evidence.Interventions;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Evidence;

/// <param name="Records">How many of each made-up system, and training sets of the testbed's worlds.</param>
internal sealed record ValidationSpec([property: JsonPropertyName("records")] int Records);

/// <summary>Both models against simulations of made-up systems, as cached stages.</summary>
public static class ValidationStages
{
    /// <summary>It names the results' folder, so no site may have it.</summary>
    public const string Name = "validation";
    public const string TextFile = "validation.txt";

    private static readonly TableFile<InterventionResult[]> Events = new(
        $"{Name}-interventions",
        "events",
        ToTable,
        table => table.Rows(ToEvent)
    );

    private static readonly TableFile<WorldResult[]> Worlds = new(
        $"{Name}-worlds",
        "changes",
        rows =>
            Of(rows)
                .Count("fit", row => row.Fit)
                .Text("world", row => row.World)
                .Number("base_rate", row => row.BaseRate)
                .Number("probability", row => row.Probability)
                .Number("truth", row => row.Truth)
                .Number("paper", row => row.Paper)
                .Number("extended", row => row.Extended),
        table =>
            table.Rows(row => new WorldResult(
                row.Count("fit"),
                row.Text("world"),
                row["base_rate"],
                row["probability"],
                row["truth"],
                row["paper"],
                row["extended"]
            ))
    );

    private static readonly TableFile<OutlookResult[]> Outlooks = new(
        $"{Name}-outlooks",
        "outlooks",
        rows =>
            Of(rows)
                .Text("system", row => row.System)
                .Count("record", row => row.Record)
                .Time("start", row => row.Start)
                .Outlook("truth", row => row.Truth)
                .Outlook("paper", row => row.Paper)
                .Outlook("extended", row => row.Extended),
        table =>
            table.Rows(row => new OutlookResult(
                row.Text("system"),
                row.Count("record"),
                row.Time("start"),
                row.Outlook("truth"),
                row.Outlook("paper"),
                row.Outlook("extended")
            ))
    );

    private static readonly TableFile<ClimateResult[]> Climates = new(
        $"{Name}-climate",
        "estimates",
        rows =>
            Of(rows)
                .Text("test", row => row.Test)
                .Count("record", row => row.Record)
                .Text("quantity", row => row.Name)
                .Number("truth", row => row.Truth)
                .Number("estimate", row => row.Estimate)
                .Number("low", row => row.Range.Low)
                .Number("high", row => row.Range.High),
        table =>
            table.Rows(row => new ClimateResult(
                row.Text("test"),
                row.Count("record"),
                row.Text("quantity"),
                row["truth"],
                row["estimate"],
                new(row["low"], row["high"])
            ))
    );

    internal static Stage[] All(int records) =>
        [
            new Stage<ValidationSpec>(Events.File.Stage, revision: 7, _ => new(records), Intervene),
            new Stage<ValidationSpec>(Worlds.File.Stage, revision: 5, _ => new(records), CompareInWorlds),
            new Stage<ValidationSpec>(Outlooks.File.Stage, revision: 3, _ => new(records), LookAhead),
            new Stage<ValidationSpec>(Climates.File.Stage, revision: 1, _ => new(records), SplitAndRank),
            new Stage<NoSettings>($"{Name}-report", revision: 6, _ => new(), (_, context) => WriteReport(context))
            {
                Inputs = [Events.File, Worlds.File, Outlooks.File, Climates.File],
            },
        ];

    private static void Intervene(ValidationSpec spec, StageContext context)
    {
        InterventionResult[] Run(MadeUpSystem system, int record)
        {
            var trial = new InterventionTrial(system, record);
            return Array.ConvertAll(trial.Events(), one =>
                trial.Attribute(one.Selection, one.Times, OneThread(context))
            );
        }
        context.Write(
            Events,
            ForEachRecord<InterventionResult>(spec, context, record =>
                [.. MadeUpSystem.All.SelectMany(system => Run(system, record))]
            )
        );
    }

    private static void LookAhead(ValidationSpec spec, StageContext context)
    {
        MadeUpSystem[] systems = [MadeUpSystem.Plain, MadeUpSystem.Mediated];
        OutlookResult[] Run(int record) =>
            [.. systems.SelectMany(system => new OutlookTrial(system, record).Run(OneThread(context)))];
        context.Write(Outlooks, ForEachRecord(spec, context, Run));
    }

    private static void SplitAndRank(ValidationSpec spec, StageContext context) =>
        context.Write(
            Climates,
            ForEachRecord(spec, context, record => new ClimateTrial(record, OneThread(context)).Run())
        );

    // The records already share the threads among themselves.
    private static ParallelOptions OneThread(StageContext context) =>
        new() { MaxDegreeOfParallelism = 1, CancellationToken = context.Threads.CancellationToken };

    private static TableBuilder<T> Outlook<T>(
        this TableBuilder<T> table,
        string name,
        Func<T, OutlookNumbers> numbers
    ) =>
        table
            .Number($"{name}_warming", row => numbers(row).Warming, "°C")
            .Number($"{name}_spread", row => numbers(row).Spread, "°C");

    private static OutlookNumbers Outlook(this Row row, string name) =>
        new(row[$"{name}_warming"], row[$"{name}_spread"]);

    private static void CompareInWorlds(ValidationSpec spec, StageContext context) =>
        context.Write(
            Worlds,
            ForEachRecord(spec, context, fit => WorldsTrial.Run(fit, context.Threads.CancellationToken))
        );

    // From 1, since a made-up site's record is 0 by default.
    private static T[] ForEachRecord<T>(ValidationSpec spec, StageContext context, Func<int, T[]> run)
    {
        var results = new T[spec.Records][];
        int done = 0;
        context.Threads.For(results.Length, i =>
        {
            results[i] = run(i + 1);
            context.Job.Report($"{Interlocked.Increment(ref done)} of {results.Length} records");
        });
        return [.. results.SelectMany(own => own)];
    }

    private static void WriteReport(StageContext context)
    {
        var report = new ValidationReport(
            context.Read(Events),
            context.Read(Worlds),
            context.Read(Outlooks),
            context.Read(Climates)
        );
        context.Job.Write(FindingsStage.SummaryFile, Json.Write(report.WriteSummary, indented: true));
        context.Job.Write(TextFile, report.Text());
        foreach ((string name, byte[] bytes) in report.OtherFiles(context.Threads))
            context.Job.Write(name, bytes);
    }

    private static Table ToTable(InterventionResult[] events) =>
        Of(events)
            .Text("system", row => row.System)
            .Count("record", row => row.Record)
            .Text("selection", row => row.Selection)
            .Time("start", row => row.Start)
            .Time("end", row => row.End)
            .Number("ensemble_truth", row => row.Truth.Ensemble, "°C")
            .Number("run_truth", row => row.Truth.Run, "°C")
            .Number("threshold", row => row.Truth.Threshold, "°C")
            .Number("ratio_truth", row => row.Truth.RiskRatio)
            .Estimate("paper", row => row.Paper)
            .Estimate("extended", row => row.Extended)
            .Number("seed_decides", row => row.SeedDecides);

    private static InterventionResult ToEvent(Row row) =>
        new(
            row.Text("system"),
            row.Count("record"),
            row.Text("selection"),
            row.Time("start"),
            row.Time("end"),
            new Truth(row["ensemble_truth"], row["run_truth"], row["threshold"], row["ratio_truth"]),
            row.Estimate("paper"),
            row.Estimate("extended")
        )
        {
            SeedDecides = row["seed_decides"],
        };
}
