using Exceed.Attribution.Fitting;

namespace Exceed.Attribution.Questions;

/// <summary>What a counterfactual needs of a fit.</summary>
/// <param name="OtherTail">The same fit under the tail rule that was not chosen.</param>
/// <param name="Ranges">Of each variable in the baseline, in the record's order.</param>
internal sealed record FittedModels(Model Model, Model OtherTail, DriverRange[] Ranges)
{
    public static FittedModels Of(BaselineFit fit) => new(fit.Model, fit.OtherTail, fit.Ranges);
}
