using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Exceed.Cli;
using Exceed.Cli.Commands;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

WideProgram.HandOver(args);
if (RuntimeFeature.IsDynamicCodeCompiled && args.Contains("run") && Environment.ProcessorCount > 1)
    new Thread(WarmUp) { IsBackground = true }.Start();

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return await App.RunAsync(args, Terminal.OfProcess(), stop.Token);

// The first signal asks the run to stop; a second ends the process at once, which the cache also survives.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

// Each of these takes some hundredths of a second the first time, which another core can spend while the arguments are
// parsed.
static void WarmUp()
{
    Yaml.ReadValue("a: [b]", new Origin(""));
    _ = new Recipe("", 0, new Dictionary<string, string> { ["a"] = "1" }, new Dictionary<string, string>());
    RunLog.Preload();
}
