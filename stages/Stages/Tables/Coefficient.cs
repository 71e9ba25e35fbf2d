namespace Exceed.Stages.Tables;

/// <summary>One number of a model: a row of its table.</summary>
/// <param name="Equation">The name of the target or of the source.</param>
/// <param name="Term">
/// variable, relaxation, component, daily, seasonal, sigma, trend, warp, shape, amplitude, mediator, mediator_kept, interaction, recovery or rho.
/// </param>
/// <param name="Knot">
/// Where a component's or an amplitude's value stands, or an interaction's or a trend's centre; NaN for the other terms.
/// </param>
/// <param name="Index">
/// The harmonic; for variable its place; for sigma and amplitude the step of the day; for warp, shape and mediator the source's knot; for
/// rho the lag in steps.
/// </param>
internal sealed record Coefficient(string Equation, string Term, string Driver, double Knot, int Index, double Value);
