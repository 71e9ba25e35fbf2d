using Exceed.Attribution.Analysis;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>Gathers what exceed robustness finds of one site: first its own study, and then the others.</summary>
public sealed class RobustnessStudy(Site site)
{
    public const string TableFile = $"{Robustness.Name}.csv";
    public const string RecordFile = $"{Robustness.Name}.json";

    private SiteSummary? own;
    private Planting[] plantings = [];

    public Site Site => site;

    /// <summary>Once its own plan has run.</summary>
    public OtherChoice[] Choices => [.. new OtherChoices(site, own!.Question.Period).All()];

    /// <param name="others">The result of each choice that could be made.</param>
    public (string Text, Dictionary<string, byte[]> Files) Report(
        IEnumerable<(OtherChoice Choice, SweepPoint Result)> others,
        ParallelOptions threads
    )
    {
        static RobustnessRow Row((OtherChoice Choice, SweepPoint Result) other) =>
            other.Result.Summary is { } summary
                ? RobustnessRow.Of(other.Choice.Choice, other.Choice.Value, new SiteSummary(summary))
                : RobustnessRow.Refused(other.Choice.Choice, other.Choice.Value, other.Result.Error ?? "");

        var report = new Robustness(own!, [.. others.Select(Row)], plantings);
        return (report.Describe(), report.Files(threads));
    }

    internal void Take(IReadOnlyDictionary<string, Artifact> artifacts)
    {
        own = new SiteSummary(File.ReadAllBytes(artifacts[FindingsStage.Name].PathOf(FindingsStage.SummaryFile)));
        plantings = PlantedStage.Plantings.ReadFrom(artifacts);
    }
}
