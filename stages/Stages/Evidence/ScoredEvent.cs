using System.Text;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Evidence.Interventions;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Evidence;

/// <summary>One row of a user's table of interventions: a site to attribute, and the truth to score that by.</summary>
/// <param name="path">Of its record, as the table has it.</param>
/// <param name="budget">The true value of each of the <see cref="BudgetColumns"/>, or none.</param>
public sealed class ScoredEvent(Site site, string path, string group, double truth, double[] budget)
{
    /// <summary>The anomaly against the reference climate, and its four parts.</summary>
    public static readonly string[] BudgetColumns =
    [
        "anomaly",
        "shapley_climate_direct",
        "shapley_climate_soil",
        "shapley_circulation",
        "shapley_soil_anomaly",
    ];

    private BothEstimates? estimates;
    private string[] notes = [];

    public Site Site => site;

    /// <summary>The target's. Like what follows, they are known once its plan has run.</summary>
    public string Units => estimates!.Units;

    /// <summary>Whether either model gave a number.</summary>
    public bool IsAnswered =>
        double.IsFinite(estimates!.Paper.Headline) || double.IsFinite(estimates.Extended.Headline);

    /// <summary>Those of its record, and why a model refused it.</summary>
    public string[] Warnings => Scored().Warnings;

    /// <summary>The scores of these events, all of whose plans have run, as text and as files.</summary>
    public static (string Scores, Dictionary<string, byte[]> Files) Report(
        IReadOnlyList<ScoredEvent> events,
        ParallelOptions threads
    )
    {
        bool synthetic = events[0].Site.IsSynthetic;
        var report = new GivenReport([.. events.Select(one => one.Scored())], events[0].estimates!.Units, synthetic);
        Dictionary<string, byte[]> files = new()
        {
            [$"{GivenReport.Name}.txt"] = Encoding.UTF8.GetBytes(report.Text() + report.WarningsText()),
            [$"{GivenReport.Name}.csv"] = report.Table(),
            [$"{GivenReport.Name}.json"] = Json.Write(report.WriteSummary, indented: true),
        };
        foreach ((string extension, byte[] bytes) in report.Figure(threads))
            files[$"{GivenReport.Name}.{extension}"] = bytes;
        return (report.Text(), files);
    }

    internal void Take(IReadOnlyDictionary<string, Artifact> artifacts)
    {
        estimates = EstimatesStage.Estimates.ReadFrom(artifacts);
        notes = EstimatesStage.Notes.ReadFrom(artifacts);
    }

    private GivenIntervention Scored() =>
        new(
            path,
            site.Get(SiteSettings.Start)!.Time!.Value,
            site.Get(SiteSettings.End)!.Value,
            group,
            truth,
            estimates!.Paper,
            estimates.Extended,
            notes
        )
        {
            Budget = TrueBudget(),
        };

    private Outcome TrueBudget()
    {
        if (budget is not [double anomaly, .. var parts])
            return Outcome.None;
        double[] values = [.. parts, anomaly - parts.Sum()];
        return new Outcome(Budget.Shown, part => [values[Array.IndexOf(Budget.Shown, part)]]).With(
            Quantity.BudgetAnomaly,
            anomaly
        );
    }
}
