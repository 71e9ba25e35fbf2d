using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;

namespace Exceed.Cli.Commands;

internal sealed class StatusCommand : Command
{
    public StatusCommand(SharedOptions shared, Terminal terminal) : base("status", "Say what a run would do, and why, without doing it.")
    {
        Add(shared.Sites);
        Add(shared.Overrides);
        Add(shared.Json);
        SetAction(parsed =>
        {
            Project project = shared.ProjectOf(parsed);
            List<List<Forecast>> sites = shared.ForecastsOf(parsed, project);
            terminal.Print(parsed.GetValue(shared.Json) ? StageReport.Of(sites.SelectMany(stages => stages)) : string.Join('\n', sites.Select(Describe)));
            return sites.Exists(stages => stages.Exists(stage => stage.Error is not null)) ? ExitCode.Failed : ExitCode.Done;
        });
    }

    private static string Describe(List<Forecast> stages)
    {
        List<Forecast> stale = stages.FindAll(stage => stage.Reason is not null);
        return stale.Count == 0
            ? $"{stages[0].Site}: up to date"
            : $"{stages[0].Site}: {stale.Count} of {stages.Count} stages would run" + string.Concat(stale.Select(stage => $"\n  {stage.Stage}: {stage.Reason}"));
    }
}
