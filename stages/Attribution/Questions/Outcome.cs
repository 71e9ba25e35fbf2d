using Exceed.Attribution.Records;

namespace Exceed.Attribution.Questions;

/// <summary>Values of any of the <see cref="Quantity"/>s, and of their ranges' ends. What it lacks is NaN.</summary>
internal sealed class Outcome
{
    public static readonly Outcome None = new();

    private readonly Dictionary<Quantity, double[]> values;

    public Outcome() => values = [];

    /// <summary>A copy, which an initialiser can change.</summary>
    public Outcome(Outcome other) => values = new(other.values);

    public Outcome(IEnumerable<Quantity> quantities, Func<Quantity, double[]> valuesOf) =>
        values = quantities.ToDictionary(quantity => quantity, valuesOf);

    /// <summary>Those that it holds, in the order of their list.</summary>
    public IEnumerable<Quantity> Quantities => Quantity.Columns.Where(values.ContainsKey);

    /// <summary>An outcome for each threshold, which has that threshold alone.</summary>
    public Outcome[] Rows => field ??= [.. Enumerable.Range(0, Length(Axis.Threshold)).Select(RowAt)];

    public double this[Quantity quantity]
    {
        get => this[quantity, 0];
        init => values[quantity] = [value];
    }

    /// <param name="at">A place along the quantity's axis, if it has one.</param>
    public double this[Quantity quantity, int at]
    {
        get
        {
            if (quantity.Derive is { } derive)
                return derive(this, at);
            double[] own = Along(quantity);
            int place = quantity.Axis == Axis.None ? 0 : at;
            return place < own.Length ? own[place] : double.NaN;
        }
    }

    /// <summary>The one estimator, of a study's answer and of each refit's.</summary>
    public static Outcome Of(WorldPair worlds) =>
        new(Quantity.All.Where(quantity => quantity.Draw is not null), quantity => quantity.Draw!(worlds));

    public static Outcome Of(EventFacts facts) =>
        new()
        {
            [Quantity.Observed] = facts.Observed,
            [Quantity.Anomaly] = facts.Anomaly,
            [Quantity.SourceAnomaly] = facts.SourceAnomaly,
            [Quantity.SourceAnomalySd] = facts.SourceAnomalySd,
        };

    public double[] Along(Quantity quantity) => values.GetValueOrDefault(quantity, []);

    public int Length(Axis axis) =>
        values.Where(own => own.Key.Axis == axis).Select(own => own.Value.Length).DefaultIfEmpty().Max();

    /// <summary>For a table, in which an infinity, such as a range's open end, does not exist.</summary>
    public double Finite(Quantity quantity, int at = 0) =>
        double.IsFinite(this[quantity, at]) ? this[quantity, at] : double.NaN;

    public Interval RangeOf(Quantity quantity, int at = 0) => new(this[quantity.Low, at], this[quantity.High, at]);

    public Outcome With(Quantity quantity, params double[] own) => With(new Outcome([quantity], _ => own));

    public Outcome With(Quantity quantity, params Interval[] ranges) =>
        With(quantity.Low, Array.ConvertAll(ranges, range => range.Low))
            .With(quantity.High, Array.ConvertAll(ranges, range => range.High));

    /// <summary>Where both have a quantity, the other's values are taken.</summary>
    public Outcome With(Outcome other) =>
        new(values.Keys.Union(other.values.Keys), own => other.values.GetValueOrDefault(own) ?? values[own]);

    /// <summary>The reverse of <see cref="Rows"/>: all that has a value at each threshold is taken from them.</summary>
    public Outcome WithRows(IEnumerable<Outcome> byThreshold)
    {
        Outcome[] rows = [.. byThreshold];
        IEnumerable<Quantity> quantities = rows.SelectMany(row => row.values.Keys).Distinct();
        var columns = new Outcome(quantities.Where(quantity => quantity.Axis == Axis.Threshold), quantity =>
            Array.ConvertAll(rows, row => row[quantity])
        );
        return Only(quantity => quantity.Axis != Axis.Threshold).With(columns);
    }

    public Outcome Only(Func<Quantity, bool> isKept) => new(values.Keys.Where(isKept), Along);

    public Outcome Without(params Quantity[] quantities) => Only(quantity => !quantities.Contains(quantity));

    private Outcome RowAt(int threshold) =>
        new(values.Keys, own => own.Axis == Axis.Threshold ? [this[own, threshold]] : values[own]);
}
