using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>A <see cref="Rarity"/> in words, with what is infinite said as such.</summary>
/// <param name="units">Of the values.</param>
internal sealed class RarityWording(Rarity rarity, string units)
{
    // No record of some decades can tell one larger period or ratio from another.
    private const double Largest = 10_000;

    private readonly Outcome numbers = rarity.Numbers;

    public string[] Headings =>
        ["Climate", "Estimator", "Return period (years)", "Probability ratio", Labelled("Change of intensity", units)];

    /// <summary>"1850–1900", or "the reference climate (+0.5 °C)".</summary>
    public static string ReferenceName(double reference) =>
        reference == 0 ? "1850–1900" : $"the reference climate ({reference:+0.##;-0.##} °C)";

    public static string NameOf(Estimator estimator) => $"{estimator}".ToLowerInvariant();

    /// <summary>How rare the level is, and what global warming did to it.</summary>
    /// <param name="subject">Names the level, with a capital.</param>
    /// <param name="isTemperature">Whether its change is one of warmth.</param>
    public string Answer(string subject, bool isTemperature) => $"{HowRare(subject)} {WhatWarmingDid(isTemperature)}";

    /// <summary>The field's table, under the <see cref="Headings"/>. Ranges are of 90%.</summary>
    public IEnumerable<string[]> Table()
    {
        string chosen = rarity.Estimator == Estimator.Bayesian ? "Bayesian" : "Standard";
        string[] Row(Outcome of, int at, string fit) =>
            [
                at == 0
                    ? $"{of[Quantity.Climate]:0.00} °C, as in {rarity.Question.Year}"
                    : $"{of[Quantity.Climate, at]:0.##} °C",
                fit,
                Cell(of, Quantity.ReturnPeriod, at, Size),
                Cell(of, Quantity.ProbabilityRatio, at, Size),
                Cell(of, Quantity.IntensityChange, at, value => Round(value)),
            ];

        yield return Row(numbers, 0, chosen);
        if (Array.Exists(rarity.Extremes, season => season.Year == rarity.Question.Year))
            yield return Row(rarity.WithoutEvent, 0, $"{chosen}, without {rarity.Question.Year}");
        if (rarity.Estimator != Estimator.Standard)
            yield return Row(rarity.Standard, 0, "Standard");
        for (int at = 1; at < numbers.Length(Axis.Climate); at++)
            yield return Row(numbers, at, chosen);
    }

    /// <param name="reference">That climate's name.</param>
    public string Impossibility(string reference) =>
        $"In {Percent(numbers[Quantity.Impossible])} of the plausible fits, this level could not be reached at all in {reference}.";

    /// <summary>A period or a ratio.</summary>
    public static string Size(double value) =>
        value switch
        {
            double.PositiveInfinity => "infinite",
            > Largest => $"over {Largest:N0}",
            > 0 and < 1 / Largest => $"under 1/{Largest:N0}",
            _ => Ratio(value),
        };

    private static string Cell(Outcome of, Quantity quantity, int at, Func<double, string> format) =>
        format(of[quantity.Low, at]) == format(of[quantity.High, at])
            ? format(of[quantity, at])
            : $"{format(of[quantity, at])} ({format(of[quantity.Low, at])} to {format(of[quantity.High, at])})";

    // An end beyond the largest is open.
    private static string Between(Interval range) =>
        range switch
        {
            { Low: > Largest } or { High: < 1 / Largest } => "",
            { Low: < 1 / Largest, High: > Largest } => " (any figure is plausible)",
            { High: > Largest } => $" (90% range {Ratio(range.Low)} or more)",
            { Low: < 1 / Largest } => $" (90% range {Ratio(range.High)} or less)",
            _ => RangeText(range, Ratio),
        };

    private string HowRare(string subject)
    {
        Interval range = numbers.RangeOf(Quantity.ReturnPeriod);
        string climate = $"in the climate of {rarity.Question.Year}";
        return numbers[Quantity.ReturnPeriod] switch
        {
            double.PositiveInfinity =>
                $"{subject} lies beyond what the fitted law allows {climate}, so its return period in years is infinite{Between(range)}.",
            > Largest =>
                $"{subject} is too rare for this record to tell: {climate}, its return period is over {Largest:N0} years{Between(range)}.",
            < 1.5 => $"{subject} is reached in most years {climate}.",
            var period => $"{subject} is reached about once in {Round(period)} years {climate}{Between(range)}.",
        };
    }

    private string WhatWarmingDid(bool isTemperature)
    {
        double warmer = numbers[Quantity.Climate] - rarity.Question.Reference;
        string globe =
            $"The globe was {Math.Abs(warmer):0.0#} °C {(warmer < 0 ? "cooler" : "warmer")} than in {ReferenceName(rarity.Question.Reference)}";
        double change = numbers[Quantity.IntensityChange];
        Interval range = numbers.RangeOf(Quantity.IntensityChange);
        if (range.Holds(0))
            return $"{globe}, but this record shows no clear effect of that on such extremes: a change of {Rounded(change, units)}{RangeText(range, end => Round(end))}.";

        string moved = (isTemperature, change > 0) switch
        {
            (true, true) => "warmer",
            (true, false) => "cooler",
            (false, true) => "higher",
            (false, false) => "lower",
        };
        Interval size = change < 0 ? new Interval(-range.High, -range.Low) : range;
        return $"{globe}. That has made such extremes {Rounded(Math.Abs(change), units)} {moved}{RangeText(size, end => Round(end))}, and this level {HowLikely()}.";
    }

    private string HowLikely()
    {
        Interval range = numbers.RangeOf(Quantity.ProbabilityRatio);
        string atLeast = range.Low > Largest ? "" : $"at least {Ratio(range.Low)} times as likely, and ";
        return numbers[Quantity.ProbabilityRatio] switch
        {
            > Largest => $"{atLeast}possible where it was practically impossible",
            < 1 / Largest => $"practically impossible where it was possible{Between(range)}",
            var ratio => $"about {Ratio(ratio)} times as likely{Between(range)}",
        };
    }
}
