using Exceed.Reanalysis;
using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Evidence;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Configuration;

/// <summary>One of a user's own interventions. Its times are checked as a site's are.</summary>
/// <param name="Path">Of its record, as the table has it.</param>
/// <param name="Warming">The truth.</param>
/// <param name="Group">Empty if it has none.</param>
internal sealed record InterventionRow(Origin At, string Path, string Start, string End, double Warming, string Group)
{
    // No soil warms the air by nearly so much, and fill values start at 99.
    private const double MostDegrees = 90;
    private const double MostOfAnyUnit = 1e6;

    /// <summary>The truth of each of the <see cref="ScoredEvent.BudgetColumns"/>. Empty unless the row has them all.</summary>
    public double[] Budget { get; init; } = [];

    /// <summary>Refuses a truth that can only be a fill value or a slip.</summary>
    /// <param name="units">The target's; null while they are not known.</param>
    public void RequirePossible(string? units)
    {
        foreach (double warming in Budget.Prepend(Warming))
        {
            if (Math.Abs(warming) > (units == Units.Celsius ? MostDegrees : MostOfAnyUnit))
            {
                throw new SettingsException(
                    At,
                    $"a warming of {warming:G6} is impossible. Correct it, or remove the row."
                );
            }
        }
    }

    /// <summary>What it changes of the site file.</summary>
    /// <param name="folder">The table's.</param>
    public MapNode Settings(string folder)
    {
        MapNode Map(params (string Key, Node Value)[] entries) =>
            new(At, [.. entries.Select(entry => new Entry(entry.Key, At, entry.Value))]);
        ScalarNode Text(string? text) => new(At, text);
        var paths = new ListNode(At, [Text(System.IO.Path.Combine(folder, Path))]);
        return Map(
            ("data", Map(("kind", Text("files")), ("paths", paths))),
            ("event", Map(("start", Text(Start)), ("end", Text(End)), ("peak_by", Text(null)))),
            ("fit", Map(("model", Text("extended"))))
        );
    }
}

/// <summary>Reads the table of exceed validate --against.</summary>
internal static class InterventionTable
{
    private const int MostBytes = 1 << 22;
    private const string Group = "group";
    private const string Warming = "warming";
    private const string Layout = "A row has path, start, end, warming, and perhaps group.";

    private static readonly string[] Required = ["path", "start", "end", Warming];

    public static List<InterventionRow> Read(string file)
    {
        string label = Project.Label(file);
        if (!File.Exists(file))
            throw new SettingsException($"there is no table {label}. Check what follows --against.");
        if (new FileInfo(file).Length > MostBytes)
        {
            throw new SettingsException(
                $"{label} is over {MostBytes >> 20} MB, so it is no table of interventions. {Layout}"
            );
        }

        using FileStream bytes = File.OpenRead(file);
        try
        {
            List<InterventionRow> rows = ListTable.Read(bytes, Required) is { } table ? RowsOf(table, label) : [];
            return rows.Count > 0 ? rows : throw new SettingsException($"{label} has no interventions. {Layout}");
        }
        catch (Exception fault) when (fault is ReadException or InvalidDataException)
        {
            throw new SettingsException(new Origin(label), fault.Message);
        }
    }

    private static List<InterventionRow> RowsOf(ListTable table, string label)
    {
        RequireColumns(table, new Origin(label, table.HeaderLine));
        Origin[] lines = [.. table.Lines.Select(line => new Origin(label, line))];
        foreach (string name in Required)
        {
            if (Array.IndexOf(table.Texts(name), "") is int empty and >= 0)
            {
                throw new SettingsException(
                    lines[empty],
                    $"this row's {name} is empty. Fill it in, or remove the row."
                );
            }
        }

        double[] warmings = table.Numbers(Warming);
        if (Array.FindIndex(warmings, double.IsNaN) is int missing and >= 0)
        {
            throw new SettingsException(
                lines[missing],
                $"warming must be a number, and \"{table.Texts(Warming)[missing]}\" is a missing one. Remove the row."
            );
        }
        string[] paths = table.Texts("path");
        string[][] times = table.Times("start", "end");
        string[] groups = table.Texts(Group);
        double[][] budget = Array.TrueForAll(ScoredEvent.BudgetColumns, name => table.Count(name) == 1)
            ? Array.ConvertAll(ScoredEvent.BudgetColumns, table.Numbers)
            : [];
        double[] BudgetOf(int row) =>
            Array.Exists(budget, column => double.IsNaN(column[row]))
                ? []
                : Array.ConvertAll(budget, column => column[row]);

        List<InterventionRow> rows =
        [
            .. lines.Select(
                (at, i) =>
                    new InterventionRow(at, paths[i], times[0][i], times[1][i], warmings[i], groups[i])
                    {
                        Budget = BudgetOf(i),
                    }
            ),
        ];
        rows.ForEach(row => row.RequirePossible(units: null));
        return rows;
    }

    private static void RequireColumns(ListTable table, Origin header)
    {
        foreach (string name in Required.Append(Group))
        {
            int count = table.Count(name);
            if (count > 1)
                throw new SettingsException(header, $"the table has {count} columns named {name}. Keep one.");
            if (count == 0 && name != Group)
                throw new SettingsException(header, $"the table has no column {name}. {Layout}");
        }
        if (table.UnitsOf(Warming) is [.., 'F' or '℉'] or "Fahrenheit")
            throw new SettingsException(header, "the warming is in Fahrenheit, and estimates are in °C. Convert it.");
    }
}
