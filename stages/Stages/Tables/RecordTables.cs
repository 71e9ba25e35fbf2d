using Exceed.Attribution.Extremes;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Tables;

/// <summary>A record with the units of its variables.</summary>
internal sealed record MeasuredRecord(Record Rows, string[] Units);

/// <summary>The baseline seasons. Three stages need their increments, which are found once.</summary>
internal sealed class Baseline(MeasuredRecord record, Season season)
{
    private readonly Lazy<Increments> increments = new(() => new Increments(record.Rows, season));

    public MeasuredRecord Record => record;

    public Season Season => season;

    public Increments Increments => increments.Value;
}

/// <summary>
/// The tables of the extract stage. They are apart so that a change reaches only the stages that read it.
/// </summary>
internal static class RecordTables
{
    private const string Stage = "extract";

    private const string ClimateFact = "global_temperature";

    public static readonly TableFile<Baseline> Baseline = new(
        Stage,
        "baseline",
        baseline =>
            ToTable(baseline.Record, ("first_month", baseline.Season.FirstMonth), ("months", baseline.Season.Months)),
        ToBaseline
    );

    public static readonly TableFile<MeasuredRecord> Window = new(Stage, "window", rows => ToTable(rows), ToRecord);

    /// <summary>The window's rows, with each variable at its climatology.</summary>
    public static readonly TableFile<MeasuredRecord> Normals = new(Stage, "normals", rows => ToTable(rows), ToRecord);

    public static readonly TableFile<Horizon> Horizon = new(
        Stage,
        "horizon",
        horizon =>
            Of(horizon)
                .Count("steps", row => row.Steps)
                .Count("start_second_of_day", row => (int)row.TimeOfDay.TotalSeconds),
        table => ToHorizon(table.OnlyRow)
    );

    public static readonly TableFile<EventFacts> Event = new(
        Stage,
        "event",
        facts =>
            Of(facts)
                .Time("start", row => row.Start)
                .Time("end", row => row.End)
                .Count("steps", row => row.Steps)
                .Number("observed", row => row.Observed, OfTarget)
                .Number("reached", row => row.Reached, OfTarget)
                .Number("anomaly", row => row.Anomaly, OfTarget)
                .Number("source_anomaly", row => row.SourceAnomaly, OfSource)
                .Number("source_anomaly_sd", row => row.SourceAnomalySd)
                .Count("missing_targets", row => row.MissingTargets),
        table => ToEvent(table.OnlyRow)
    );

    public static readonly TableFile<Surroundings> Surroundings = new(
        Stage,
        "surroundings",
        around => new Table([
            TimeColumn.Of("time", around.Times),
            new("target", around.Target, OfTarget),
            new("source", around.Source, OfSource),
            new("climatology", around.Climatology, OfSource),
            new("target_normal", around.TargetNormal, OfTarget),
        ]),
        table => new Surroundings(
            table.Times("time"),
            table.Values<double>("target"),
            table.Values<double>("source"),
            table.Values<double>("climatology")
        )
        {
            TargetNormal = table.Values<double>("target_normal"),
        }
    );

    public static readonly TableFile<AnnualExtreme[]> Extremes = new(
        Stage,
        "extremes",
        seasons =>
            Of(seasons)
                .Count("year", row => row.Year)
                .Number("value", row => row.Value, OfTarget)
                .Number("global_temperature", row => row.Climate, "°C"),
        table => table.Rows(row => new AnnualExtreme(row.Count("year"), row["value"], row["global_temperature"]))
    );

    public static readonly TableFile<DataUse[]> Data = new(
        Stage,
        "data",
        uses =>
            Of(uses)
                .Text("role", row => row.Role)
                .Text("variable", row => row.Variable)
                .Text("units", row => row.Units)
                .Text("daily", row => row.Daily)
                .Text("meaning", row => row.Meaning)
                .Text("timing", row => row.Timing)
                .Number("cell_latitude", row => row.Latitude, "degrees_north")
                .Number("cell_longitude", row => row.Longitude, "degrees_east"),
        table =>
            table.Rows(row => new DataUse(
                row.Text("role"),
                row.Text("variable"),
                row.Text("units"),
                row["cell_latitude"],
                row["cell_longitude"]
            )
            {
                Daily = row.Text("daily"),
                Meaning = row.Text("meaning"),
                Timing = row.Text("timing"),
            })
    );

    private static Table ToTable(MeasuredRecord record, params (string Name, int Value)[] facts)
    {
        Record rows = record.Rows;
        Dictionary<string, string> allFacts = new() { ["step_seconds"] = $"{rows.Step.TotalSeconds}" };
        if (rows.Climate is { } climate)
            allFacts[ClimateFact] = climate.ToText();
        foreach ((string name, int value) in facts)
            allFacts[name] = $"{value}";
        return new Table([
            TimeColumn.Of("time", rows.Times),
            .. rows.Names.Select((name, i) => new Column(name, rows.Variables[i], record.Units[i])),
        ])
        {
            Facts = allFacts,
        };
    }

    private static MeasuredRecord ToRecord(Table table)
    {
        Column[] variables = [.. table.Columns.Skip(1)];
        var step = TimeSpan.FromSeconds(long.Parse(table.Facts["step_seconds"]));
        string[] names = Array.ConvertAll(variables, column => column.Name);
        double[][] values = Array.ConvertAll(variables, column => (double[])column.Values);
        string[] units = Array.ConvertAll(variables, column => column.Units);
        GlobalTemperature? climate = table.Facts.TryGetValue(ClimateFact, out string? text)
            ? GlobalTemperature.FromText(text)
            : null;
        return new MeasuredRecord(new Record(table.Times("time"), step, names, values) { Climate = climate }, units);
    }

    private static Baseline ToBaseline(Table table)
    {
        var season = new Season(int.Parse(table.Facts["first_month"]), int.Parse(table.Facts["months"]));
        return new Baseline(ToRecord(table), season);
    }

    private static Horizon ToHorizon(Row row) =>
        new(row.Count("steps"), TimeSpan.FromSeconds(row.Count("start_second_of_day")));

    private static EventFacts ToEvent(Row row) =>
        new(
            row.Time("start"),
            row.Time("end"),
            row.Count("steps"),
            row["observed"],
            row["reached"],
            row["source_anomaly"],
            row["source_anomaly_sd"],
            row.Count("missing_targets")
        )
        {
            Anomaly = row["anomaly"],
        };
}
