using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Splits the event's anomaly against a reference climate among four <see cref="Causes"/>. Each part is a <see cref="Shapley"/> value
/// over the <see cref="BudgetWorlds"/>, so that they add up exactly.
/// </summary>
internal sealed class Budget
{
    private static readonly (Quantity Part, Causes Cause)[] Parts =
    [
        (Quantity.ClimateDirect, Causes.ClimateDirect),
        (Quantity.ClimateThroughSoil, Causes.ClimateThroughSoil),
        (Quantity.BudgetCirculation, Causes.Circulation),
        (Quantity.BudgetSoil, Causes.Soil),
    ];

    private readonly Scenario scenario;
    private readonly PlausibleMeans plausible;
    private readonly double climate;
    private readonly double warming;

    // For each variable, at each of the day's steps.
    private readonly SeasonAnomalies[][] anomalies;

    private Budget(Increments increments, Scenario scenario, Climatology climatology, double reference)
    {
        this.scenario = scenario;
        plausible = new PlausibleMeans(increments, scenario.Window);
        int year = increments.Season.YearOf(Rows.Times[0])!.Value;
        climate = Rows.Climate!.At(year);
        warming = climate - reference;
        anomalies =
        [
            .. Rows.Variables.Select(
                (_, variable) =>
                    Enumerable
                        .Range(0, Rows.StepsPerDay)
                        .Select(slot => climatology.AnomaliesOf(year, variable, slot))
                        .ToArray()
            ),
        ];
    }

    /// <summary>The parts, in the order in which they are shown. They add up to the anomaly.</summary>
    public static Quantity[] Shown => [.. Parts.Select(part => part.Part), Quantity.Unexplained];

    /// <summary>In the order that <see cref="Shared"/> takes them.</summary>
    public static IEnumerable<Causes> Worlds =>
        Enumerable.Range(0, (int)Causes.All + 1).Select(causes => (Causes)causes);

    private Record Rows => scenario.Window.Rows;

    /// <summary>It has no numbers without a climate that the normals and the trend follow, or for an event that cannot be replayed.</summary>
    /// <param name="reference">The cooler climate's global temperature.</param>
    /// <param name="plan">Null for no ranges.</param>
    public static Outcome Of(
        Increments increments,
        Model model,
        Scenario scenario,
        double reference,
        BootstrapPlan? plan,
        ParallelOptions threads
    )
    {
        var climatology = new Climatology(increments.Baseline, increments.Season, isSmooth: true);
        if (scenario.IsOutlook || !model.Parts.Trend || !climatology.FollowsClimate)
            return Outcome.None;

        // Its own normals, since the paper's preset has others.
        var budget = new Budget(
            increments,
            scenario with
            {
                Normals = climatology.Normals(scenario.Window.Rows),
            },
            climatology,
            reference
        );
        if (budget.Split(model) is not { } parts)
            return Outcome.None;
        return plan is { Replicates: > 0 } ? parts.With(budget.Ranges(increments, model, plan, threads)) : parts;
    }

    private Outcome Ranges(Increments increments, Model model, BootstrapPlan plan, ParallelOptions threads)
    {
        var refitter = new Refitter(increments, model, plan, threads);

        // The normals are a sample of the seasons too.
        Outcome Replicate(int number, Model refit)
        {
            double share = (number + 0.5) / plan.Replicates;
            BudgetWorlds worlds = WorldsOf(refit, seasons =>
                seasons.Replicate(year => refitter.WeightOf(number, year), share)
            );
            return Split(worlds) ?? new Outcome { [Quantity.RanAway] = 1 };
        }

        Outcome[] replicates = refitter.Run(0, plan.Replicates, Replicate);
        var others = new Rivals(increments, model, scenario.Window.Steps, plan, Split);
        Rival[] rivals = plan.FormDoubt
            ? others.Run(movesMediators: true, own => WithUnsharedNoise(own, model), threads)
            : [];
        return new Refits(replicates, rivals, plan.WarmingRange)
            .Ranges()
            .Only(quantity => quantity.Part == Part.Budget);
    }

    private Outcome? Split(Model model) => Split(WorldsOf(model, seasons => seasons.Line));

    // Null if a replay meets a gap, or runs away.
    private Outcome? Split(BudgetWorlds worlds)
    {
        double[][] replays = [.. Worlds.Select(worlds.Replay)];
        if (!Array.TrueForAll(replays, replay => plausible.Hold(replay[^1])))
            return null;

        return Shared(
            Array.ConvertAll(replays, StatisticOf),
            anomaly: StatisticOf(Rows.Target) - StatisticOf(worlds.ReferenceNormal)
        );
    }

    /// <param name="statistics">The event's, in each of the <see cref="Worlds"/>.</param>
    public static Outcome Shared(double[] statistics, double anomaly)
    {
        var parts = new Outcome(Parts.Select(part => part.Part), quantity =>
            [Shapley.Of(statistics, (int)Parts.Single(part => part.Part == quantity).Cause)]
        );

        return new Outcome(parts)
        {
            [Quantity.BudgetAnomaly] = anomaly,
            [Quantity.BudgetClimate] = parts[Quantity.ClimateDirect] + parts[Quantity.ClimateThroughSoil],
            [Quantity.Unexplained] = anomaly - Parts.Sum(part => parts[part.Part]),
        };
    }

    // Each part is moved by the noise that the world without its cause need not share with the event.
    private Outcome WithUnsharedNoise(Outcome own, Model model)
    {
        BudgetWorlds worlds = WorldsOf(model, seasons => seasons.Line);
        double[] weights = WeightsOfRows();
        double soil = worlds.UnsharedSpread(Causes.All & ~Causes.Soil, weights);
        double circulation = worlds.UnsharedSpread(Causes.All & ~Causes.Circulation, weights);
        return new Outcome(own)
        {
            [Quantity.BudgetSoil] = own[Quantity.BudgetSoil] + soil,
            [Quantity.BudgetCirculation] = own[Quantity.BudgetCirculation] + circulation,
            [Quantity.Unexplained] = own[Quantity.Unexplained] - double.Hypot(soil, circulation),
        };
    }

    // The statistic's slope on each row of the observed target.
    private double[] WeightsOfRows()
    {
        const double Nudge = 1e-6;
        double observed = StatisticOf(Rows.Target);
        double[] Nudged(int row) => [.. Rows.Target[..row], Rows.Target[row] + Nudge, .. Rows.Target[(row + 1)..]];
        return [.. Rows.Target.Select((_, row) => (StatisticOf(Nudged(row)) - observed) / Nudge)];
    }

    private BudgetWorlds WorldsOf(Model model, Converter<SeasonAnomalies, ClimateLine> lineOf)
    {
        ClimateLine[][] lines = Array.ConvertAll(anomalies, bySlot => Array.ConvertAll(bySlot, lineOf));
        int[] slots = [.. scenario.Window.Slots, Rows.Slot(Rows.Count - 1)];
        double[][] BySlot(Func<int, int, double> value) =>
            [
                .. lines
                    .Select((own, variable) => own.Select((_, slot) => value(variable, slot)).ToArray())
                    .Select(ofSlot => Array.ConvertAll(slots, slot => ofSlot[slot])),
            ];

        double[][] moved = BySlot(
            (variable, slot) => lines[variable][slot].At(climate) - anomalies[variable][slot].Line.At(climate)
        );
        foreach ((double[] normal, double[] own) in scenario.Normals.Variables.Zip(moved))
            VectorMath.AddScaled(1, normal, own);
        Record normals = Rows with { Variables = moved };
        Record changes = Rows with { Variables = BySlot((variable, slot) => lines[variable][slot].Slope * warming) };
        return new BudgetWorlds(model, scenario.Window, normals, changes, warming);
    }

    private double StatisticOf(double[] target) => scenario.Event.StatisticOf(target, Rows.StepsPerDay);
}
