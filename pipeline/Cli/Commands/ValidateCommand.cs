using System.CommandLine;
using Exceed.Cli.Output;
using Exceed.Runner.Graph;
using Exceed.Stages.Evidence;
using Exceed.Stages.Planning;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class ValidateCommand(SharedOptions shared, Terminal terminal)
    : EvidenceCommand(
        "validate",
        "Compare the paper's model and the extended one with simulations whose truth is known: made-up systems, or your own.",
        shared,
        terminal
    )
{
    private const int UsualRecords = 8;

    private readonly ValidateAgainst against = new(shared, terminal);

    protected override Option<string> Size { get; } =
        new("--records") { Description = "How many made-up records to test on; 8 by default.", HelpName = "N" };

    protected override Symbol[] Inputs => [.. base.Inputs, against.Table, against.Site];

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (!against.IsAsked(parsed))
            return base.RunAsync(parsed, cancellation);
        if (parsed.GetValue(Size) is not null)
        {
            throw new SettingsException(
                $"{Size.Name} is for the made-up systems, and does nothing with --against. Remove it."
            );
        }
        return against.RunAsync(parsed, cancellation);
    }

    protected override SitePlan Plan(ParseResult parsed, Planner planner) =>
        planner.PlanValidation(SharedOptions.CountOf(parsed, Size, most: 1000) ?? UsualRecords);

    protected override string Describe(string results) =>
        File.ReadAllText(Path.Combine(results, ValidationStages.TextFile)).TrimEnd();
}
