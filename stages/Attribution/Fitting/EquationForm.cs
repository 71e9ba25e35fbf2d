using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>A component to be fitted: its driver, and how much of e(h) it uses.</summary>
internal sealed record Term(int Driver, int Width);

/// <summary>The terms of one regression, from which <see cref="LeastSquares"/> makes an equation.</summary>
/// <param name="State">Which of the record's variables the equation is for.</param>
/// <param name="RelaxationWidth">How much of e(h) θ uses.</param>
/// <param name="SigmaBySlot">Each time of day has its own σ.</param>
internal sealed record EquationForm(int State, int RelaxationWidth, Term[] Terms, bool SigmaBySlot)
{
    /// <summary>Without a calendar there are no daily or seasonal terms, but only an intercept.</summary>
    public bool HasCalendar { get; init; } = true;

    public double Smoothing { get; init; }

    /// <summary>The modifier of each interaction, which uses as much of e(h) as θ does.</summary>
    public int[] Modifiers { get; init; } = [];

    public bool Instrumented { get; init; }

    /// <summary>A trend uses as much of e(h) as θ does.</summary>
    public bool HasTrend { get; init; }

    public int DailyTerms(int stepsPerDay) => HasCalendar ? Harmonics.DailyWidth(stepsPerDay) : 1;

    public int SeasonalTerms => HasCalendar ? Features.SeasonalCount : 0;

    public int Coefficients(int knots, int stepsPerDay) =>
        RelaxationWidth * (1 + Modifiers.Length + (HasTrend ? 1 : 0))
        + Terms.Sum(term => term.Width * (knots - 1))
        + DailyTerms(stepsPerDay)
        + SeasonalTerms;
}
