using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;
using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Two attempts to refute a finding with the record itself. The target's equation is fitted again to another source, and the
/// event is attributed with it. The source of other seasons cannot have acted, so what it finds is false. That of some days
/// before cannot have been dried by the day's heat, so an effect that vanishes with it is false too.
/// </summary>
internal sealed class OtherSources(
    Increments increments,
    Model model,
    Scenario scenario,
    long seed,
    ParallelOptions threads
)
{
    public const int DaysBefore = 3;

    private const int MostShuffles = 4;

    // Only the warming is wanted, and only roughly.
    private const int Paths = 1000;

    private readonly PlausibleMeans plausible = new(increments, scenario.Window);

    /// <returns>The mean warming under each shuffle that could be fitted.</returns>
    public double[] Shuffles()
    {
        int seasons = increments.Years.Length;
        int shuffles = Math.Min(MostShuffles, seasons - 1);
        IEnumerable<Outcome> outcomes = Enumerable
            .Range(1, shuffles)
            .Select(shuffle => OutcomeOf(TryFit(Shifted(shuffle * seasons / (shuffles + 1)))));
        return [.. outcomes.Select(outcome => outcome[Quantity.Warming]).Where(double.IsFinite)];
    }

    public Outcome Findings(double[] shuffled)
    {
        double Headline(Model? fitted) => HeadlineWarming.Of(model.Parts.IsPaper, OutcomeOf(fitted)).Warming;

        // Shuffles scatter by chance, which the range has. Only what all but one of them share is a fault of the method.
        double own = Headline(model);
        double[] shares = [.. shuffled.Select(warming => warming / own).Order()];
        return new Outcome
        {
            [Quantity.FalseWarming] = shuffled.Select(Math.Abs).Median(),
            [Quantity.ShuffledShare] = shares is [_, double second, _, ..] ? second : double.NaN,
            [Quantity.EarlierShare] = Headline(TryFit(Earlier())) / own,
            [Quantity.SourcePersistence] = Persistence(),
        };
    }

    private Outcome OutcomeOf(Model? refit)
    {
        if (refit is null)
            return Outcome.None;

        // The source keeps its own equation, so that it takes the same kind of course through the event.
        Model placebo = refit with { Source = model.Source, SourceNoise = model.SourceNoise };
        var stream = new RandomStream(seed, Purpose.BootstrapPaths);
        Outcome? outcome = Simulator.Outcome(placebo, scenario with { Thresholds = [] }, Paths, stream, threads);
        return outcome is not null && plausible.Hold(outcome) ? outcome : Outcome.None;
    }

    // The correlation of the source's anomaly with that of some days before: the share of a true effect that it should find.
    private double Persistence()
    {
        double[] source = increments.Drivers[Record.SourceIndex];
        var sums = new double[367];
        var counts = new int[367];
        foreach ((short day, double value) in increments.DaysOfYear.Zip(source))
            (sums[day], counts[day]) = (sums[day] + value, counts[day] + 1);

        double[] anomalies = [.. source.Zip(increments.DaysOfYear, (value, day) => value - sums[day] / counts[day])];
        int lag = DaysBefore * increments.StepsPerDay;
        return new Autocorrelation(increments, lag + 1).Of(anomalies)[lag];
    }

    private Record Earlier()
    {
        Record baseline = increments.Baseline;
        int lag = DaysBefore * increments.StepsPerDay;
        double SourceBefore(CalendarTime time, int row)
        {
            CalendarTime then = time.AddDays(-DaysBefore);
            int? earlier = row >= lag && baseline.Times[row - lag] == then ? row - lag : baseline.RowAt(then);
            return earlier is int found ? baseline.Source[found] : double.NaN;
        }
        return baseline.With(Record.SourceIndex, [.. baseline.Times.Select(SourceBefore)]);
    }

    // Each season takes the source of the one so many places on, and the last ones take those of the first.
    private Record Shifted(int places)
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

    private Model? TryFit(Record baseline)
    {
        try
        {
            var other = new Increments(baseline, increments.Season);
            var form = ModelForm.Of(model);
            FitChecks.RequireEnoughData(other, form);
            return new Fitter(other, new KnotPlacement(other), form, scenario.Window.Steps)
            {
                Lender = model,
            }.FitWhole();
        }
        catch (AttributionException)
        {
            return null;
        }
    }
}
