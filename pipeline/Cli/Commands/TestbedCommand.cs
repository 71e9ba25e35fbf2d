using System.CommandLine;
using System.Text.Json;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Testbed;

namespace Exceed.Cli.Commands;

internal sealed class TestbedCommand : Command
{
    private readonly Option<string> scale = new("--scale") { Description = "A share of the paper's sizes, from 0.01 to 1, for a quick and rough run.", HelpName = "SHARE" };

    public TestbedCommand(SharedOptions shared, Terminal terminal) : base("testbed", "Repeat the paper's numerical experiments, and check every number that it states of them.")
    {
        Array.ForEach<Option>([scale, shared.Jobs, shared.Json], Add);
        SetAction(async (parsed, cancellation) =>
        {
            double share = parsed.GetValue(scale) is not string text ? 1
                : double.TryParse(text, out double given) && given is >= 0.01 and <= 1 ? given
                : throw new SettingsException($"--scale must be a number from 0.01 to 1, not \"{text}\".");

            // Its graph is its own, so it needs no pipeline.yaml.
            string folder = shared.FolderOf(parsed);
            var cache = new ArtifactCache(Path.Combine(folder, "cache"));
            var planner = new Planner(folder, cache);
            using Execution run = await Execution.RunAsync(terminal, cache, [() => planner.PlanTestbed(share)], new RunOptions(shared.JobsOf(parsed), []), $"the testbed at {share}", cancellation);
            run.ExplainFailures(run.Outcomes[0]);
            if (run.Code == ExitCode.Done)
                (parsed.GetValue(shared.Json) ? terminal.Note : (Action<string>)terminal.Print)(Describe(planner.Results.FolderOf(TestbedStages.Name), share));
            if (parsed.GetValue(shared.Json))
                terminal.Print(StageReport.Of(run.Outcomes[0].Stages));
            return run.Code;
        });
    }

    private static string Describe(string results, double share)
    {
        JsonElement[] claims = [.. JsonElement.Parse(File.ReadAllBytes(Path.Combine(results, "summary.json"))).GetProperty("claims").EnumerateArray()];
        JsonElement[] failing = Array.FindAll(claims, claim => !claim.GetProperty("holds").GetBoolean());
        return $"\nOn the paper's made-up system, {claims.Length - failing.Length} of its {claims.Length} claims hold."
            + string.Concat(failing.Select(claim => $"\n  not: {claim.GetProperty("claim")} (paper {claim.GetProperty("paper")}, ours {(claim.GetProperty("ours") is { ValueKind: JsonValueKind.Number } ours ? $"{ours.GetDouble():G4}" : "none")})"))
            + (share < 1 ? "\nAt less than the paper's sizes, some fail only for want of paths." : "")
            + $"\n\nResults, with the reasons, are in {Project.Label(results)}";
    }
}
