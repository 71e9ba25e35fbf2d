using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Pages;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Weighing;

/// <summary>A <see cref="Comparison"/> for the terminal, and as a page, a table and a figure.</summary>
internal sealed class ComparisonReport(Comparison comparison)
{
    /// <summary>Of the folder and of every file. No file of a site has it, so a site of this name can share the folder.</summary>
    public const string Name = "compare";

    private static readonly (string Heading, Quantity Part)[] BudgetParts =
    [
        ("Anomaly", Quantity.BudgetAnomaly),
        ("Warming, directly", Quantity.ClimateDirect),
        ("Warming, through the soil", Quantity.ClimateThroughSoil),
        ("Circulation", Quantity.BudgetCirculation),
        ("Soil", Quantity.BudgetSoil),
        ("Unexplained", Quantity.Unexplained),
    ];

    private readonly ComparedSite[] sites = comparison.Sites;

    private string Title => MarkedTitle(comparison.Title, comparison.Synthetic);

    private string IntensityName => Labelled("Change of intensity", comparison.Units);

    private string Asking => Array.Exists(sites, site => site.Grades is not null) ? comparison.HowModelsAreAsked : "";

    private string[] AnswerHeadings => ["Site", "Kind", "Return period (years)", "Probability ratio", IntensityName];

    private string[] FitHeadings =>
        ["Site", Labelled("Level", comparison.Units), Labelled("Scale σ", comparison.Units), "Shape ξ"];

    private string[] SoilHeadings =>
        [
            "Site",
            Labelled(Capitalised(SiteSummary.ShiftNameOf(sites.Select(site => site.Summary))), comparison.Units),
            "Verdict",
        ];

    public string Describe() =>
        $"""
            {Title}
            {comparison.Finding}

            {$"Ranges are of 95%. {Asking}".TrimEnd()}
            {TextTable.Align([AnswerHeadings, .. AnswerRows()])}

            {TextTable.Align([FitHeadings, .. sites.Select(FitRow)])}

            The soil's effect on each site's own event, with 90% ranges:
            {TextTable.Align([SoilHeadings, .. sites.Select(SoilRow)])}
            """;

    public Dictionary<string, byte[]> Files(ParallelOptions threads)
    {
        var text = new FigureText(comparison.Title, [comparison.Finding], comparison.Synthetic)
        {
            Notes = [SynthesisView.Key],
        };
        ForestPlot[] plots = [comparison.Ratio.Plot("Probability ratio"), comparison.Intensity.Plot(IntensityName)];
        Dictionary<string, byte[]> files = ForestPlot
            .Render(plots, text, threads)
            .ToDictionary(format => $"{Name}.{format.Key}", format => format.Value);
        files[$"{Name}.csv"] = ComparisonTable.Of(comparison);
        files[$"{Name}.html"] = Document.Of(Title, Body());
        return files;
    }

    private Html Body() =>
        $"""
            {Document.MadeUpNotice(comparison.Synthetic)}
            <p class="answer">{comparison.Finding}</p>
            {Document.Notices(comparison.Warnings)}
            <h2>What global warming did</h2>
            {Document.Table($"Ranges are of 95%. {Asking}", AnswerHeadings, AnswerRows(), numbers: true)}
            <figure><div class="scrolls"><img src="{Name}.svg" style="min-width: 44rem" alt="The probability ratios and the changes of intensity of the table, as a forest plot"></div>
            <figcaption>The lines are combined as in Otto et al. (2024). Datasets share their weather, so they are averaged. Models are weighed
            by their precision, and so are the two groups.</figcaption></figure>
            <h2>The fits</h2>
            <p>A model's scale or shape is good where its estimate lies in the observed range, reasonable where the two ranges overlap,
            and otherwise bad. A model with a bad one is left out. Its seasonal cycle, its spatial pattern and its soil are not tested.</p>
            {Document.Table("Ranges are of 95%.", FitHeadings, sites.Select(FitRow), numbers: true)}
            <h2>Each site's own event</h2>
            <p>These numbers are not combined, since a model's own event is not the observed one.
            {SiteSummary.WhichShift([.. sites.Select(site => site.Summary)])}</p>
            {Document.Table("The soil's effect, with 90% ranges.", SoilHeadings, sites.Select(SoilRow), numbers: true)}
            {Document.Table(
                $"{Labelled("The budget", comparison.Units)}, with 90% ranges.",
                ["Site", .. BudgetParts.Select(part => part.Heading)],
                sites.Select(BudgetRow),
                numbers: true
            )}
            {Document.List(
                sites.Select(site =>
                    $"{site.Name}: {site.Summary.Title}. {string.Join(' ', site.Summary.Question.Sentences)}"
                )
            )}
            """;

    private IEnumerable<string[]> AnswerRows()
    {
        foreach (ComparedSite site in sites)
        {
            yield return
            [
                site.Name,
                SynthesisView.NameOf(site.Kind) + (site.IsUsed ? "" : ", left out"),
                Cell(site.Range95, Quantity.ReturnPeriod, RarityWording.Size),
                Cell(site.Range95, Quantity.ProbabilityRatio, RarityWording.Size),
                Cell(site.Range95, Quantity.IntensityChange),
            ];
        }

        foreach ((int i, string name) in SynthesisView.PooledNames.Index())
        {
            string ratio = comparison.Ratio.Cell(comparison.Ratio.Pooled[i]);
            string intensity = comparison.Intensity.Cell(comparison.Intensity.Pooled[i]);
            yield return [name, "combined", "", ratio, intensity];
        }
    }

    private static string[] FitRow(ComparedSite site)
    {
        string Graded(Quantity parameter, FitGrade? grade) =>
            Cell(site.Range95, parameter) + (grade is null ? "" : $": {ComparisonTable.NameOf(grade)}");

        return
        [
            site.Name,
            OrDash(Round(site.Level, digits: 3)),
            Graded(Quantity.Sigma, site.Grades?.Sigma),
            Graded(Quantity.Xi, site.Grades?.Xi),
        ];
    }

    private static string[] SoilRow(ComparedSite site) =>
        [
            site.Name,
            site.Summary.IsWithheld ? Withheld : Cell(site.Soil, Quantity.Headline),
            site.Summary.Verdict ?? "-",
        ];

    private static string[] BudgetRow(ComparedSite site) =>
        [site.Name, .. BudgetParts.Select(part => Cell(site.Summary.Budget, part.Part))];

    private static string Cell(Outcome numbers, Quantity quantity, Func<double, string>? format = null)
    {
        if (double.IsNaN(numbers[quantity]))
            return "-";
        format ??= value => Round(value);
        Interval range = numbers.RangeOf(quantity);
        return format(numbers[quantity]) + (range.IsKnown ? $" ({format(range.Low)} to {format(range.High)})" : "");
    }
}
