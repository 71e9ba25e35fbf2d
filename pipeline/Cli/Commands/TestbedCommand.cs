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
        shared,
        terminal
    )
{
    protected override Option<string> Size { get; } =
        new("--scale")
        {
            Description = "A share of the paper's sizes, from 0.01 to 1, for a quick and rough run.",
            HelpName = "SHARE",
        };

    protected override SitePlan Plan(ParseResult parsed, Planner planner) => planner.PlanTestbed(ScaleOf(parsed));

    protected override string Describe(string results)
    {
        var summary = JsonElement.Parse(File.ReadAllBytes(Path.Combine(results, "summary.json")));
        JsonElement[] claims = [.. summary.GetProperty("claims").EnumerateArray()];
        JsonElement[] failing = Array.FindAll(claims, claim => !claim.GetProperty("holds").GetBoolean());
        List<string> lines =
        [
            $"On the paper's made-up system, {claims.Length - failing.Length} of its {claims.Length} claims hold. "
                + "claims.md gives the reasons for the rest.",
            .. failing.Select(DescribeFailing),
        ];
        if (summary.GetProperty("scale").GetDouble() < 1)
            lines.Add("At less than the paper's sizes, some fail only for want of paths.");
        return string.Join('\n', lines);
    }

    private double ScaleOf(ParseResult parsed)
    {
        if (parsed.GetValue(Size) is not string text)
            return 1;
        if (double.TryParse(text, out double scale) && scale is >= 0.01 and <= 1)
            return scale;
        throw new SettingsException($"{Size.Name} must be a number from 0.01 to 1, not \"{text}\".");
    }

    private static string DescribeFailing(JsonElement claim)
    {
        JsonElement value = claim.GetProperty("ours");
        string ours = value.ValueKind == JsonValueKind.Number ? $"{value.GetDouble():G4}" : "none";
        return $"  not: {claim.GetProperty("claim")} (paper {claim.GetProperty("paper")}, ours {ours})";
    }
}
