using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Extremes;

internal enum FitGrade
{
    /// <summary>The model's estimate lies in the observed range.</summary>
    Good,

    /// <summary>The two ranges overlap.</summary>
    Reasonable,
    Bad,
}

/// <summary>How well a model's extremes have the observed scale and shape.</summary>
internal sealed record ModelGrades(FitGrade Sigma, FitGrade Xi)
{
    public bool IsBad => Sigma == FitGrade.Bad || Xi == FitGrade.Bad;

    /// <param name="model">With 95% ranges, as are the datasets, which are pooled.</param>
    public static ModelGrades Of(Outcome model, Outcome[] datasets)
    {
        FitGrade Of(Quantity parameter) =>
            Grade(
                Estimate95.Of(model, parameter),
                Pooling.OfDatasets(Array.ConvertAll(datasets, dataset => Estimate95.Of(dataset, parameter)))
            );

        return new ModelGrades(Of(Quantity.Sigma), Of(Quantity.Xi));
    }

    private static FitGrade Grade(Estimate95 model, Estimate95 observed)
    {
        if (observed.Range.Holds(model.Value))
            return FitGrade.Good;
        return model.Low <= observed.High && observed.Low <= model.High ? FitGrade.Reasonable : FitGrade.Bad;
    }
}
