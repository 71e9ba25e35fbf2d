using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;

namespace Exceed.Reporting.Weighing;

/// <summary>compare.csv: a row for each site, and then the combined ones.</summary>
internal static class ComparisonTable
{
    private static readonly Quantity[] OfExtremes =
    [
        Quantity.ReturnPeriod,
        Quantity.ProbabilityRatio,
        Quantity.IntensityChange,
        Quantity.Sigma,
        Quantity.Xi,
    ];

    private static readonly Quantity[] OfOwnEvent =
    [
        Quantity.Headline,
        Quantity.Headline.Low,
        Quantity.Headline.High,
        .. Quantity.Published(Part.Budget),
    ];

    public static byte[] Of(Comparison comparison)
    {
        // Everywhere else an end is of a 90% range, so these say that they are not.
        static string[] Names(Quantity quantity) => [quantity.Name, $"{quantity.Low}_95", $"{quantity.High}_95"];

        string[] headings =
        [
            "name",
            "kind",
            "used",
            "level",
            .. OfExtremes.SelectMany(Names),
            "sigma_grade",
            "xi_grade",
            "verdict",
            .. Csv.Headings(OfOwnEvent),
        ];
        IEnumerable<string[]> pooled = SynthesisView.PooledNames.Select(
            (name, i) => PooledRow(name, comparison.Ratio.Pooled[i], comparison.Intensity.Pooled[i])
        );
        return Csv.Of(headings, [.. comparison.Sites.Select(Row), .. pooled], comparison.Synthetic);
    }

    public static string NameOf(FitGrade? grade) => $"{grade}".ToLowerInvariant();

    private static string[] Row(ComparedSite site) =>
        [
            Csv.Text(site.Name),
            SynthesisView.NameOf(site.Kind),
            site.IsUsed ? "true" : "false",
            Csv.Number(site.Level),
            .. OfExtremes.SelectMany(quantity => Cells(Estimate95.Of(site.Range95, quantity))),
            NameOf(site.Grades?.Sigma),
            NameOf(site.Grades?.Xi),
            site.Summary.Verdict ?? "",
            .. Csv.Cells(site.Soil.With(site.Summary.Budget), OfOwnEvent),
        ];

    private static string[] PooledRow(string name, Estimate95? ratio, Estimate95? intensity)
    {
        Estimate95? Of(Quantity quantity) =>
            quantity == Quantity.ProbabilityRatio ? ratio
            : quantity == Quantity.IntensityChange ? intensity
            : null;

        string[] gradesAndVerdict = ["", "", ""];
        return
        [
            name,
            "combined",
            "",
            "",
            .. OfExtremes.Select(Of).SelectMany(Cells),
            .. gradesAndVerdict,
            .. Csv.Cells(Outcome.None, OfOwnEvent),
        ];
    }

    private static string[] Cells(Estimate95? estimate) =>
        estimate is null
            ? ["", "", ""]
            : [Csv.Unbounded(estimate.Value), Csv.Unbounded(estimate.Low), Csv.Unbounded(estimate.High)];
}
