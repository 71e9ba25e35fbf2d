using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The part of the report that lists the study's quantities, at the quoted threshold.</summary>
internal static class NumbersSection
{
    public static Html Render(Findings findings)
    {
        QuestionDescription question = findings.Question;
        Outcome quoted = findings.Exceedances[findings.Headline];
        string[] Row(Quantity quantity) =>
            [
                Capitalised(question.MeaningOf(quantity)),
                Rounded(quoted[quantity], question.UnitsOf(quantity), digits: 3),
                quantity.Scale == Scale.None ? "" : Range(quoted.RangeOf(quantity), end => Round(end, digits: 3)),
            ];

        IEnumerable<Quantity> known = Quantity
            .All.Intersect(Quantity.OfEveryStudy())
            .Where(quantity => double.IsFinite(quoted[quantity]));
        return Document.Fold(
            "The numbers together",
            Document.Table(null, ["Quantity", "Value", "90% range"], known.Select(Row))
        );
    }
}
