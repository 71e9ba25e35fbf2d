namespace Exceed.Benchmarks;

/// <summary>How each stage's time grows with the seasons, on one thread and under both models.</summary>
internal static class Growth
{
    private const int LastYear = 2022;
    private const int Repeats = 3;

    // Ten times the seasons may cost twelve times as much.
    private const double Allowance = 1.2;

    /// <param name="program">A built Exceed.Cli, or an installed exceed.</param>
    /// <returns>1 if a stage grew by more than is allowed.</returns>
    public static int Run(string program, int few, int many)
    {
        double allowed = Allowance * many / few;
        bool holds = true;
        Console.WriteLine($"| model | stage | {few} seasons, s | {many} seasons, s | ratio (at most {allowed:0.#}) |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (string model in new[] { "paper", "extended" })
        {
            Dictionary<string, double> ofFew = SecondsByStage(program, model, few);
            Dictionary<string, double> ofMany = SecondsByStage(program, model, many);
            foreach (string stage in ofFew.Keys)
            {
                double ratio = ofMany[stage] / ofFew[stage];
                holds &= !(ratio > allowed);
                Console.WriteLine(
                    $"| {model} | {stage} | {ofFew[stage]:0.000} | {ofMany[stage]:0.000} | {ratio:0.0} |"
                );
            }
        }
        return holds ? 0 : 1;
    }

    // The least of a few runs, since other work on the machine only ever adds time.
    private static Dictionary<string, double> SecondsByStage(string program, string model, int seasons) =>
        Enumerable
            .Range(0, Repeats)
            .SelectMany(_ => ColdRun(program, model, seasons).Stages)
            .GroupBy(run => run.Stage)
            .ToDictionary(stage => stage.Key, stage => stage.Min(run => run.Seconds));

    private static Measured ColdRun(string program, string model, int seasons)
    {
        string folder = Directory.CreateTempSubdirectory("exceed-benchmark-").FullName;
        try
        {
            string site = Path.Combine(folder, "site.yaml");
            File.Copy("pipeline.yaml", Path.Combine(folder, "pipeline.yaml"));
            File.WriteAllText(site, SiteOf(model, seasons));
            return Measured.Of(program, "run", site, "--jobs", "1", "--json", "-C", folder);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    // The event follows the baseline, so that every one of its seasons counts.
    private static string SiteOf(string model, int seasons) =>
        $$"""
            data: {kind: synthetic}
            baseline: {from: {{LastYear - seasons + 1}}, to: {{LastYear}}}
            event: {start: {{LastYear + 1}}-08-01T00:00, end: {{LastYear + 1}}-08-06T16:00}
            fit: {model: {{model}}}
            """;
}
