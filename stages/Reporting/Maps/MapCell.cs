using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Maps;

/// <summary>One land cell's result.</summary>
/// <param name="Failure">Why it has no numbers; empty if it has.</param>
internal sealed record MapCell(
    double Latitude,
    double Longitude,
    string Failure,
    (string Name, string Warning)[] Doubts,
    Outcome Numbers
)
{
    /// <summary>Those of map.nc and map.parquet.</summary>
    public static readonly Quantity[] Layers =
    [
        .. Quantity.OfEveryStudy(),
        .. Quantity.Published(Part.Cell, Part.CellThresholds),
    ];

    public bool IsAttributed => Failure.Length == 0;

    /// <summary>In proportion to its area.</summary>
    public double Weight => WeightAt(Latitude);

    public string Where => $"{Latitude:0.####},{Longitude:0.####}";

    public double this[Quantity quantity, int threshold = 0] => Numbers[quantity, threshold];

    public static double WeightAt(double latitude) => Math.Max(1e-9, double.CosPi(latitude / 180));

    public static MapCell Of(double latitude, double longitude, Findings findings)
    {
        Outcome WithOwn(Outcome row, int threshold) =>
            new(row)
            {
                [Quantity.Reached] = HasReached(findings, row) ? 1 : 0,
                [Quantity.Inconclusive] = Inconclusive(findings, row),
                [Quantity.SummedFactual] = findings.AsComputed[Quantity.PFactual, threshold],
                [Quantity.SummedCounterfactual] = findings.AsComputed[Quantity.PCounterfactual, threshold],
            };

        var numbers = new Outcome(findings.Judged(findings.Numbers).WithRows(findings.Exceedances.Select(WithOwn)))
        {
            [Quantity.WindowHours] = (findings.Event.End - findings.Event.Start).TotalHours,
            [Quantity.HindcastCover90] = findings.Hindcast?.Cover90 ?? double.NaN,
        };
        return new MapCell(latitude, longitude, Failure: "", Checks.OfOneAmongMany(findings), WithoutOpenEnds(numbers));
    }

    public static MapCell Failed(double latitude, double longitude, string reason) =>
        new(latitude, longitude, reason, Doubts: [], Outcome.None);

    private static Outcome WithoutOpenEnds(Outcome numbers) =>
        new(numbers.Quantities, quantity =>
            [.. numbers.Along(quantity).Select((_, at) => numbers.Finite(quantity, at))]
        );

    // NaN where nothing speaks against the cell, and no bootstrap speaks for it.
    private static double Inconclusive(Findings cell, Outcome row)
    {
        int sign = cell.Definition.Sign;
        double[] effects =
        [
            sign * row[Quantity.Warming],
            sign * row[Quantity.WarmingOtherTail],
            Math.Log(row[Quantity.RiskRatio]),
            Math.Log(row[Quantity.RiskRatioOtherTail]),
        ];

        // Against the ensemble's mean, only the ratios have a sign that means anything.
        if (cell.Question.LeavesMean(row[Quantity.Warming], row[Quantity.Spread]))
            effects = effects[2..];
        if (cell.IsWithheld || (effects.Any(effect => effect > 0) && effects.Any(effect => effect < 0)))
            return 1;
        if (double.IsNaN(row[Quantity.Replicates]))
            return double.NaN;

        return row.RangeOf(Quantity.Warming).Excludes(0) && row.RangeOf(Quantity.RiskRatio).Excludes(1) ? 0 : 1;
    }

    private static bool HasReached(Findings cell, Outcome row)
    {
        double observed = double.IsNaN(cell.Event.Observed) ? cell.Event.Reached : cell.Event.Observed;
        return cell.Definition.Sign * (observed - row[Quantity.Threshold]) >= 0;
    }
}
