using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Figures;

/// <summary>What axes call a question's variables: each by its own name and units, and never by its role.</summary>
internal sealed class AxisNames(QuestionDescription question)
{
    /// <summary>"Daily maximum air temperature (°C)".</summary>
    public string Target => Of("target");

    public string Source => Of("source");

    /// <summary>"Threshold of air temperature (°C)".</summary>
    public string Threshold => OfTarget("Threshold of");

    /// <summary>Of an axis whose ticks are days.</summary>
    public static string Dates(CalendarTime origin) => $"Date in {origin:yyyy} (UTC)";

    /// <summary>A variable with its units. A column's own name keeps its case.</summary>
    public string Of(string role)
    {
        bool isColumn = question.Data.Any(use => use.Role == role && use.Meaning == use.Variable);
        string name = isColumn ? Variable(role) : Wording.Capitalised(Variable(role));
        return Wording.Labelled(name, question.UnitsOf(role));
    }

    /// <summary>Something in the target's units: "Spread of air temperature (°C)".</summary>
    public string OfTarget(string firstWords) =>
        Wording.Labelled($"{firstWords} {Variable("target")}", question.TargetUnits);

    public string OfSource(string firstWords) =>
        Wording.Labelled($"{firstWords} {Variable("source")}", question.SourceUnits);

    /// <summary>"soil moisture in the top metre".</summary>
    public string Variable(string role) =>
        string.Join(", ", question.Data.Where(use => use.Role == role).Select(use => use.Meaning).Distinct());
}
