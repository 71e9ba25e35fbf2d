using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <param name="Diurnal">Its effect on the target varies over the day.</param>
/// <param name="DrivesSource">It enters the source's equation too.</param>
internal sealed record ControlRole(bool Diurnal, bool DrivesSource);

/// <summary>The choices that make a model, short of its coefficients.</summary>
/// <param name="Controls">In the record's order.</param>
internal sealed record ModelForm(int Knots, TailRule Tail, ControlRole[] Controls)
{
    /// <summary>The form that a model was fitted with.</summary>
    public static ModelForm Of(Model model)
    {
        TentBasis basis = model.Target.Components[0].Basis;
        return new ModelForm(basis.Knots, basis.Tail, Array.ConvertAll(model.Target.Components[1..], control =>
            new ControlRole(Diurnal: control.Width > 1, DrivesSource: Array.Exists(model.Source.Components, other => other.Driver == control.Driver))));
    }

    public ModelForm WithOtherTail() => this with { Tail = Tail == TailRule.Linear ? TailRule.Flat : TailRule.Linear };

    /// <param name="plain">The paper's simpler model: nothing varies over the day but the daily terms.</param>
    public EquationForm Target(int stepsPerDay, bool plain = false)
    {
        int width = plain ? 1 : Harmonics.DailyWidth(stepsPerDay);
        List<Term> terms = [new(Record.SourceIndex, width)];
        for (int i = 0; i < Controls.Length; i++)
            terms.Add(new Term(Record.FirstControlIndex + i, Controls[i].Diurnal ? width : 1));
        return new EquationForm(Record.TargetIndex, width, [.. terms], SigmaBySlot: !plain);
    }

    public EquationForm Source()
    {
        List<Term> terms = [new(Record.TargetIndex, 1)];
        for (int i = 0; i < Controls.Length; i++)
        {
            if (Controls[i].DrivesSource)
                terms.Add(new Term(Record.FirstControlIndex + i, 1));
        }
        return new EquationForm(Record.SourceIndex, 1, [.. terms], SigmaBySlot: false);
    }
}

/// <summary>A component to be fitted: its driver, and how much of e(h) it uses.</summary>
internal sealed record Term(int Driver, int Width);

internal sealed record EquationForm(int State, int RelaxationWidth, Term[] Terms, bool SigmaBySlot)
{
    /// <summary>Without one there are no daily or seasonal terms, but only an intercept.</summary>
    public bool HasCalendar { get; init; } = true;

    public int DailyTerms(int stepsPerDay) => HasCalendar ? Harmonics.DailyWidth(stepsPerDay) : 1;

    public int SeasonalTerms => HasCalendar ? Features.SeasonalCount : 0;

    public int Coefficients(int knots, int stepsPerDay) => RelaxationWidth + Terms.Sum(term => term.Width * (knots - 1)) + DailyTerms(stepsPerDay) + SeasonalTerms;
}
