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
internal abstract class EvidenceCommand(string name, string description, SharedOptions shared, Terminal terminal)
    : Verb(name, description)
{
    /// <summary>The option that sets the study's size.</summary>
    protected abstract Option<string> Size { get; }

    protected override Symbol[] Inputs => [Size, shared.Jobs, shared.Json];

    protected abstract SitePlan Plan(ParseResult parsed, Planner planner);

    /// <param name="results">The study's folder.</param>
    protected abstract string Describe(string results);

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var planner = new Planner(shared.FolderOf(parsed), terminal.Warning);
        SitePlan plan = Plan(parsed, planner);
        var options = new RunOptions(shared.JobsOf(parsed), Forced: []);
        var request = new RunRequest($"the {plan.Name}", planner.Cache, [() => plan], options);
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        string results = planner.Results.FolderOf(plan.Name);
        if (run.Code == ExitCode.Done)
            shared.ShowResult(parsed, $"\n{Describe(results)}\n\nResults are in {Project.Label(results)}");
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(run.Outcomes[0].Stages));
        return run.Code;
    }
}
