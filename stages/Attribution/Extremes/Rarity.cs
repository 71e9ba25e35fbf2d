using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Extremes;

internal enum Estimator
{
    Bayesian,
    Standard,
}

/// <summary>One season's most extreme value, and its global temperature.</summary>
internal sealed record AnnualExtreme(int Year, double Value, double Climate);

/// <summary>Which level is asked about, and in which climates.</summary>
/// <param name="Year">The event's.</param>
/// <param name="Climates">The event's own, and then any warmer ones.</param>
/// <param name="Sign">1 for a level that is exceeded, and −1 for a cold one.</param>
internal sealed record RarityQuestion(int Year, double Level, double[] Climates, double Reference, int Sign = 1);

/// <summary>How rare an event is, and how global warming has changed that.</summary>
/// <param name="Numbers">By the chosen estimator, with the curves of return levels.</param>
/// <param name="Range95">The same with 95% ranges, which the field quotes and a synthesis takes.</param>
/// <param name="Standard">By the field's estimator.</param>
/// <param name="WithoutEvent">By the chosen one, with the event's season left out of the fit.</param>
internal sealed record Rarity(
    AnnualExtreme[] Extremes,
    RarityQuestion Question,
    Estimator Estimator,
    Outcome Numbers,
    Outcome Range95,
    Outcome Standard,
    Outcome WithoutEvent
)
{
    // Enough for a band in a figure.
    private const int DrawsOfCurves = 2048;

    private static readonly double[] Periods = [1.1, 1.5, 2, 3, 5, 10, 20, 50, 100, 300, 1000, 3000, 10_000];

    /// <summary>Why these seasons cannot tell, to follow "because"; null if they can.</summary>
    public static string? Obstacle(AnnualExtreme[] extremes)
    {
        if (extremes.Length < GlobalTemperature.FewestSeasons)
            return $"the record has {extremes.Length} whole seasons, and {GlobalTemperature.FewestSeasons} are needed";

        double[] climates = Array.ConvertAll(extremes, season => season.Climate);
        if (!GlobalTemperature.Changes(climates) || climates.Distinct().Count() < GlobalTemperature.FewestSeasons / 4)
            return "the global temperature hardly changed over the record";

        // A sensor's ceiling gives such a record.
        int ties = extremes.CountBy(season => season.Value).Max(value => value.Value);
        bool isOnLine =
            Math.Abs(Statistics.Correlation(climates, [.. extremes.Select(season => season.Value)])) > 1 - 1e-9;
        return 2 * ties > extremes.Length || isOnLine ? "the seasons' extremes hardly scatter" : null;
    }

    /// <exception cref="AttributionException">There is an <see cref="Obstacle"/>.</exception>
    public static Rarity Of(
        AnnualExtreme[] extremes,
        RarityQuestion question,
        Estimator estimator,
        ParallelOptions threads
    )
    {
        if (Obstacle(extremes) is string obstacle)
            throw new AttributionException($"No return period can be given, because {obstacle}.");

        PlausibleLaws Fit(Estimator by, AnnualExtreme[] seasons) => Rarity.Fit(seasons, question.Sign, by, threads);

        PlausibleLaws chosen = Fit(estimator, extremes);
        PlausibleLaws standard = estimator == Estimator.Standard ? chosen : Fit(Estimator.Standard, extremes);
        PlausibleLaws withoutEvent = Fit(estimator, Array.FindAll(extremes, season => season.Year != question.Year));
        RarityQuestion now = question with { Climates = question.Climates[..1] };
        return new Rarity(
            extremes,
            question,
            estimator,
            Numbers: Answers(chosen, question).With(Curves(chosen.Thinned(DrawsOfCurves), question)),
            Range95: Answers(chosen, now, coverage: 0.95),
            Standard: Answers(standard, question),
            WithoutEvent: Answers(withoutEvent, now)
        );
    }

    /// <summary>The laws of the values times the sign.</summary>
    public static PlausibleLaws Fit(AnnualExtreme[] seasons, int sign, Estimator estimator, ParallelOptions threads)
    {
        double[] values = Array.ConvertAll(seasons, season => sign * season.Value);
        double[] climates = Array.ConvertAll(seasons, season => season.Climate);
        return estimator == Estimator.Standard
            ? StandardFit.Of(values, climates, threads)
            : Posterior.Of(values, climates);
    }

    /// <param name="laws">Of the values times the question's sign. The answers are of the values themselves.</param>
    public static Outcome Answers(PlausibleLaws laws, RarityQuestion question, double coverage = 0.9)
    {
        (_, double level, double[] climates, double reference, int sign) = question;
        level *= sign;
        Outcome Of(Quantity quantity, double[] along, Func<Gev, double, double> answer) =>
            Ranged(laws, quantity, along, answer, coverage);

        Outcome[] answers =
        [
            Of(Quantity.ReturnPeriod, climates, (law, climate) => 1 / law.Exceedance(level, climate)),
            Of(Quantity.ProbabilityRatio, climates, (law, climate) => law.ProbabilityRatio(level, climate, reference)),
            Of(Quantity.IntensityChange, climates, (law, climate) => sign * law.Alpha * (climate - reference)),
            Of(Quantity.Mu0, [0], (law, _) => sign * law.Mu0),
            Of(Quantity.Sigma, [0], (law, _) => law.Sigma),
            Of(Quantity.Xi, [0], (law, _) => law.Xi),
            Of(Quantity.Alpha, [0], (law, _) => sign * law.Alpha),
        ];
        var asked = new Outcome
        {
            [Quantity.Impossible] = laws.ShareWhere(law => law.Exceedance(level, reference) == 0),
        };
        return answers.Aggregate(asked.With(Quantity.Climate, climates), (all, one) => all.With(one));
    }

    private static Outcome Curves(PlausibleLaws laws, RarityQuestion question)
    {
        Outcome In(double climate, Quantity curve) =>
            Ranged(
                laws,
                curve,
                Periods,
                (law, period) => question.Sign * law.ReturnLevel(period, climate),
                coverage: 0.9
            );

        return In(question.Climates[0], Quantity.ReturnLevel)
            .With(In(question.Reference, Quantity.ReferenceLevel))
            .With(Quantity.Period, Periods);
    }

    private static Outcome Ranged(
        PlausibleLaws laws,
        Quantity quantity,
        double[] along,
        Func<Gev, double, double> answer,
        double coverage
    )
    {
        (double Estimate, Interval Range)[] found = Array.ConvertAll(along, at =>
            laws.Of(law => answer(law, at), coverage)
        );
        return Outcome
            .None.With(quantity, Array.ConvertAll(found, one => one.Estimate))
            .With(quantity, Array.ConvertAll(found, one => one.Range));
    }
}
