using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class SweepCommand(SharedOptions shared, Terminal terminal)
    : Verb("sweep", "Run a site under several settings, to see whether its result depends on them.")
{
    private readonly Option<string[]> over = new("--over")
    {
        Description = "A setting and its values. Repeat it for every combination.",
        HelpName = "KEY=A,B,...",
        Required = true,
    };

    protected override Symbol[] Inputs =>
        [shared.OneSite, over, shared.Overrides, shared.Jobs, shared.Offline, shared.Json];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        Variant.RequireSummaries(project.Pipeline, "a sweep");
        string[] axes = parsed.GetValue(over)!;
        var grid = SweepGrid.Parse(axes);
        List<Variant> variants = grid.Combinations.ConvertAll(values => VariantOf(parsed, project, grid, values));
        string site = variants[0].Site.Name;
        RunOptions options = shared.RunOptionsOf(parsed);

        RunRequest request = Variant.RequestFor($"a sweep of {site}", variants, project, options);
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        if (run.Code != ExitCode.Interrupted && variants.Exists(variant => variant.Summary is not null))
        {
            var sweep = new Sweep(
                grid.Keys,
                variants.Zip(run.Outcomes, (variant, outcome) => variant.PointOf(outcome))
            );
            var threads = new ParallelOptions { MaxDegreeOfParallelism = options.SitesAtOnce };
            string hash = SweepRecord.HashOf(variants.Select(variant => variant.Site), project.Pipeline.Stages);
            var files = new Dictionary<string, byte[]>(sweep.Files(threads))
            {
                [SweepRecord.FileName] = new SweepRecord(axes, hash).ToBytes(),
            };
            await project.Planner.Results.AddAsync(site, files, cancellation);
            string results = Project.Label(project.Planner.Results.FolderOf(site));
            shared.ShowResult(parsed, $"\n{sweep.Describe()}\n\nsweep.csv and sweep.png are in {results}");
        }
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(run.Outcomes.SelectMany(outcome => outcome.Stages)));
        return run.Code;
    }

    private Variant VariantOf(ParseResult parsed, Project project, SweepGrid grid, string[] values)
    {
        string[] assignments = grid.Assignments(values);
        Site site = shared.SiteOf(parsed, project, assignments).RequireEvent();
        return new Variant(site, string.Join(' ', assignments), values);
    }
}
