using System.CommandLine;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;
using Exceed.Stages.Weighing;

namespace Exceed.Cli.Commands;

internal sealed class SynthesisCommand(SharedOptions shared, Terminal terminal)
    : Verb("synthesis", "Combine the results of datasets and models into one estimate. It needs no project.")
{
    private readonly TableArgument table = new(
        shared,
        "A row for each result, with the columns name, kind (observations or model), estimate, low and high (95%)."
    );

    private readonly Option<bool> ratio = new("--ratio")
    {
        Description = "The results are ratios: they are combined in logarithms, and may be inf.",
    };

    private readonly Option<string> figure = new("--figure")
    {
        Description = "Draw the forest plot into this new .png, .svg or .pdf file.",
        HelpName = "FILE",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print only JSON on standard output." };

    protected override Symbol[] Inputs => [table.Argument, ratio, figure, json];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        (string file, string label) = table.Of(parsed);
        var found = new TableSynthesis(file, label, areRatios: parsed.GetValue(ratio));
        if (parsed.GetValue(figure) is string path)
            await DrawAsync(found, path, cancellation);

        terminal.Print(parsed.GetValue(json) ? found.ToJson() : found.Describe());
        foreach (string warning in found.Warnings)
            terminal.Warning(warning);
        return ExitCode.Done;
    }

    // Outside a project nothing records which files are Exceed's, so none is replaced.
    private static async Task DrawAsync(TableSynthesis found, string path, CancellationToken cancellation)
    {
        string format = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        if (format is not ("png" or "svg" or "pdf"))
            throw new SettingsException($"--figure must end in .png, .svg or .pdf, and \"{path}\" does not.");
        if (Path.Exists(path))
            throw new SettingsException($"{path} is there already. Remove it, or give --figure another name.");

        byte[] drawn = found.Figure(format, new ParallelOptions { CancellationToken = cancellation });
        await using var written = new FileStream(path, FileMode.CreateNew);
        await written.WriteAsync(drawn, CancellationToken.None);
    }
}
