using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Questions;

/// <summary>One model's simulation of the event in both worlds, from which each <see cref="Quantity"/> is drawn.</summary>
/// <param name="Replay">At each row, the observed target less its replay. NaN from a gap on, and empty in an outlook.</param>
internal sealed record WorldPair(Model Model, Scenario Scenario, LawPair Laws, double[] Replay)
{
    private readonly Chances[] chances = Array.ConvertAll(Scenario.Thresholds, threshold =>
        Chances.Of(Laws, threshold)
    );

    /// <summary>With fewer paths in either world, a counted event has no ratio.</summary>
    public int FewestCounted { get; init; } = 1;

    /// <summary>The observed statistic, less that of the replay.</summary>
    public double Replayed
    {
        get
        {
            if (Replay is not [.., double last] || double.IsNaN(last))
                return double.NaN;
            if (Scenario.Event.Kind == EventKind.Terminal)
                return last;

            Record rows = Scenario.Window.Rows;
            double[] replayed = [.. rows.Target.Zip(Replay, (target, warming) => target - warming)];
            double observed = Scenario.Event.StatisticOf(rows.Target, rows.StepsPerDay);
            return observed - Scenario.Event.StatisticOf(replayed, rows.StepsPerDay);
        }
    }

    public double[] ByThreshold(Converter<Chances, double> value) =>
        Array.ConvertAll(chances, own => value(own with { HasRatio = own.FewestPaths >= FewestCounted }));
}

/// <summary>Both worlds' probabilities at one threshold. They are logarithms, so that no ratio is 0/0.</summary>
/// <param name="FewestPaths">In the event, in either world. It is unlimited unless they are counted.</param>
internal sealed record Chances(double LogFactual, double LogCounterfactual, int FewestPaths)
{
    public bool HasRatio { get; init; } = FewestPaths > 0;

    public double RiskRatio => HasRatio ? Math.Exp(LogFactual - LogCounterfactual) : double.NaN;

    public NormalScores Scores => NormalScores.Of(LogFactual, RiskRatio);

    public static Chances Of(LawPair laws, double threshold)
    {
        int PathsIn(IEventLaw law) => law is CountedLaw counted ? counted.Count(threshold, laws.Sign) : int.MaxValue;
        return new Chances(
            laws.Factual.LogBeyond(threshold, laws.Sign),
            laws.Counterfactual.LogBeyond(threshold, laws.Sign),
            FewestPaths: Math.Min(PathsIn(laws.Factual), PathsIn(laws.Counterfactual))
        );
    }
}
