using System.Text.Json;

namespace Exceed.Benchmarks;

/// <summary>What users run, for several built programs side by side: its cost, and how far its numbers scatter from seed to seed.</summary>
internal static class DefaultModel
{
    private const int Seeds = 20;
    private const int Cells = 128;
    private const string Region = """
        region: {north: 48.5, south: 47, west: 0, east: 0.7}
        data: {kind: synthetic}
        baseline: {from: 1979, to: 2022}
        event: {start: 1983-08-01T00:00, end: 1983-08-10T16:00}
        """;

    private static readonly string[] Headlines =
    [
        "warming",
        "warming_low",
        "warming_high",
        "mean_warming_low",
        "mean_warming_high",
    ];
    private static readonly string[] AtThreshold =
    [
        "p_factual",
        "p_counterfactual",
        "risk_ratio",
        "risk_ratio_low",
        "risk_ratio_high",
    ];

    public static int Run(string site, string reference, string[] programs)
    {
        site = Path.GetFullPath(site);
        Project[] projects = Array.ConvertAll(programs, program => new Project(program));
        try
        {
            var numpy = Measured.Of("/usr/bin/python3", reference, site);
            Console.WriteLine($"NumPy takes {numpy.Seconds:0.0} s and {numpy.Megabytes:0} MB.\n");
            PrintCosts(projects, site);
            PrintScatter(projects, site);
        }
        finally
        {
            Array.ForEach(projects, project => project.Dispose());
        }
        return 0;
    }

    private static void PrintCosts(Project[] projects, string site)
    {
        (string Name, int Rounds, string[] Arguments)[] runs =
        [
            ("a site", 7, ["run", site]),
            ("a site, with 20 knots", 3, ["run", site, "--set", "fit.knots=20"]),
            ("a site, the paper's model", 7, ["run", site, "--set", "fit.model=paper"]),
            ("its catalogue", 1, ["catalogue", site]),
            ("its outlook", 1, ["run", site, "--set", "event.circulation=resampled"]),
            (
                $"{Cells} cells, the paper's model, no ranges",
                1,
                ["run", "region.yaml", "--set", "fit.model=paper", "--set", "map.replicates=0"]
            ),
            ($"{Cells} cells, no ranges", 1, ["run", "region.yaml", "--set", "map.replicates=0"]),
            ($"{Cells} cells, as by default", 1, ["run", "region.yaml"]),
        ];
        PrintRow("seconds; peak MB", projects.Select(project => project.Program));
        foreach ((string name, int rounds, string[] arguments) in runs)
        {
            // The programs take turns, so that a busy minute falls on all of them.
            Measured[][] byRound =
            [
                .. Enumerable
                    .Range(0, rounds)
                    .Select(_ => Array.ConvertAll(projects, project => project.Cold(arguments))),
            ];
            IEnumerable<Measured> medians = projects.Select(
                (_, i) => Measured.Median(Array.ConvertAll(byRound, round => round[i]))
            );
            PrintRow(name, medians.Select(run => $"{run.Seconds:0.00}; {run.Megabytes:0}"));
        }
    }

    private static void PrintScatter(Project[] projects, string site)
    {
        double[][][] bySeed = Array.ConvertAll(projects, project =>
            Enumerable.Range(0, Seeds).Select(seed => project.Numbers(site, $"seed={seed}")).ToArray()
        );
        double[] exact = projects[^1].Numbers(site, "counterfactual.paths=2240000", "bootstrap.paths=448000");

        Console.WriteLine();
        PrintRow(
            $"mean ± standard deviation over {Seeds} seeds",
            [.. projects.Select(project => project.Program), "the last one's first seed", "with 100 times the paths"]
        );
        foreach ((int i, string name) in Headlines.Concat(AtThreshold).Index())
        {
            string Scatter(double[][] runs)
            {
                double mean = runs.Average(run => run[i]);
                return $"{mean:G5} ± {Math.Sqrt(runs.Sum(run => Math.Pow(run[i] - mean, 2)) / (Seeds - 1)):G2}";
            }
            PrintRow(name, [.. bySeed.Select(Scatter), $"{bySeed[^1][0][i]:G5}", $"{exact[i]:G5}"]);
        }
    }

    private static void PrintRow(string name, IEnumerable<string> cells) =>
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");

    /// <summary>A new project, with the pipeline.yaml that the program itself writes.</summary>
    private sealed class Project : IDisposable
    {
        private readonly string folder = Directory.CreateTempSubdirectory("exceed-benchmark-").FullName;

        public Project(string program)
        {
            Program = program;
            Measured.Of(program, "init", folder);
            File.WriteAllText(Path.Combine(folder, "region.yaml"), Region);
        }

        public string Program { get; }

        public void Dispose() => Directory.Delete(folder, recursive: true);

        public Measured Cold(string[] arguments)
        {
            foreach (
                string made in Directory
                    .GetDirectories(folder, "cache")
                    .Concat(Directory.GetDirectories(folder, "results"))
            )
            {
                Directory.Delete(made, recursive: true);
            }
            return Measured.Of([
                Program,
                arguments[0],
                Path.Combine(folder, arguments[1]),
                .. arguments[2..],
                "-C",
                folder,
            ]);
        }

        /// <summary>Those at a threshold are at the middle one. NaN where the program gives none.</summary>
        public double[] Numbers(string site, params string[] settings)
        {
            Measured.Of([
                Program,
                "run",
                site,
                "-C",
                folder,
                .. settings.SelectMany(setting => new[] { "--set", setting }),
            ]);
            var summary = JsonElement.Parse(
                File.ReadAllText(
                    Path.Combine(folder, "results", Path.GetFileNameWithoutExtension(site), "summary.json")
                )
            );
            JsonElement thresholds = summary.GetProperty("thresholds");
            static double At(JsonElement group, string key) =>
                group.TryGetProperty(key, out JsonElement value) && value.ValueKind == JsonValueKind.Number
                    ? value.GetDouble()
                    : double.NaN;
            return
            [
                .. Headlines.Select(key => At(summary.GetProperty("terminal"), key)),
                .. AtThreshold.Select(key => At(thresholds[thresholds.GetArrayLength() / 2], key)),
            ];
        }
    }
}
