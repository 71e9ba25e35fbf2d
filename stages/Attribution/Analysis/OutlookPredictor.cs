using System.Collections.Concurrent;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Makes the outlook for a past window, and the prediction of climatology, both without that window's fold. Threads may
/// share one.
/// </summary>
internal sealed class OutlookPredictor(
    Increments folds,
    KnotPlacement placement,
    ModelForm form,
    HindcastPlan plan,
    CancellationToken cancellation
)
{
    // Each costs a block of paths in every case, so a long baseline lends only some.
    private const int MostDonors = 50;

    private readonly MediatorFit[] mediators = MediatorFit.Of(
        folds,
        placement.Place(form)[Record.SourceIndex],
        form.Parts
    );

    private readonly ConcurrentDictionary<int, double[]> seasonMeans = new();

    /// <returns>Cases that are not finite, if too few seasons can lend their controls.</returns>
    public (HindcastCase Outlook, HindcastCase Climatology) Predict(
        Window window,
        int fold,
        Model model,
        Colouring colouring
    )
    {
        Record rows = window.Rows;
        double observed = plan.Event.StatisticOf(rows.Target, rows.StepsPerDay);
        bool IsLeftOut(int year) =>
            Array.IndexOf(folds.Years, year) is int index and >= 0 && folds.SeasonOf(index) == fold;
        double[] usual =
        [
            .. Analogues.Statistics(plan.Event, folds.Baseline, rows, start =>
                IsLeftOut(folds.Season.YearOf(start)!.Value)
            ),
        ];
        HindcastCase climatology = ByClimatology(usual, rows.Times[0], observed);

        double[] MeansOf(int year) =>
            seasonMeans.GetOrAdd(year, _ => Donor.MeansOf(folds.Baseline, folds.Season, year));
        Donor[] donors =
        [
            .. Donor.For(rows, folds.Baseline, folds.Season, MeansOf).Where(donor => !IsLeftOut(donor.Year)),
        ];
        int every = (donors.Length + MostDonors - 1) / MostDonors;
        if (donors.Length < 2)
            return (climatology with { Predicted = double.NaN }, climatology);

        Record normals = rows.With(Record.SourceIndex, MeanSource(donors, rows));
        var outlook = new Scenario(window, normals, plan.Bounds, Thresholds: [])
        {
            Event = plan.Event,
            Donors = [.. donors.Where((_, i) => i % every == 0)],
        };
        model = model with
        {
            Mediators = Array.ConvertAll(mediators, mediator => mediator.Fit(season => season == fold ? 0 : 1)),
        };
        var stream = new RandomStream(plan.Seed, Purpose.Hindcast, rows.Times[0].DayNumber);
        NoiseLaw noise = outlook.NoiseOf(model, stream, colouring);
        Prediction prediction = Simulator.PredictOutlook(model, outlook, plan.Paths, noise, cancellation);
        return (Predictor.Score(prediction, rows.Times[0], observed), climatology);
    }

    // Where no donor has one, the source is taken to stay as it starts.
    private static double[] MeanSource(Donor[] donors, Record rows) =>
        [
            .. rows.Times.Select(
                (_, row) =>
                    donors
                        .Select(donor => donor.Rows.Source[row])
                        .Where(double.IsFinite)
                        .DefaultIfEmpty(rows.Source[0])
                        .Average()
            ),
        ];

    // The CRPS of an ensemble is mean |x − observed| less half the mean distance between its members.
    private static HindcastCase ByClimatology(double[] members, CalendarTime start, double observed)
    {
        Array.Sort(members);
        int count = members.Length;
        double error = members.Sum(member => Math.Abs(member - observed)) / count;
        double halfDistance =
            members.Select((member, rank) => (2 * rank - count + 1) * member).Sum() / (count * (count - 1.0));
        return new HindcastCase(
            start,
            observed,
            Predicted: Statistics.Mean(members),
            Spread: Math.Sqrt(Statistics.Variance(members)),
            Pit: (double)members.Count(member => member < observed) / count,
            SourcePit: double.NaN,
            Crps: error - halfDistance
        );
    }
}
