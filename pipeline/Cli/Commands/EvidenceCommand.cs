using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Planning;

namespace Exceed.Cli.Commands;

/// <summary>
/// A command that runs a study of made-up systems. Its graph is its own, so it needs no pipeline.yaml.
/// </summary>
internal abstract class EvidenceCommand : Command
{
    protected EvidenceCommand(string name, string description, Option size, SharedOptions shared, Terminal terminal)
        : base(name, description)
    {
        Array.ForEach([size, shared.Jobs, shared.Json], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                var planner = new Planner(shared.FolderOf(parsed));
                SitePlan plan = Plan(parsed, planner);
                using Execution run = await Execution.RunAsync(
                    terminal,
                    planner.Cache,
                    [() => plan],
                    new RunOptions(shared.JobsOf(parsed), []),
                    $"the {plan.Name}",
                    cancellation
                );
                string results = planner.Results.FolderOf(plan.Name);
                if (run.Code == ExitCode.Done)
                    shared.Tell(parsed, $"\n{Describe(results)}\n\nResults are in {Project.Label(results)}");
                if (parsed.GetValue(shared.Json))
                    terminal.Print(StageReport.Of(run.Outcomes[0].Stages));
                return run.Code;
            }
        );
    }

    protected abstract SitePlan Plan(ParseResult parsed, Planner planner);

    /// <param name="results">The study's folder.</param>
    protected abstract string Describe(string results);
}
