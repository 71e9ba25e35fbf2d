using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>Probabilities and ratios in words, where the <see cref="Resolution"/> may have left only a bound.</summary>
internal static class RatioWording
{
    public static bool IsBound(Outcome row) =>
        double.IsFinite(row[Quantity.AtLeast]) || double.IsFinite(row[Quantity.AtMost]);

    /// <summary>A risk ratio, or the bound that stands for it.</summary>
    public static string RatioOrBound(Outcome row) => OrBound(row, Ratio);

    /// <summary>The same of the fraction of attributable risk.</summary>
    public static string FractionOrBound(Outcome row) => OrBound(row, FractionOf);

    public static string FractionOf(double ratio) => Fraction(Quantity.FractionOf(ratio));

    /// <summary>Of a study that is not withheld: a probability, or the limit that it is under.</summary>
    public static string Chance(double probability, Resolution resolution, int digits = 3) =>
        double.IsNaN(probability) ? $"under {Round(resolution.LeastProbability)}" : Round(probability, digits);

    /// <summary>"a chance under 1 in 4,000, the least that this study can resolve".</summary>
    public static string TooRare(Resolution resolution) =>
        $"a chance under 1 in {Round(1 / resolution.LeastProbability)}, the least that this study can resolve";

    private static string OrBound(Outcome row, Func<double, string> format)
    {
        if (double.IsFinite(row[Quantity.AtLeast]))
            return $"at least {format(row[Quantity.AtLeast])}";
        if (double.IsFinite(row[Quantity.AtMost]))
            return $"at most {format(row[Quantity.AtMost])}";
        return format(row[Quantity.RiskRatio]);
    }
}
