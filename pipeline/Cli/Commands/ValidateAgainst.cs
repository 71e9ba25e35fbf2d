using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Evidence;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>exceed validate --against: scores both models on a user's own interventions.</summary>
internal sealed class ValidateAgainst(SharedOptions shared, Terminal terminal)
{
    public Option<string> Table { get; } =
        new("--against")
        {
            Description =
                "Score both models on your own interventions: a table of path, start, end, warming and group.",
            HelpName = "TABLE",
        };

    public Option<string> Site { get; } =
        new("--site") { Description = "With --against, the site file that gives all else.", HelpName = "SITE" };

    public bool IsAsked(ParseResult parsed) => parsed.GetValue(Table) is not null || parsed.GetValue(Site) is not null;

    public async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(Table) is not { Length: > 0 } table || parsed.GetValue(Site) is not { Length: > 0 } site)
        {
            throw new SettingsException(
                "--against and --site go together, as in --against events.csv --site site.yaml."
            );
        }
        var project = Project.OrDefault(shared.FolderOf(parsed), terminal.Warning);

        // Like a site file, the table may be named from here or from the project's folder.
        string file = File.Exists(table) ? Path.GetFullPath(table) : Path.Combine(project.Folder, table);
        List<InterventionRow> rows = InterventionTable.Read(file);
        List<ScoredEvent> events = rows.ConvertAll(row => EventOf(row, project, site, Path.GetDirectoryName(file)!));

        Func<SitePlan> PlanOf(InterventionRow row, ScoredEvent scored) =>
            () => project.Planner.PlanScoring($"{row.At}", scored);
        var options = new RunOptions(shared.JobsOf(parsed), Forced: []);
        var request = new RunRequest(
            $"the interventions of {Project.Label(file)}",
            project.Cache,
            [.. rows.Zip(events, PlanOf)],
            options
        );
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        // Scores of only some rows would pass for the whole table's.
        if (run.Code == ExitCode.Done && CanScore(rows, events, run))
        {
            var threads = new ParallelOptions { MaxDegreeOfParallelism = options.SitesAtOnce };
            (string scores, Dictionary<string, byte[]> files) = ScoredEvent.Report(events, threads);
            await project.Planner.Results.AddAsync(ValidationStages.Name, files, cancellation);
            string results = Project.Label(project.Planner.Results.FolderOf(ValidationStages.Name));
            shared.ShowResult(parsed, $"\n{scores}\nagainst.csv and against.png are in {results}");
        }
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(run.Outcomes.SelectMany(outcome => outcome.Stages)));
        return run.Code;
    }

    private static bool CanScore(List<InterventionRow> rows, List<ScoredEvent> events, Execution run)
    {
        // Many events may share a record, and so its warnings.
        var warnings =
            from one in rows.Zip(events)
            from warning in one.Second.Warnings
            group one.First by (one.First.Path, Text: warning);
        foreach (var alike in warnings)
        {
            string others = alike.Count() > 1 ? $" and {alike.Count() - 1} more of {alike.Key.Path}" : "";
            run.Warn($"{alike.First().At}{others}", [alike.Key.Text]);
        }

        foreach ((InterventionRow row, ScoredEvent scored) in rows.Zip(events))
        {
            row.RequirePossible(scored.Units);
            if (scored.Units != events[0].Units)
            {
                throw new SettingsException(
                    row.At,
                    $"this record's target is in \"{scored.Units}\", and the first row's in \"{events[0].Units}\". "
                        + "Their errors cannot be averaged: set data.units."
                );
            }
        }
        if (events.Exists(one => one.IsAnswered))
            return true;
        run.Fail("both models refused every event, for the reasons above, so nothing was scored.");
        return false;
    }

    private static ScoredEvent EventOf(InterventionRow row, Project project, string name, string folder)
    {
        Site site = project.SiteWith(name, row.Settings(folder));
        if (site.IsRegion)
        {
            throw new SettingsException(
                $"{name} is a region, and an intervention is scored at one place. Give it a location."
            );
        }
        return new ScoredEvent(site, row.Path, row.Group, row.Warming, row.Budget);
    }
}
