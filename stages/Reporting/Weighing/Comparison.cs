using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Weighing;

/// <summary>Datasets and models that were asked about one observed event, and what they say together.</summary>
internal sealed class Comparison
{
    /// <param name="sites">They ask one question, and some observations have an answer.</param>
    public Comparison(ComparedSite[] sites, ParallelOptions threads)
    {
        Rarity[] datasets =
        [
            .. sites.Where(site => site.Kind == EvidenceKind.Observations).Select(site => site.Own).OfType<Rarity>(),
        ];
        Event = ObservedEvent.Of(datasets);
        ComparedSite Asked(ComparedSite site)
        {
            if (site is not { Kind: EvidenceKind.Model, Own: { } model })
                return site;
            (double level, Outcome answers) = Event.PutTo(model, threads);
            var grades = ModelGrades.Of(answers, Array.ConvertAll(datasets, dataset => dataset.Range95));
            return site with { Level = level, Range95 = answers, Grades = grades };
        }

        Sites = [.. sites.OrderBy(site => site.Kind).Select(Asked)];
        Ratio = Weigh(Quantity.ProbabilityRatio);
        Intensity = Weigh(Quantity.IntensityChange);
    }

    public ObservedEvent Event { get; }

    /// <summary>The observations come first.</summary>
    public ComparedSite[] Sites { get; }

    public SynthesisView Ratio { get; }

    public SynthesisView Intensity { get; }

    public string Units => Sites[0].Summary.Units;

    public bool Synthetic => Array.Exists(Sites, site => site.Summary.Synthetic);

    public string Title => $"Lines of evidence on the event of {Event.Year}";

    public string Finding
    {
        get
        {
            string Sentence(string name, SynthesisView view, string units) =>
                view.Synthesis is { } synthesis
                    ? $"The {name} is {view.Quoted(synthesis.Combined, units)}."
                    : $"No combined {name} is given.";

            string used = Listed(Sites.Where(site => site.IsUsed).Select(site => site.Name));
            string climates =
                $"the climate of {Event.Year} ({Event.Climate:0.00} °C) with {RarityWording.ReferenceName(Event.Reference)}";
            return $"The synthesis rests on {used}, and compares {climates}. "
                + $"{Sentence("probability ratio", Ratio, "")} {Sentence("change of intensity", Intensity, Units)}";
        }
    }

    public string HowModelsAreAsked =>
        $"Each model is asked about its own level of a return period of {Wording.Ratio(Event.AskedPeriod)} years in the observed event's climate.";

    /// <summary>What was left out, and what the numbers would be misread without.</summary>
    public string[] Warnings => [.. Sites.SelectMany(WarningsOn), .. WarningsOnAll()];

    private IEnumerable<string> WarningsOn(ComparedSite site)
    {
        if (site.Own is null)
            yield return $"{site.Name} is left out, since it has no return period. {site.Summary.ClimateLacking}".TrimEnd();
        if (site is not { Grades: { } grades, Own: { } model })
            yield break;

        if (grades.IsBad)
        {
            string parameter = grades.Sigma == FitGrade.Bad ? "scale σ" : "shape ξ";
            yield return $"{site.Name} is left out, since the range of its {parameter} lies wholly outside the observed one.";
        }
        if (site.FollowsObservedClimate)
            yield return $"{site.Name} is a model, and follows the observed global temperature. That suits only a run that was driven by observations.";

        double[] climates = Array.ConvertAll(model.Extremes, season => season.Climate);
        if (Event.Climate < climates.Min() || Event.Climate > climates.Max())
            yield return $"{site.Name} has climates from {climates.Min():0.00} to {climates.Max():0.00} °C, so its fit is extrapolated to the observed event's.";
    }

    private IEnumerable<string> WarningsOnAll()
    {
        if (Event.AskedPeriod != Event.Period && Array.Exists(Sites, site => site.Grades is not null))
            yield return $"The observed return period is too {(Event.Period > Event.AskedPeriod ? "long" : "short")} to name a level. {HowModelsAreAsked}";
        if (!Array.Exists(Sites, site => site is { Kind: EvidenceKind.Model, IsUsed: true }))
            yield return "No model enters the synthesis, which is therefore of the observations alone.";

        (Quantity, string)[] combined =
        [
            (Quantity.ProbabilityRatio, "probability ratios"),
            (Quantity.IntensityChange, "changes of intensity"),
        ];
        foreach ((Quantity quantity, string name) in combined)
        {
            EvidenceLine[] lines = LinesOn(quantity, used: true);
            if (Synthesis.Obstacle(lines, quantity == Quantity.ProbabilityRatio) is (int at, string reason))
                yield return $"The {name} are not combined. That of {lines[at].Name} cannot be weighed, because {reason}.";
        }
    }

    private EvidenceLine[] LinesOn(Quantity quantity, bool used) =>
        [.. from site in Sites where site.Own is not null && site.IsUsed == used select site.LineOn(quantity)];

    // To drop only the line that cannot be weighed would drop the strongest, so then none is combined.
    private SynthesisView Weigh(Quantity quantity)
    {
        bool areRatios = quantity == Quantity.ProbabilityRatio;
        EvidenceLine[] lines = LinesOn(quantity, used: true);
        Synthesis? synthesis = Synthesis.Obstacle(lines, areRatios) is null ? Synthesis.Of(lines, areRatios) : null;
        return new SynthesisView(lines, synthesis, areRatios) { LeftOut = LinesOn(quantity, used: false) };
    }
}
