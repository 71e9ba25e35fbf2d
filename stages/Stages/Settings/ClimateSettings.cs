using System.Text;
using Exceed.Attribution.Records;
using Exceed.Runner.Cache;

namespace Exceed.Stages.Settings;

/// <summary>The global temperature, and the climates that are compared.</summary>
internal static class ClimateSettings
{
    private const string Observed = "observed";
    private const string None = "none";

    public static readonly double[] UsualLevels = [1.5, 2, 3];

    public static readonly Setting<string> Series = new(
        "climate.series",
        Shapes.Text,
        Observed,
        "The global temperature: observed, a table of year and anomaly from the site file's folder, or none."
    );

    public static readonly Setting<double> Reference = new(
        "climate.reference",
        Shapes.Number(-10, 10),
        0,
        "The cooler climate, in °C of that series; 0 is 1850–1900."
    );

    public static readonly Setting<double[]> Levels = new(
        "climate.levels",
        Shapes.List(Shapes.Number(-10, 10), "[1.5, 2, 3]", most: 20),
        UsualLevels,
        "Warmer climates in which to give the event's rarity, in °C of that series."
    );

    public static readonly Setting[] All = [Series, Reference, Levels];

    /// <summary>Null for none.</summary>
    public static GlobalTemperature? SeriesOf(Site site) =>
        site.Get(Series).ToLowerInvariant() switch
        {
            Observed => Gistemp.Series,
            None => null,
            _ => site.Once(ReadOwn),
        };

    public static string HashOf(GlobalTemperature series) =>
        Sha256.Of(Encoding.UTF8.GetBytes($"{series.IsObserved} {series.ToText()}"));

    private static GlobalTemperature ReadOwn(Site site)
    {
        string name = site.Get(Series);
        string file = Path.Combine(Path.GetDirectoryName(site.File)!, name);
        if (!File.Exists(file))
        {
            throw site.Refusal(
                Series,
                $"climate.series must be {Observed}, {None} or a table, and there is no file \"{name}\". Paths are taken from the site file's folder."
            );
        }

        var table = AnnualTable.Read(file, name, "anomaly");
        double[] anomalies = table.Numbers("anomaly");
        (int Year, double Anomaly)[] known = [.. table.Years.Zip(anomalies).Where(row => !double.IsNaN(row.Second))];
        if (known.Length < 2)
        {
            throw new SettingsException(
                new Origin(name),
                "it has under two years with an anomaly. Add the record's years."
            );
        }
        table.RequireAnomalies("anomaly");

        Dictionary<int, double> byYear = known.ToDictionary();
        int first = byYear.Keys.Min();
        return new GlobalTemperature(
            first,
            [
                .. Enumerable
                    .Range(first, byYear.Keys.Max() - first + 1)
                    .Select(year => byYear.GetValueOrDefault(year, double.NaN)),
            ]
        );
    }
}
