using System.Globalization;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Settings;
using nietras.SeparatedValues;

namespace Exceed.Cli.Configuration;

/// <summary>One of a user's own interventions. Its times are checked as a site's are.</summary>
/// <param name="Path">Of its record, as the table has it.</param>
/// <param name="Warming">The truth.</param>
/// <param name="Group">Empty if it has none.</param>
internal sealed record InterventionRow(Origin At, string Path, string Start, string End, double Warming, string Group)
{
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
    private const string Layout = "A row has path, start, end, warming, and perhaps group.";

    private static readonly string[] Required = ["path", "start", "end", "warming"];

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
        using StreamReader text = TextFile.Open(bytes);
        var options = new SepReaderOptions
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        using SepReader reader = options.From(text);
        string[]? header = null;
        List<InterventionRow> rows = [];
        int line = 1;
        foreach (SepReader.Row row in reader)
        {
            var at = new Origin(label, line);
            string[] cells = row[..].ToStringsArray();
            line += 1 + cells.Sum(cell => cell.Count('\n'));
            if (Array.TrueForAll(cells, cell => cell.Length == 0))
                continue;
            if (header is null)
                header = HeaderOf(cells, at);
            else
                rows.Add(RowOf(cells, header, at));
        }
        return rows.Count > 0 ? rows : throw new SettingsException($"{label} has no interventions. {Layout}");
    }

    private static string[] HeaderOf(string[] cells, Origin at)
    {
        string[] header = Array.ConvertAll(cells, cell => cell.ToLowerInvariant());
        foreach (string name in Required.Append(Group))
        {
            int count = header.Count(heading => heading == name);
            if (count > 1)
                throw new SettingsException(at, $"the table has {count} columns named {name}. Keep one.");
            if (count == 0 && name != Group)
                throw new SettingsException(at, $"the table has no column {name}. {Layout}");
        }
        return header;
    }

    private static InterventionRow RowOf(string[] cells, string[] header, Origin at)
    {
        // A decimal comma would shift a warming's digits into the next column.
        if (cells.Length != header.Length)
        {
            throw new SettingsException(
                at,
                $"this row has {cells.Length} cells, and the header has {header.Length}. Put quotation marks round a cell that holds the separator."
            );
        }
        string Cell(string name) => Array.IndexOf(header, name) is int column and >= 0 ? cells[column] : "";
        if (Array.Find(Required, name => Cell(name).Length == 0) is string empty)
            throw new SettingsException(at, $"this row's {empty} is empty. Fill it in, or remove the row.");
        if (
            !double.TryParse(Cell("warming"), NumberStyles.Float, null, out double warming) || !double.IsFinite(warming)
        )
        {
            throw new SettingsException(
                at,
                $"warming must be a number with a decimal point, such as 2.5, not \"{Cell("warming")}\"."
            );
        }
        return new InterventionRow(at, Cell("path"), Cell("start"), Cell("end"), warming, Cell(Group));
    }
}
