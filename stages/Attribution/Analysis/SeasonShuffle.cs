using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// A placebo made from the record itself. Each season gets another season's source, which cannot have acted on it, and
/// the target's equation is fitted again. Whatever warming that fit finds in the event is false.
/// </summary>
internal static class SeasonShuffle
{
    private const int MostShuffles = 4;

    // Only the mean warming is wanted, and only roughly.
    private const int Paths = 1000;

    /// <returns>The warming under each shuffle that could be fitted.</returns>
    public static double[] Run(
        Increments increments,
        Model model,
        Scenario scenario,
        long seed,
        ParallelOptions threads
    )
    {
        // A control's effect is not in question when the source is shuffled.
        if (scenario.Intervention.Driver != Record.SourceIndex)
            return [];

        var plausible = new PlausibleMeans(increments, scenario.Window);
        var stream = new RandomStream(seed, Purpose.BootstrapPaths);
        int seasons = increments.Years.Length;
        int shuffles = Math.Min(MostShuffles, seasons - 1);
        List<double> warmings = [];
        for (int shuffle = 1; shuffle <= shuffles; shuffle++)
        {
            Record shuffled = Shifted(increments, shuffle * seasons / (shuffles + 1));
            if (TryFit(new Increments(shuffled, increments.Season), model, scenario.Window.Steps) is not { } refit)
                continue;

            // The source keeps its own equation, so that it takes the same kind of course through the event.
            Model placebo = refit with { Source = model.Source, SourceNoise = model.SourceNoise };
            Outcome? outcome = Simulator.Outcome(placebo, scenario with { Thresholds = [] }, Paths, stream, threads);
            if (outcome is not null && plausible.Hold(outcome))
                warmings.Add(outcome[Quantity.Warming]);
        }
        return [.. warmings];
    }

    // Each season takes the source of the one so many places on, and the last ones take those of the first.
    private static Record Shifted(Increments increments, int places)
    {
        Record baseline = increments.Baseline;
        Season season = increments.Season;
        int[] years = increments.Years;
        var source = new double[baseline.Count];
        Array.Fill(source, double.NaN);
        for (int i = 0; i < years.Length; i++)
        {
            CalendarTime opening = season.Opening(years[i], baseline.Calendar);
            TimeSpan apart = season.Opening(years[(i + places) % years.Length], baseline.Calendar) - opening;
            int end = baseline.RowFrom(season.Closing(years[i], baseline.Calendar));
            int donor = baseline.RowFrom(opening + apart);
            for (int row = baseline.RowFrom(opening); row < end; row++)
            {
                CalendarTime wanted = baseline.Times[row] + apart;
                while (donor < baseline.Count - 1 && baseline.Times[donor] < wanted)
                    donor++;
                if (baseline.Times[donor] == wanted)
                    source[row] = baseline.Source[donor];
            }
        }
        return baseline.With(Record.SourceIndex, source);
    }

    private static Model? TryFit(Increments shuffled, Model model, int steps)
    {
        try
        {
            var form = ModelForm.Of(model);
            FitChecks.RequireEnoughData(shuffled, form);
            return new Fitter(shuffled, new KnotPlacement(shuffled), form, steps).FitWhole();
        }
        catch (AttributionException)
        {
            return null;
        }
    }
}
