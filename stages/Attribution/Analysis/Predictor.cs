using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Predicts one window with the full and the plain model, and scores both against what was observed. One instance
/// serves one thread.
/// </summary>
internal sealed class Predictor(HindcastPlan plan, int knots, CancellationToken cancellation)
{
    private readonly PredictionBuffers buffers = new(plan.Steps, knots, plan.Paths);

    public (HindcastCase Full, HindcastCase Plain) Predict(Window window, Model full, Model plain, Colouring colouring)
    {
        // Any reference path gives the same M_i; the observed one keeps the single-precision sums small.
        Record rows = window.Rows;
        var scenario = new Scenario(window, Normals: rows, plan.Bounds, Thresholds: []) { Event = plan.Event };
        var stream = new RandomStream(plan.Seed, Purpose.Hindcast, rows.Times[0].DayNumber);
        NoiseLaw noise = scenario.NoiseOf(full, stream, colouring);

        (Prediction ofFull, Prediction ofPlain) = Simulator.Predict(
            full,
            plain,
            scenario,
            noise,
            buffers,
            cancellation
        );

        double observed = plan.Event.StatisticOf(rows.Target, rows.StepsPerDay);
        return (Score(ofFull, rows.Times[0], observed), Score(ofPlain, rows.Times[0], observed));
    }

    public static HindcastCase Score(Prediction prediction, CalendarTime start, double observed)
    {
        IEventLaw law = prediction.Law;
        double pit = 1 - Math.Exp(law.LogBeyond(observed, +1));
        return new HindcastCase(start, observed, law.Mean, law.Spread, pit, prediction.SourcePit, law.Crps(observed));
    }
}
