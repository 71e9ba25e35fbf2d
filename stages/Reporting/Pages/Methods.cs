using System.Text.Json;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// A manuscript's methods paragraph, from a published summary: a site's, a region's or a catalogue's. It says what was
/// done, so it takes a size from the results wherever they have it, and from the settings otherwise.
/// </summary>
internal sealed class Methods
{
    private readonly PublishedRun run;
    private readonly JsonElement summary;
    private readonly QuestionDescription question;
    private readonly MethodsOfModel model;
    private readonly MethodsOfAttribution attribution;
    private readonly string version;

    public Methods(JsonElement summary, bool ofMap)
    {
        this.summary = summary;
        run = new PublishedRun(summary, ofMap);
        question = run.Question;
        model = new MethodsOfModel(run);
        attribution = new MethodsOfAttribution(run);
        version = $"{run.Provenance.GetProperty("exceed")}";
        string[] sentences = this switch
        {
            _ when ofMap => OfMap(),
            _ when summary.TryGetProperty("trend", out _) => OfCatalogue(),
            _ => OfSite(),
        };
        Paragraph = string.Join(' ', [Software(), .. new MethodsOfData(run).Sentences(), .. sentences]);
    }

    public string Paragraph { get; }

    /// <summary>Of the works that the paragraph cites, in alphabetical order.</summary>
    public IEnumerable<string> References =>
        run
            .Cited.Select(work => work.Full)
            .Append($"The Exceed contributors. Exceed, version {version} [software].")
            .Distinct()
            .Order(StringComparer.Ordinal);

    private string Software() =>
        $"We used Exceed {version}, which implements the method of Hagan ({run.Cite(Citation.Hagan)}), "
        + $"with the random seed {run.Setting("seed")}.";

    private string[] OfSite()
    {
        JsonElement fit = summary.GetProperty("fit");
        JsonElement terminal = summary.GetProperty("terminal");
        int seasons = fit.GetProperty("seasons").GetInt32();
        string[] parts = MethodsOfModel.PartsOf(fit);
        string averaged = run.Settings.TryGetProperty("region", out _)
            ? ", after each variable was averaged over the region's land with area weights"
            : "";

        bool isReplayed = QuotesReplay(summary);
        string start = $"the state observed {question.Period.At(question.Period.Start)}";
        return
        [
            model.Equations,
            $"They were fitted to {seasons} seasons, without the event's own{averaged}.",
            .. MethodsOfModel.Additions(parts),
            .. model.CrossValidation(seasons),
            attribution.Event(Unrounded(summary.NumberOrNaN("quoted_threshold"), question.TargetUnits)),
            .. attribution.ChosenEnd(),
            .. attribution.Counterfactual(fit.GetProperty("mediators").Texts()),
            .. isReplayed ? [attribution.Replay, "That is the one that we quote."] : Array.Empty<string>(),
            attribution.Probabilities(terminal.NumberOrNaN("paths"), start),
            attribution.MeanShift,
            .. RangesOfSite(terminal, isReplayed),
            .. Hindcasts(wasChosen: model.CrossValidation(seasons).Any()),
            .. new MethodsOfClimate(run).Sentences(),
        ];
    }

    /// <summary>
    /// Whether a summary's finding quotes the replayed warming. It does under any model but the paper's, whose answer then
    /// stands beside it.
    /// </summary>
    public static bool QuotesReplay(JsonElement summary) =>
        double.IsFinite(summary.GetProperty("terminal").NumberOrNaN("warming_replayed"))
        && summary.TryGetProperty("paper_model", out JsonElement paper)
        && paper.ValueKind == JsonValueKind.Object;

    private IEnumerable<string> RangesOfSite(JsonElement terminal, bool isReplayed)
    {
        if (!double.IsFinite(terminal.NumberOrNaN("warming")))
        {
            yield return "The results were withheld as unreliable.";
            yield break;
        }
        if (!double.IsFinite(terminal.NumberOrNaN("warming_low")))
        {
            yield return "No ranges were obtained.";
            yield break;
        }
        JsonElement bootstrap = summary.GetProperty("bootstrap");
        double finished = bootstrap.NumberOrNaN("replicates") - bootstrap.NumberOrNaN("failed");
        yield return Ranges(finished, withRivals: bootstrap.NumberOrNaN("rivals") > 0);
        if (!isReplayed && bootstrap.GetProperty("warming_range").ValueEquals("event"))
        {
            yield return $"The range of the {question.ShiftName} takes one path from each replicate, "
                + "and so includes the weather that the controls leave open.";
        }
    }

    private IEnumerable<string> Hindcasts(bool wasChosen)
    {
        JsonElement hindcast = summary.GetProperty("hindcast");
        if (hindcast.NumberOr("cases", 0) == 0)
            yield break;
        string form = wasChosen ? " but in the form chosen on all seasons" : "";
        yield return $"In {hindcast.GetProperty("cases")} hindcasts, each by a model fitted without its season{form}, "
            + $"the 90% interval held {Percent(hindcast.NumberOrNaN("cover90"))} of the outcomes.";
        if (question.IsOutlook)
            yield return "They were also scored against climatology by the continuous ranked probability score.";
    }

    private string[] OfMap()
    {
        JsonElement region = summary.GetProperty("region");
        double replicates = run.Settings.NumberOr("map.replicates", 0);
        string start = $"each cell's state {question.Period.At(question.Period.Start)}";
        return
        [
            model.Equations,
            $"They were fitted separately in each of {region.NumberOrNaN("attributed_cells"):N0} land cells, "
                + "without the event's season.",
            .. MethodsOfModel.Additions(model.FixedParts()),
            .. model.CrossValidation(seasons: null),
            attribution.Event("the threshold"),
            .. attribution.ChosenEnd(),
            .. attribution.Counterfactual(run.Provenance.GetProperty("mediators").Texts()),
            attribution.Probabilities(region.NumberOrNaN("paths"), start),
            attribution.MeanShift,
            "Means over the area were weighted by the cosine of latitude.",
            replicates > 0
                ? Ranges(replicates, run.IsOn("bootstrap.form_doubt"))
                : "No ranges were computed for the cells.",
            "Coasts and borders are from Natural Earth.",
        ];
    }

    private string[] OfCatalogue() =>
        [
            $"In each of {summary.GetProperty("seasons")} seasons we selected the window of {question.Period.Length} "
                + $"with the {question.Extreme}.",
            model.Equations,
            "They were fitted anew for each episode, without that episode's season.",
            .. MethodsOfModel.Additions(model.FixedParts()),
            .. model.CrossValidation(seasons: null),
            .. attribution.Counterfactual(run.Provenance.GetProperty("mediators").Texts()),
            attribution.Probabilities(summary.NumberOrNaN("paths"), "the state observed at each episode's start"),
            attribution.MeanShift,
            attribution.Replay,
            .. TrendOfCatalogue(),
        ];

    private IEnumerable<string> TrendOfCatalogue()
    {
        if (summary.GetProperty("trend").ValueKind == JsonValueKind.Null)
            yield break;
        yield return $"The trend in the mean {question.ShiftName} was fitted by least squares.";
        if (!double.IsFinite(summary.GetProperty("trend").NumberOrNaN("per_decade_low")))
            yield break;

        string replicates = attribution.Replicates(
            run.Settings.NumberOrNaN("bootstrap.replicates"),
            run.IsOn("bootstrap.form_doubt")
        );
        yield return $"It was fitted again in each of {replicates}, with the same weights for every episode.";
        yield return "Its 90% range adds the scatter between seasons, by Student's t with the larger of the usual and the "
            + $"jackknife standard error, and an effective sample size for serial correlation ({run.Cite(Citation.Trends)}).";
    }

    private string Ranges(double replicates, bool withRivals) =>
        $"The 90% ranges are the 5th to 95th percentiles of {attribution.Replicates(replicates, withRivals)}.";
}
