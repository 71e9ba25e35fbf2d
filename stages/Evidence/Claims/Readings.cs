using Exceed.Evidence.Testbed;
using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Claims;

/// <summary>The testbed's measurements by name: those of one replicate, or their means over all.</summary>
internal sealed class Readings
{
    private readonly ILookup<string, Measurement> byName;
    private readonly int? replicate;

    public Readings(IEnumerable<Measurement> measurements)
        : this(measurements.ToLookup(measurement => measurement.Name), null) { }

    private Readings(ILookup<string, Measurement> byName, int? replicate)
    {
        this.byName = byName;
        this.replicate = replicate;
    }

    public Readings[] Replicates =>
        [
            .. Enumerable
                .Range(0, byName.Max(named => named.Max(one => one.Replicate)) + 1)
                .Select(index => new Readings(byName, index)),
        ];

    public double this[string name] => Values(name).Single();

    public double this[string name, double x] =>
        Curve(name) is var curve && Array.IndexOf(curve.X, x) is int index and >= 0
            ? curve.Y[index]
            : throw new KeyNotFoundException($"{name} at {x}");

    public double[] Values(string name) => Curve(name).Y;

    /// <summary>What needs no random numbers is measured once, and serves every replicate.</summary>
    public Curve Curve(string name)
    {
        Measurement[] all = byName.Contains(name) ? [.. byName[name]] : throw new KeyNotFoundException(name);
        IGrouping<double, Measurement>[] points =
        [
            .. all.Where(one => replicate is null || one.Replicate == replicate || all[^1].Replicate == 0)
                .GroupBy(one => one.X),
        ];
        return new Curve(
            Array.ConvertAll(points, point => point.Key),
            Array.ConvertAll(points, point => point.Average(one => one.Value))
        );
    }
}
