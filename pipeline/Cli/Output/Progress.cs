using Exceed.Runner.Execution;
using Spectre.Console;

namespace Exceed.Cli.Output;

/// <summary>A line for each stage as it ends. On a terminal, a spinner under them names what is running.</summary>
internal sealed class Progress
{
    private readonly RunLog log;
    private readonly Action<string> writeLine;
    private readonly Action<string>? showRunning;
    private readonly Dictionary<string, string> running = [];
    private readonly Dictionary<string, long> lastTold = [];
    private readonly Dictionary<(string Site, string Stage), int[]> parts = [];

    private Progress(RunLog log, Action<string> writeLine, Action<string>? showRunning)
    {
        this.log = log;
        this.writeLine = writeLine;
        this.showRunning = showRunning;
    }

    private RunEvents Events => new((site, stage) => Show(site, stage, ""), Update, Warn, End);

    public static Task<T> DuringAsync<T>(Terminal terminal, RunLog log, Func<RunEvents, Task<T>> run) =>
        terminal.IsLive ? LiveAsync(terminal, log, run) : run(new Progress(log, terminal.Note, null).Events);

    // Apart, so that Spectre is loaded only on a terminal.
    private static Task<T> LiveAsync<T>(Terminal terminal, RunLog log, Func<RunEvents, Task<T>> run)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new ErrorOutput(terminal.Err), Interactive = InteractionSupport.Yes }
        );
        return console
            .Status()
            .StartAsync("starting", status =>
                run(
                    new Progress(
                        log,
                        line => console.WriteLine(Terminal.WithoutControlCharacters(line)),
                        text => status.Status(Markup.Escape(Terminal.WithoutControlCharacters(text)))
                    ).Events
                )
            );
    }

    private void Update(string site, string stage, string progress)
    {
        Show(site, stage, $" ({progress})");
        lock (running)
        {
            // A download reports often; a file needs the same news with new numbers only now and then.
            string news = string.Concat($"{site} {stage} {progress}".Where(letter => !char.IsAsciiDigit(letter)));
            if (Environment.TickCount64 - lastTold.GetValueOrDefault(news, -10_000) < 10_000)
                return;
            lastTold[news] = Environment.TickCount64;
        }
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
            EndPart(outcome, part.Among);
            return;
        }
        Show(outcome.Site, outcome.Stage, null);
        if (outcome.Status != StageStatus.Skipped)
        {
            writeLine(
                $"{outcome.Site}: {outcome.Stage} "
                    + $"{StageReport.NameOf(outcome.Status)}{(outcome.Status == StageStatus.Ran ? $" in {outcome.Seconds:0.00} s" : "")}"
            );
        }
    }

    // There may be thousands, so they are counted, and get one line when all have ended.
    private void EndPart(StageOutcome outcome, int among)
    {
        lock (running)
        {
            int[] counts = parts.GetValueOrDefault((outcome.Site, outcome.Stage))
                ?? (parts[(outcome.Site, outcome.Stage)] = new int[Enum.GetValues<StageStatus>().Length]);
            counts[(int)outcome.Status]++;
            if (counts.Sum() < among)
            {
                if (outcome.Status == StageStatus.Ran)
                    Update(outcome.Site, outcome.Stage, $"{counts.Sum()} of {among} parts");
                return;
            }
            Show(outcome.Site, outcome.Stage, null);
            writeLine(
                $"{outcome.Site}: {outcome.Stage}: "
                    + $"{string.Join(", ", Enum.GetValues<StageStatus>().Where(status => counts[(int)status] > 0).Select(status => $"{counts[(int)status]} {StageReport.NameOf(status)}"))}"
            );
        }
    }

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
