using Exceed.Attribution.Analysis;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Synthetic;
using static Exceed.Evidence.Interventions.MadeUpSystem;

namespace Exceed.Evidence.Interventions;

/// <summary>One estimate of the rarity or the budget, beside its truth.</summary>
/// <param name="Test">What kind of record it is of.</param>
/// <param name="Name">The quantity's.</param>
internal sealed record ClimateResult(
    string Test,
    int Record,
    string Name,
    double Truth,
    double Estimate,
    Interval Range
);

/// <summary>Tests the budget and the rarity on made-up records, with and without global warming.</summary>
internal sealed class ClimateTrial(int record, ParallelOptions threads)
{
    public const string Warming = "warming";
    public const string Steady = "steady";
    public const string Bayesian = "bayesian";
    public const string Standard = "standard";

    // A record's events share most of their errors, so there are several records with one event each.
    private const int RecordsOfBudget = 3;
    private const int RecordsOfLevel = 15;

    private static readonly int[] Years = [.. Enumerable.Range(FirstYear, LastYear - FirstYear + 1)];

    public ClimateResult[] Run() =>
        [
            .. Enumerable.Range(0, RecordsOfBudget).SelectMany(InWarmingClimate),
            .. Enumerable.Range(RecordsOfBudget, RecordsOfBudget).SelectMany(InSteadyClimate),
            .. Enumerable.Range(2 * RecordsOfBudget, RecordsOfLevel).SelectMany(OfHundredYearLevel),
        ];

    private IEnumerable<ClimateResult> InWarmingClimate(int number)
    {
        SyntheticSeason[] summers = Summers(number, Gistemp.Series.At);
        (EventFacts facts, Outcome budget) = BudgetOf(summers);
        Outcome truth = TrueBudget(summers[facts.Start.Year - FirstYear], facts);
        return truth.Quantities.Select(part => Result(Warming, part, truth[part], budget));
    }

    private IEnumerable<ClimateResult> InSteadyClimate(int number)
    {
        SyntheticSeason[] summers = Summers(number, _ => 0);
        return
        [
            Result(Steady, Quantity.BudgetClimate, truth: 0, BudgetOf(summers).Budget),
            Result(Steady, Quantity.IntensityChange, truth: 0, Ask(Posterior.Of(Extremes(summers), Climates))),
        ];
    }

    // The standard estimator's ranges would take most of the time, and are not scored.
    private IEnumerable<ClimateResult> OfHundredYearLevel(int number)
    {
        double[] extremes = Extremes(Summers(number, Gistemp.Series.At));
        double standard =
            1 / StandardFit.Best(extremes, Climates).Exceedance(MadeUpClimate.HundredYearLevel, MadeUpClimate.Today);
        return
        [
            Result(Bayesian, Quantity.ReturnPeriod, truth: 100, Ask(Posterior.Of(extremes, Climates))),
            Result(Standard, Quantity.ReturnPeriod, truth: 100, new Outcome { [Quantity.ReturnPeriod] = standard }),
        ];
    }

    private static double[] Climates => Array.ConvertAll(Years, Gistemp.Series.At);

    private static double[] Extremes(SyntheticSeason[] summers) =>
        Array.ConvertAll(summers, MadeUpClimate.HottestThreeDays);

    private static Outcome Ask(PlausibleLaws laws) =>
        Rarity.Answers(
            laws,
            new RarityQuestion(LastYear, MadeUpClimate.HundredYearLevel, [MadeUpClimate.Today], Reference: 0)
        );

    private SyntheticSeason[] Summers(int number, Func<int, double> climateIn) =>
        Array.ConvertAll(Years, year =>
            MadeUpClimate.SummerOf(seed: 500_000 + 100 * record + number, year, climateIn(year))
        );

    // Of the record's hottest spell.
    private (EventFacts Facts, Outcome Budget) BudgetOf(SyntheticSeason[] summers)
    {
        Samples Sample(string variable)
        {
            Series series = SyntheticRecord.Read(summers, [VariableName.Parse(variable)]).Series[0];
            return new Samples(variable, series.Times, series.Values);
        }

        var data = new Alignment(Sample("t2m"), Sample("swvl1"), Plain.Controls.Select(Sample));
        HotSpell spell = HotSpells.In(data, Summer, FirstYear, LastYear, count: 1)[0];
        var asked = new QuestionSpec(Question.Paper(SoilBounds), new ThresholdRule([]), Seed: 0);
        var spec = StudySpec.Of(
            new BaselineSpec(Summer, FirstYear, LastYear, Preset.Extended),
            Plain.Form.Controls,
            airAloft: [Record.FirstControlIndex],
            asked
        );
        Episode episode = spec.EpisodeOf(data, new EventTimes(spell.Start, spell.Peak, EndsAtPeak: true));

        var baseline = new Increments(episode.Baseline, Summer);
        Model model = BaselineFit.Of(baseline, spec.Fit, episode.Facts.Steps, threads).Model;
        BootstrapPlan plan = spec.Ranges!.PlanOf(Defaults.Replicates, paths: 0, asked.Seed);
        return (
            episode.Facts,
            Budget.Of(
                baseline,
                model,
                asked.Question.ScenarioOf(episode, asked.Thresholds),
                reference: 0,
                plan,
                threads
            )
        );
    }

    // From reruns of the physical model in all sixteen worlds.
    private static Outcome TrueBudget(SyntheticSeason summer, EventFacts facts)
    {
        double climate = Gistemp.Series.At(facts.Start.Year);
        double Rerun(Causes causes)
        {
            double Soil(CalendarTime time)
            {
                double anomaly = causes.HasFlag(Causes.Soil)
                    ? summer.Soil(time) - MadeUpClimate.NormalSoil(time, climate)
                    : 0;
                return MadeUpClimate.NormalSoil(time, causes.HasFlag(Causes.ClimateThroughSoil) ? climate : 0)
                    + anomaly;
            }

            double cooling = causes.HasFlag(Causes.ClimateDirect) ? 0 : MadeUpClimate.Amplification * climate;
            return summer.TemperatureWithSoilHeld(
                facts.Start,
                facts.End,
                Soil,
                cooling,
                isCirculationNormal: !causes.HasFlag(Causes.Circulation)
            );
        }

        return Budget.Shared(
            [.. Budget.Worlds.Select(Rerun)],
            anomaly: facts.Observed - MadeUpClimate.NormalTemperature(facts.End, climate: 0)
        );
    }

    private ClimateResult Result(string test, Quantity quantity, double truth, Outcome found) =>
        new(test, record, quantity.Name, truth, found[quantity], found.RangeOf(quantity));
}
