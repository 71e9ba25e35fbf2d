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

    public Readings[] Replicates
    {
        get
        {
            int count = byName.Max(named => named.Max(one => one.Replicate)) + 1;
            return [.. Enumerable.Range(0, count).Select(index => new Readings(byName, index))];
        }
    }

    public double this[string name] => Values(name).Single();

    public double this[string name, double x]
    {
        get
        {
            Curve curve = Curve(name);
            int index = Array.IndexOf(curve.X, x);
            if (index < 0)
                throw new KeyNotFoundException($"{name} at {x}");
            return curve.Y[index];
        }
    }

    public double[] Values(string name) => Curve(name).Y;

    public Curve Curve(string name)
    {
        if (!byName.Contains(name))
            throw new KeyNotFoundException(name);
        Measurement[] all = [.. byName[name]];

        // What needs no random numbers is measured once, and serves every replicate.
        bool measuredOnce = all[^1].Replicate == 0;
        IEnumerable<Measurement> own =
            replicate is null || measuredOnce ? all : all.Where(one => one.Replicate == replicate);
        IGrouping<double, Measurement>[] points = [.. own.GroupBy(one => one.X)];
        return new Curve(
            Array.ConvertAll(points, point => point.Key),
            Array.ConvertAll(points, point => point.Average(one => one.Value))
        );
    }
}
