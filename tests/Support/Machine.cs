using System.Collections.Concurrent;
using System.Diagnostics;

namespace Exceed.Testing;

internal sealed record Finished(int Code, string Out, string Err);

/// <summary>What tests need from outside themselves. Where it is missing they skip, but under CI they fail.</summary>
internal static class Machine
{
    // Debian's packages are installed for the system's interpreter, which need not be first on the path.
    private static readonly string Interpreter = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    // To import the modules takes longer than most scripts do, so each list is tried once.
    private static readonly ConcurrentDictionary<string, bool> Importable = new();

    public static string Repository { get; } = FindRepository();

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>A path in the reference data, which is kept beside the checkout and not in it.</summary>
    public static string Reference(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", relative));
        Require(Path.Exists(path), $"the reference data ({relative})");
        return path;
    }

    /// <param name="modules">Those that it needs, as after "import".</param>
    public static Finished Python(string modules, params string[] arguments)
    {
        bool isImportable = Importable.GetOrAdd(modules, _ => Succeeds(Interpreter, "-c", $"import {modules}"));
        Require(isImportable, $"Python with {modules}");
        return Run(new ProcessStartInfo(Interpreter, arguments));
    }

    /// <summary>Runs a script that must succeed, and returns what it printed.</summary>
    public static string Script(string modules, string script, params string[] arguments)
    {
        Finished finished = Python(modules, ["-c", $"import sys, {modules}\n{script}", .. arguments]);
        Assert.True(finished.Code == 0, finished.Err);
        return finished.Out;
    }

    public static void Require(bool present, string what)
    {
        if (present)
            return;
        Assert.False(Environment.GetEnvironmentVariable("CI") == "true", $"CI must provide {what}.");
        Assert.Skip($"It needs {what}.");
    }

    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        return Process.Start(start);
    }

    public static Finished Run(ProcessStartInfo start) => Finish(Start(start));

    /// <summary>Waits for a process, and ends it if it hangs.</summary>
    public static Finished Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} hung.");
            }
            return new Finished(process.ExitCode, output.Result, errors.Result);
        }
    }

    public static bool Succeeds(string program, params string[] arguments)
    {
        try
        {
            return Run(new ProcessStartInfo(program, arguments)).Code == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Pipeline.sln")))
            folder = Path.GetDirectoryName(folder);
        return folder;
    }
}
