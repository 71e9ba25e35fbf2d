using System.CommandLine;
using System.Globalization;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;
using Exceed.Stages.Weighing;

namespace Exceed.Cli.Commands;

internal sealed class RarityCommand(SharedOptions shared, Terminal terminal)
    : Verb("rarity", "Find how rare a year's value is, and what global warming did to that. It needs no project.")
{
    private readonly TableArgument table = new(
        shared,
        "A row for each year, with the columns year, value and perhaps G."
    );

    private readonly Option<string> year = new("--year")
    {
        Description = "The event's year.",
        HelpName = "Y",
        Required = true,
    };

    private readonly Option<string> estimator = new Option<string>("--estimator")
    {
        Description = "Bayesian, which is the default, or the field's maximum likelihood.",
    }.AcceptOnlyFromAmong("bayesian", "standard");

    private readonly Option<string> cooler = new("--cooler")
    {
        Description = "Compare with a climate D °C below the event's, in place of 1850–1900.",
        HelpName = "D",
    };

    private readonly Option<string> level = new("--level")
    {
        Description = "Ask about U in place of the year's value.",
        HelpName = "U",
    };

    private readonly Option<bool> below = new("--below")
    {
        Description = "For cold events: each value is a year's lowest.",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print only JSON on standard output." };

    protected override Symbol[] Inputs => [table.Argument, year, estimator, cooler, level, below, shared.Jobs, json];

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        static bool IsYear(double number) => double.IsInteger(number) && number is >= 0 and <= 9999;

        var request = new RarityRequest(
            (int)NumberOf(parsed, year, IsYear, "a year, such as 2021")!.Value,
            NumberOf(parsed, level, double.IsFinite, "a number, such as 39.5"),
            NumberOf(parsed, cooler, degrees => degrees is > 0 and <= 10, "above 0 and at most 10, such as 1.2"),
            IsStandard: parsed.GetValue(estimator) == "standard",
            IsBelow: parsed.GetValue(below)
        );
        ParallelOptions threads = shared.ThreadsOf(parsed, cancellation);
        (string file, string label) = table.Of(parsed);
        var found = new TableRarity(file, label, request, threads);

        terminal.Print(parsed.GetValue(json) ? found.ToJson() : found.Describe());
        foreach (string warning in found.Warnings)
            terminal.Warning(warning);
        return Task.FromResult(ExitCode.Done);
    }

    /// <returns>Null if the option is not given.</returns>
    private static double? NumberOf(
        ParseResult parsed,
        Option<string> option,
        Predicate<double> isAllowed,
        string expected
    )
    {
        if (parsed.GetValue(option) is not string text)
            return null;
        if (double.TryParse(text, NumberStyles.Float, null, out double number) && isAllowed(number))
            return number;
        throw new SettingsException($"{option.Name} must be {expected}, not \"{text}\".");
    }
}
