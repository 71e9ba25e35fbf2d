using System.CommandLine;
using System.Text.Json;
using Exceed.Cli.Output;
using Exceed.Runner.Graph;
using Exceed.Stages.Planning;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class TestbedCommand(SharedOptions shared, Terminal terminal)
    : EvidenceCommand(
        "testbed",
        "Repeat the paper's numerical experiments, and check every number that it states of them.",
        new Option<string>(Scale)
        {
            Description = "A share of the paper's sizes, from 0.01 to 1, for a quick and rough run.",
            HelpName = "SHARE",
        },
        shared,
        terminal
    )
{
    private const string Scale = "--scale";

    protected override SitePlan Plan(ParseResult parsed, Planner planner) =>
        planner.PlanTestbed(
            parsed.GetValue<string>(Scale) is not string text ? 1
            : double.TryParse(text, out double given) && given is >= 0.01 and <= 1 ? given
            : throw new SettingsException($"{Scale} must be a number from 0.01 to 1, not \"{text}\".")
        );

    protected override string Describe(string results)
    {
        var summary = JsonElement.Parse(File.ReadAllBytes(Path.Combine(results, "summary.json")));
        JsonElement[] claims = [.. summary.GetProperty("claims").EnumerateArray()];
        JsonElement[] failing = Array.FindAll(claims, claim => !claim.GetProperty("holds").GetBoolean());
        return $"On the paper's made-up system, {claims.Length - failing.Length} of its {claims.Length} claims hold. "
            + "claims.md gives the reasons for the rest."
            + string.Concat(
                failing.Select(claim =>
                    $"\n  not: {claim.GetProperty("claim")} (paper {claim.GetProperty("paper")}, "
                    + $"ours {(claim.GetProperty("ours") is { ValueKind: JsonValueKind.Number } ours ? $"{ours.GetDouble():G4}" : "none")})"
                )
            )
            + (
                summary.GetProperty("scale").GetDouble() < 1
                    ? "\nAt less than the paper's sizes, some fail only for want of paths."
                    : ""
            );
    }
}
