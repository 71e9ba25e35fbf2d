using System.CommandLine;
using Exceed.Attribution;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;
using Exceed.Stages.Weighing;

namespace Exceed.Cli.Commands;

internal sealed class CompareCommand(SharedOptions shared, Terminal terminal)
    : Verb("compare", "Set datasets and models side by side, grade the models, and combine what they say of one event.")
{
    private readonly Argument<string[]> named = new("SITE")
    {
        Description = "Two or more: names in configs/, or paths of site files. Each says what it is in data.role.",
        Arity = ArgumentArity.OneOrMore,
    };

    protected override Symbol[] Inputs => [named, shared.Overrides, shared.Jobs, shared.Offline, shared.Json];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        Variant.RequireSummaries(project.Pipeline, "exceed compare");
        List<Site> sites = project
            .Sites(SharedOptions.WithoutStrayOptions(parsed, named), parsed.GetValue(shared.Overrides) ?? [])
            .ConvertAll(site => site.RequireEvent());
        var comparison = new SiteComparison(sites, project.Pipeline.Stages);

        RunOptions options = shared.RunOptionsOf(parsed);
        List<Func<SitePlan>> plans = sites.ConvertAll<Func<SitePlan>>(site =>
            () => project.Planner.PlanCompared(site, comparison, project.Pipeline.Stages, options.KeepExpired)
        );
        string purpose = $"a comparison of {string.Join(' ', sites.Select(site => site.Name))}";
        var request = new RunRequest(purpose, project.Cache, plans, options) { Sites = sites };
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        // A synthesis that lacked a site would look like the whole.
        if (run.Code == ExitCode.Done)
            await PublishAsync(comparison, run, parsed, project, cancellation);
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(run.Outcomes.SelectMany(outcome => outcome.Stages)));
        return run.Code;
    }

    private async Task PublishAsync(
        SiteComparison comparison,
        Execution run,
        ParseResult parsed,
        Project project,
        CancellationToken cancellation
    )
    {
        const string Name = SiteComparison.Name;
        ParallelOptions threads = shared.ThreadsOf(parsed, cancellation);
        try
        {
            (string text, string[] warnings, Dictionary<string, byte[]> files) = comparison.Report(threads);
            await project.Planner.Results.AddAsync(Name, files, cancellation);

            string folder = Project.Label(project.Planner.Results.FolderOf(Name));
            shared.ShowResult(parsed, $"\n{text}\n\nResults are in {folder}; start with {Name}.html");
            run.Warn(Name, warnings);
        }
        catch (AttributionException refusal)
        {
            run.Fail(refusal.Message);
        }
    }
}
