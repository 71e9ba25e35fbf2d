using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>How outlooks for past seasons did against climatology, by the continuous ranked probability score.</summary>
/// <param name="Skill">1 − the outlooks' score over climatology's: 0 for no gain, and 1 for no error.</param>
/// <param name="Range">Of the skill, over resampled seasons.</param>
internal sealed record OutlookSkill(HindcastScores Climatology, double Skill, Interval Range)
{
    private const int Resamples = 1000;

    /// <returns>Null unless the hindcasts are of outlooks.</returns>
    public static OutlookSkill? Of(Hindcast hindcast)
    {
        if (hindcast.Climatology.Length == 0)
            return null;
        static double[] BySeason(HindcastCase[] cases) =>
            [.. cases.GroupBy(one => one.Season, (_, own) => own.Sum(one => one.Crps))];
        double[] ofOutlooks = BySeason(hindcast.Full);
        double[] ofClimatology = BySeason(hindcast.Climatology);
        double SkillUnder(double[] weights) =>
            1 - VectorMath.Dot(weights, ofOutlooks) / VectorMath.Dot(weights, ofClimatology);
        double Resampled(int draw) =>
            SkillUnder(SeasonWeights.Draw(Weighting.Resample, ofOutlooks.Length, seed: 0, draw));
        return new OutlookSkill(
            HindcastScores.Of(hindcast.Climatology, hindcast.LeftOut, hindcast.Failed),
            Skill: 1 - ofOutlooks.Sum() / ofClimatology.Sum(),
            Interval.Of([.. Enumerable.Range(0, Resamples).Select(Resampled)])
        );
    }
}
