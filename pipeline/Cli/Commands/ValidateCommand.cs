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
        "Compare the paper's model and the extended one with real interventions in made-up systems.",
        new Option<string>(Records)
        {
            Description = "How many made-up records to test on; 8 by default.",
            HelpName = "N",
        },
        shared,
        terminal
    )
{
    private const string Records = "--records";

    protected override SitePlan Plan(ParseResult parsed, Planner planner) =>
        planner.PlanValidation(
            parsed.GetValue<string>(Records) is not string text ? 8
            : int.TryParse(text, out int given) && given is >= 1 and <= 1000 ? given
            : throw new SettingsException($"{Records} must be a whole number from 1 to 1000, not \"{text}\".")
        );

    protected override string Describe(string results) =>
        File.ReadAllText(Path.Combine(results, ValidationStages.TextFile)).TrimEnd();
}
