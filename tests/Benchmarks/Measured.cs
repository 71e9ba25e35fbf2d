using System.Diagnostics;
using System.Text.Json;

namespace Exceed.Benchmarks;

/// <summary>One whole process: its wall time, its peak memory by GNU time, and what it printed.</summary>
internal sealed record Measured(double Seconds, double Megabytes, string Out, string Err)
{
    public IEnumerable<(string Stage, string Status, double Seconds)> Stages =>
        JsonElement
            .Parse(Out)
            .GetProperty("stages")
            .EnumerateArray()
            .Select(stage =>
                (
                    stage.GetProperty("stage").GetString(),
                    stage.GetProperty("status").GetString(),
                    stage.GetProperty("seconds").GetDouble()
                )
            );

    public static Measured Of(params string[] command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Where these are set they hold NumPy to an older, slower kernel.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");

        // A build server that outlived its command would keep the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        string[] lines = errors.Result.TrimEnd().Split('\n');
        return process.ExitCode == 0
            ? new Measured(seconds, double.Parse(lines[^1]) * 1024 / 1e6, output.Result, string.Join('\n', lines[..^1]))
            : throw new InvalidOperationException(
                $"{string.Join(' ', command)} failed:\n{output.Result}{errors.Result}"
            );
    }

    /// <summary>The run of median time, with the largest memory of them all.</summary>
    public static Measured Median(IReadOnlyList<Measured> runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2) with
        {
            Megabytes = runs.Max(run => run.Megabytes),
        };
}
