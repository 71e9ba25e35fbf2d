using Exceed.Runner.Execution;
using Spectre.Console;

namespace Exceed.Cli.Output;

/// <summary>A line for each stage as it ends. On a terminal, a spinner under them names what is running.</summary>
internal sealed class Progress(RunLog log, Action<string> writeLine, Action<string>? showRunning)
{
    private readonly Repeats repeats = new();

    // The spinner's text for each running stage. Its lock guards the dictionary below as well.
    private readonly Dictionary<string, string> running = [];

    // How many of a stage's parts have ended, indexed by status.
    private readonly Dictionary<(string Site, string Stage), int[]> endedParts = [];

    private RunEvents Events => new((site, stage) => Show(site, stage, ""), Update, Warn, End);

    public static Task<T> DuringAsync<T>(Terminal terminal, RunLog log, Func<RunEvents, Task<T>> run) =>
        terminal.IsLive ? LiveAsync(terminal, log, run) : run(new Progress(log, terminal.Note, null).Events);

    // This is a method of its own so that Spectre is loaded only on a terminal.
    private static Task<T> LiveAsync<T>(Terminal terminal, RunLog log, Func<RunEvents, Task<T>> run)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new ErrorOutput(terminal.Err), Interactive = InteractionSupport.Yes }
        );
        return console.Status().StartAsync("starting", RunWithSpinner);

        Task<T> RunWithSpinner(StatusContext spinner)
        {
            void WriteLine(string line) => console.WriteLine(Terminal.WithoutControlCharacters(line));
            void ShowRunning(string text) => spinner.Status(Markup.Escape(Terminal.WithoutControlCharacters(text)));
            return run(new Progress(log, WriteLine, ShowRunning).Events);
        }
    }

    private void Update(string site, string stage, string progress)
    {
        Show(site, stage, $" ({progress})");
        if (!repeats.IsDue($"{site} {stage}", progress, TimeSpan.FromMilliseconds(Environment.TickCount64)))
            return;
        log.Progress(site, stage, progress);
        if (showRunning is null)
            writeLine($"{site}: {stage}: {progress}");
    }

    private void Warn(string site, string stage, string warning)
    {
        log.Warning(site, $"{stage}: {warning}");
        writeLine($"warning: {site}: {stage}: {warning}");
    }

    private void End(StageOutcome outcome)
    {
        log.Ended(outcome);
        if (outcome.Part is { } part)
        {
            EndPart(outcome, part.Count);
            return;
        }
        Show(outcome.Site, outcome.Stage, null);
        if (outcome.Status == StageStatus.Skipped)
            return;
        string time = outcome.Status == StageStatus.Ran ? $" in {outcome.Seconds:0.00} s" : "";
        writeLine($"{outcome.Site}: {outcome.Stage} {StageReport.NameOf(outcome.Status)}{time}");
    }

    // There may be thousands of parts, so they are counted, and get one line when all have ended.
    private void EndPart(StageOutcome outcome, int among)
    {
        lock (running)
        {
            endedParts.TryAdd((outcome.Site, outcome.Stage), new int[Enum.GetValues<StageStatus>().Length]);
            int[] counts = endedParts[(outcome.Site, outcome.Stage)];
            counts[(int)outcome.Status]++;
            if (counts.Sum() < among)
            {
                if (outcome.Status == StageStatus.Ran)
                    Update(outcome.Site, outcome.Stage, $"{counts.Sum()} of {among} parts");
                return;
            }
            Show(outcome.Site, outcome.Stage, null);
            writeLine($"{outcome.Site}: {outcome.Stage}: {DescribeCounts(counts)}");
        }
    }

    private static string DescribeCounts(int[] counts)
    {
        IEnumerable<StageStatus> seen = Enum.GetValues<StageStatus>().Where(status => counts[(int)status] > 0);
        return string.Join(", ", seen.Select(status => $"{counts[(int)status]} {StageReport.NameOf(status)}"));
    }

    // Sets what the spinner says after a stage's name. A null detail takes the stage off the spinner.
    private void Show(string site, string stage, string? detail)
    {
        lock (running)
        {
            if (detail is null)
                running.Remove($"{site} {stage}");
            else
                running[$"{site} {stage}"] = $"{site}: {stage}{detail}";
            showRunning?.Invoke(running.Count == 0 ? "checking the cache" : string.Join(", ", running.Values));
        }
    }

    // Spectre would not know a wrapped standard error for a terminal.
    private sealed class ErrorOutput(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => Console.WindowWidth > 0 ? Console.WindowWidth : 80;

        public int Height => Console.WindowHeight > 0 ? Console.WindowHeight : 24;

        public void SetEncoding(System.Text.Encoding encoding) { }
    }
}
