using Exceed.Attribution.Analysis;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Questions;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Tables;

/// <summary>The tables of the counterfactual stage.</summary>
internal static class CounterfactualTables
{
    private const string Name = "counterfactual";

    public static readonly TableFile<EventPaths> Ensemble = new(Name, "ensemble", ToTable, ToPaths);

    public static readonly TableFile<Outcome>[] Numbers =
    [
        OutcomeTables.Of(Name, "terminal", Axis.None),
        OutcomeTables.Of(Name, "exceedances", Axis.Threshold),
        OutcomeTables.Of(Name, "replay", Axis.Step),
    ];

    /// <summary>A level has the units of the driver, which may be a control.</summary>
    public static readonly TableFile<ResponsePoint[]> Response = new(
        Name,
        "response",
        points =>
            Of(points)
                .Number("level", row => row.Level, "")
                .Number("anomaly", row => row.Anomaly, "")
                .Number("baseline_share", row => row.BaselineShare)
                .Count("is_event", row => row.IsEvent ? 1 : 0)
                .Number("effect", row => row.Effect, OfTarget),
        table =>
            table.Rows(row => new ResponsePoint(
                row["level"],
                row["anomaly"],
                row["baseline_share"],
                row.Count("is_event") == 1
            )
            {
                Effect = row["effect"],
            })
    );

    public static readonly TableFile<Support[]> Support = new(
        Name,
        "support",
        rows =>
            Of(rows)
                .Text("driver", row => row.Driver)
                .Number("beyond_knots", row => row.BeyondKnots)
                .Number("beyond_range", row => row.BeyondRange),
        table => table.Rows(row => new Support(row.Text("driver"), row["beyond_knots"], row["beyond_range"]))
    );

    public static readonly TableFile<DriverEffect[]> Effects = new(
        Name,
        "effects",
        rows => Of(rows).Text("driver", row => row.Driver).Number("effect", row => row.Effect, OfTarget),
        table => table.Rows(row => new DriverEffect(row.Text("driver"), row["effect"]))
    );

    /// <summary>One answer, with a row for each threshold; or none, under the paper's own model.</summary>
    public static readonly TableFile<Outcome[]> Paper = new(
        Name,
        "paper_model",
        answers => OutcomeTables.ByThreshold(answers, one => one).Count("answer", row => row.Number),
        table => table.RowCount == 0 ? [] : [OutcomeTables.Read(table.Rows(row => row))]
    );

    private static Table ToTable(EventPaths paths)
    {
        static Column[] Columns(string prefix, LineLaw law) =>
            [
                new($"{prefix}centre", law.Centres, OfTarget),
                new($"{prefix}slope", law.Slopes, OfTarget),
                new($"{prefix}bend", law.Bends, OfTarget),
            ];
        Column[] more = paths.Sensitivities switch
        {
            WeightedPaths counted =>
            [
                new("value", counted.Values, OfTarget),
                new("drift_weight", counted.ByDrift, "1"),
                new("noise_weight", counted.ByNoise, "1"),
            ],
            PerturbedLines lines =>
            [
                .. Columns("", lines.Factual),
                .. Columns("drift_", lines.ByDrift),
                .. Columns("noise_", lines.ByNoise),
            ],
            _ => [],
        };
        return new Table([new("warming", paths.Warmings, OfTarget), .. more]);
    }

    private static EventPaths ToPaths(Table table)
    {
        float[] Floats(string name) => table.Values<float>(name);
        LineLaw Lines(string prefix) =>
            new(Floats($"{prefix}centre"), Floats($"{prefix}slope"), Floats($"{prefix}bend"));

        // The second column tells which kind was written.
        IPathSensitivities? sensitivities = table.Columns.ElementAtOrDefault(1)?.Name switch
        {
            "value" => new WeightedPaths(Floats("value"), Floats("drift_weight"), Floats("noise_weight")),
            "centre" => new PerturbedLines(Lines(""), Lines("drift_"), Lines("noise_")),
            _ => null,
        };
        return new EventPaths(Floats("warming"), sensitivities);
    }
}
