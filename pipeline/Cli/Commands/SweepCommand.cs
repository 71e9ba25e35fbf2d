using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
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
        RequireSummaries(project.Pipeline);
        string[] axes = parsed.GetValue(over)!;
        var grid = SweepGrid.Parse(axes);
        List<Variant> variants = grid.Combinations.ConvertAll(values => VariantOf(parsed, project, grid, values));
        string site = variants[0].Site.Name;
        RunOptions options = shared.RunOptionsOf(parsed);

        var plans = variants.ConvertAll<Func<SitePlan>>(variant => () => variant.Plan(project, options.KeepExpired));
        var request = new RunRequest($"a sweep of {site}", project.Cache, plans, options)
        {
            Sites = variants.ConvertAll(variant => variant.Site),
        };
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        if (run.Code != ExitCode.Interrupted && variants.Exists(variant => variant.Summary is not null))
        {
            var sweep = new Sweep(grid.Keys, variants.Zip(run.Outcomes, PointOf));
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

    private static void RequireSummaries(PipelineFile pipeline)
    {
        if (pipeline.Stages.Any(declared => declared.Stage.Name == "figures"))
            return;
        throw new SettingsException(
            $"a sweep compares summaries, which are made with the stage figures. Declare it in {PipelineFile.Name}."
        );
    }

    private Variant VariantOf(ParseResult parsed, Project project, SweepGrid grid, string[] values)
    {
        string[] assignments = grid.Assignments(values);
        Site site = shared.SiteOf(parsed, project, assignments).RequireEvent();
        return new Variant($"{site.Name} [{string.Join(' ', assignments)}]", site, values);
    }

    private static SweepPoint PointOf(Variant variant, SiteOutcome outcome)
    {
        Exception? error = outcome.Stages.FirstOrDefault(stage => stage.Error is not null)?.Error
            ?? outcome.FinishError;
        return new SweepPoint(variant.Values, variant.Summary, error is null ? null : Failures.Explain(error));
    }

    /// <summary>The site under one combination of the swept values.</summary>
    private sealed class Variant(string label, Site site, string[] values)
    {
        public Site Site => site;

        public string[] Values => values;

        /// <summary>Its summary.json, once its plan has run to the end.</summary>
        public byte[]? Summary { get; private set; }

        public SitePlan Plan(Project project, bool offline) =>
            project.Planner.PlanVariant(label, site, project.Pipeline.Stages, summary => Summary = summary, offline);
    }
}
