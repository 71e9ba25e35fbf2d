namespace Exceed.Evidence.Testbed;

/// <summary>A candidate driver of the temperature, as a function of the soil's U and its independent copy V.</summary>
internal sealed record Driver(string Name, Func<double, double, double> Value)
{
    public static readonly Driver Moisture = new("S", (u, _) => Soil.Moisture(u));

    /// <summary>The true forcing itself, which leaves a basis nothing to do.</summary>
    public static readonly Driver Forcing = new("g", (u, _) => Soil.Response(Soil.Moisture(u)));

    /// <summary>Inert, but correlated with the soil.</summary>
    public static Driver Decoy(double correlation) =>
        new("decoy", (u, v) =>
            correlation * (u - Regime.Transitional.Level) + Math.Sqrt(1 - correlation * correlation) * v
        );
}

/// <summary>
/// The worlds as they would be observed, every tenth of a day: a row for each time, a column for each path.
/// </summary>
internal sealed class WorldHistory
{
    private readonly float[][] u;
    private readonly float[][] v;

    /// <param name="withTemperatures">Otherwise only the first are kept, which is all that an event needs.</param>
    public WorldHistory(Worlds worlds, int samples, bool withTemperatures)
    {
        u = new float[samples][];
        v = new float[samples][];
        Temperatures = new double[withTemperatures ? samples : 1][][];
        for (int time = 0; time < samples; time++)
        {
            if (time > 0)
                worlds.Advance(Worlds.SampleDays);
            u[time] = Array.ConvertAll(worlds.U, value => (float)value);
            v[time] = Array.ConvertAll(worlds.V, value => (float)value);
            if (time < Temperatures.Length)
                Temperatures[time] = Array.ConvertAll(worlds.Temperatures, own => (double[])[.. own]);
        }
    }

    public int Samples => u.Length;

    /// <summary>By time, world and path.</summary>
    public double[][][] Temperatures { get; }

    public double Of(Driver driver, int time, int path) => driver.Value(u[time][path], v[time][path]);
}
