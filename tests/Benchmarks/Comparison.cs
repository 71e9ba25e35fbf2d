using System.IO.Compression;

namespace Exceed.Benchmarks;

/// <summary>
/// Whole runs of the installed tool beside the NumPy implementation, on one site whose data is a gzipped table.
/// </summary>
internal static class Comparison
{
    private const int Rounds = 7;

    public static int Run(string site, string reference)
    {
        site = Path.GetFullPath(site);
        using var tool = new InstalledTool();
        Dictionary<string, string[]> larger = new()
        {
            ["2,000,000 paths"] = [site, "--set", "counterfactual.paths=2000000"],
            ["10 times the paths"] =
            [
                site,
                "--set",
                "counterfactual.paths=2000000",
                "--set",
                "bootstrap.paths=200000",
                "--set",
                "hindcast.paths=20000",
            ],
            ["10 times the replicates"] = [site, "--set", "bootstrap.replicates=2000"],
            ["10 sites"] =
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(copy => DistinctCopy(site, Path.Combine(tool.Folder, $"site{copy}"), copy)),
            ],
        };

        // The first run brings the tool's files into memory, as any earlier use would have.
        tool.Cold(site);
        List<Measured> colds = [];
        List<Measured> warms = [];
        Measured numpy = null;
        for (int round = 0; round < Rounds; round++)
        {
            colds.Add(tool.Cold(site));
            warms.Add(tool.Again(site));
            if (round == Rounds / 2)
                numpy = Measured.Of("/usr/bin/python3", reference, site);
        }
        Measured cold = Measured.Median(colds);
        Measured warm = Measured.Median(warms);

        Console.WriteLine($"{"run", -26}{"seconds", 9}{"peak MB", 9}");
        void Print(string name, Measured run, string ratio) =>
            Console.WriteLine($"{name, -26}{run.Seconds, 9:0.00}{run.Megabytes, 9:0}   {ratio}");
        Print("NumPy", numpy, "");
        Print(
            "cold cache",
            cold,
            $"{numpy.Seconds / cold.Seconds:0} times NumPy's speed ({colds.Min(run => run.Seconds):0.00} to "
                + $"{colds.Max(run => run.Seconds):0.00} s over {Rounds} runs)"
        );
        Print("nothing to do", warm, $"{numpy.Seconds / warm.Seconds:0} times NumPy's speed");
        foreach ((string name, string[] arguments) in larger)
        {
            var run = Measured.Median([.. Enumerable.Range(0, 3).Select(_ => tool.Cold(arguments))]);
            Print(
                name,
                run,
                $"{run.Seconds / cold.Seconds:0.0} times the cold run's time; "
                    + $"{numpy.Seconds / run.Seconds:0.0} times NumPy's speed"
            );
        }

        Console.WriteLine("\nStages of the cold run, some of them side by side:");
        foreach ((string stage, _, double seconds) in cold.Stages)
            Console.WriteLine($"{stage, -16}{seconds, 9:0.000} s");
        Console.WriteLine($"\nNumPy's stages:\n{numpy.Err}");
        return 0;
    }

    // With every temperature changed, so that no two sites can share any stage.
    private static string DistinctCopy(string site, string folder, int copy)
    {
        Directory.CreateDirectory(folder);
        string table = Directory.GetFiles(Path.GetDirectoryName(site), "*.csv.gz").Single();
        string copied = Path.Combine(folder, $"copy{copy}.yaml");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(table), CompressionMode.Decompress));
        using var writer = new StreamWriter(
            new GZipStream(File.Create(Path.Combine(folder, Path.GetFileName(table))), CompressionLevel.Optimal)
        );
        writer.WriteLine(reader.ReadLine());
        while (reader.ReadLine() is { } row)
        {
            string[] cells = row.Split(',');
            cells[1] = $"{double.Parse(cells[1]) + 0.1 * copy:0.###}";
            writer.WriteLine(string.Join(',', cells));
        }
        File.Copy(site, copied);
        return copied;
    }
}
