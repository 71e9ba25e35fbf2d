using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Statements;

/// <summary>
/// Takes out of the findings every number that is not known, before any table, sentence or figure can see it. What is
/// taken out is NaN.
/// </summary>
internal static class Disclosure
{
    public static Findings Of(Findings found)
    {
        Verdict verdict = found.Verdict;
        return verdict.Withholds(found.Parts)
            ? Withheld(found) with
            {
                Verdict = verdict.WithGravestOnly(),
            }
            : Resolved(found) with
            {
                Verdict = verdict,
            };
    }

    private static Findings Resolved(Findings found)
    {
        Resolution resolution = found.Resolution;
        Outcome[] rows = Array.ConvertAll(found.Exceedances, row => found.Parts.Feedback ? WithoutRefuted(row) : row);
        Outcome numbers = found.Numbers.WithRows(rows.Select(resolution.Row));

        // A rival's move is given as a factor on the ratio, so both ratios must be resolved.
        double Move(double factor, int i) =>
            double.IsNaN(resolution.Ratio(numbers[Quantity.RiskRatio, i] * factor, rows[i])) ? double.NaN : factor;

        Rival Moved(Rival rival) =>
            rival with
            {
                Moves = rival.Moves.With(Quantity.RiskRatio, [.. rival.Moves.Along(Quantity.RiskRatio).Select(Move)]),
            };

        return found with
        {
            AsComputed = found.Numbers,
            Numbers = numbers,
            Rivals = Array.ConvertAll(found.Rivals, Moved),
            PaperAnswer = found.PaperAnswer?.WithRows(found.PaperAnswer.Rows.Select(resolution.Row)),
        };
    }

    // Under feedback a count replaces a formula that it refutes, unless it is zero. Then the world is just too rare.
    private static Outcome WithoutRefuted(Outcome row)
    {
        double Checked(Quantity formula, Quantity counted) =>
            row[counted] == 0 && Counting.Excess(row[formula], 0, row[Quantity.Paths]) > 1 ? 0 : row[formula];

        return new Outcome(row)
        {
            [Quantity.PFactual] = Checked(Quantity.PFactual, Quantity.PFactualCounted),
            [Quantity.PCounterfactual] = Checked(Quantity.PCounterfactual, Quantity.PCounterfactualCounted),
        };
    }

    // What stays is what was observed, the fit's diagnostics, and the factual prediction that the hindcasts test.
    private static Findings Withheld(Findings found) =>
        found with
        {
            IsWithheld = true,
            Numbers = found.Numbers.Only(quantity => quantity.IsFactual),
            Effects = Array.ConvertAll(found.Effects, driver => driver with { Effect = double.NaN }),
            Rivals = [],
            PaperAnswer = found.PaperAnswer is null ? null : Outcome.None,
            Fan = Array.ConvertAll(found.Fan, step => step with { Counterfactual = Unknown(step.Counterfactual) }),
            Response = [],
        };

    private static double[] Unknown(double[] values) => Array.ConvertAll(values, _ => double.NaN);
}
