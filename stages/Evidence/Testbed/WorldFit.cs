using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Evidence.Testbed;

/// <summary>A fitted or a true drift, −θ T + intercept + Σ components, with its noise.</summary>
internal sealed record Generator(
    double Relaxation,
    double Intercept,
    double Sigma,
    Driver[] Drivers,
    Func<double, double>[] Components
)
{
    public static readonly Generator True = new(
        Soil.HeatRate,
        Soil.HeatRate * Soil.RestingTemperature,
        Soil.HeatSigma,
        [Driver.Moisture],
        [Soil.Response]
    );
}

/// <summary>
/// Fits a world's temperature with the code that fits a site: each run becomes a season of a record. The paper puts the
/// testbed's knots at quantiles. A driver is therefore measured in its own knots, in which they are evenly spaced.
/// </summary>
internal sealed class WorldFit
{
    public const int Runs = 50;

    public static readonly Season Year = new(1, 12);

    // A season holds a year of samples at the most.
    private const int LongestPiece = 3600;
    private readonly Increments increments;
    private readonly Equation equation;
    private readonly double[] moisture;

    /// <param name="set">Which fifty of the history's paths to train on.</param>
    public WorldFit(
        WorldHistory history,
        int world,
        int set,
        int count,
        Driver[] drivers,
        int knots = 14,
        TailRule tail = TailRule.Flat
    )
    {
        Record record = RecordOf(history, world, set, count, [Driver.Moisture, .. drivers]);
        double[][] observed = record.Variables[2..];
        Func<double, double>[] inKnots = Array.ConvertAll(observed, values => KnotCoordinate(values, knots));
        increments = new Increments(
            record with
            {
                Names = ["T", .. record.Names[2..]],
                Variables =
                [
                    record.Target,
                    .. observed.Zip(inKnots, (values, coordinate) => values.Select(coordinate).ToArray()),
                ],
            },
            Year
        );
        moisture = Array.ConvertAll(increments.Rows, row => record.Source[row]);

        TentBasis[] bases = Array.ConvertAll(increments.Drivers, _ => new TentBasis(0, knots - 1, knots, tail));
        var form = new EquationForm(
            Record.TargetIndex,
            1,
            [.. drivers.Select((_, i) => new Term(1 + i, 1))],
            SigmaBySlot: false
        )
        {
            HasCalendar = false,
        };
        equation = new LeastSquares(increments, knots).Fit(new Moments(increments, knots).Sum(bases, _ => true), form)[
            0
        ];
        Generator = new Generator(
            equation.Relaxation[0],
            equation.Daily[0],
            equation.Sigma[0],
            drivers,
            [
                .. equation.Components.Zip(inKnots, (component, coordinate) =>
                    (Func<double, double>)(value => component.Basis.Evaluate(component.Coefficients, coordinate(value)))
                ),
            ]
        );
    }

    public Generator Generator { get; }

    /// <summary>
    /// A training set as a record of the temperature and the drivers, in seasons of a <see cref="Year"/>.
    /// </summary>
    public static Record RecordOf(WorldHistory history, int world, int set, int count, Driver[] drivers)
    {
        List<(DateTime When, int Time, int Path)> rows = [];
        for (
            int path = set * Runs, year = 1000, length = Math.Min(count / Runs, history.Samples - 1);
            path < (set + 1) * Runs;
            path++
        )
        {
            for (int first = 0; first < length; first += LongestPiece, year++)
            {
                rows.AddRange(
                    Enumerable
                        .Range(0, Math.Min(LongestPiece, length - first) + 1)
                        .Select(i => (Year.Opening(year) + i * TimeSpan.FromDays(Worlds.SampleDays), first + i, path))
                );
            }
        }
        return new Record(
            [.. rows.Select(row => row.When)],
            TimeSpan.FromDays(Worlds.SampleDays),
            ["T", .. drivers.Select(driver => driver.Name)],
            [
                [.. rows.Select(row => history.Temperatures[row.Time][world][row.Path])],
                .. drivers.Select(driver => rows.Select(row => history.Of(driver, row.Time, row.Path)).ToArray()),
            ]
        );
    }

    /// <summary>
    /// corr(r², S); the residuals' autocorrelation at the 41 lags from 1 to 5 days; and their portmanteau, n Σ acf².
    /// </summary>
    public (double Heteroscedasticity, double[] Autocorrelation, double Portmanteau) Diagnose()
    {
        var residuals = new double[increments.Count];
        Residuals.Evaluate(equation, increments, standardised: false, residuals);
        double[] lagged = new Autocorrelation(increments, 51).Of(residuals)[10..];
        return (
            Statistics.Correlation(Array.ConvertAll(residuals, r => r * r), moisture),
            lagged,
            increments.Count * VectorMath.Dot(lagged, lagged)
        );
    }

    // Piecewise linear, and whole at evenly spaced quantiles from 0.2% to 99.8%.
    private static Func<double, double> KnotCoordinate(double[] values, int knots)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double[] places = Array.ConvertAll(Trial.Evenly(0.002, 0.998, knots), share =>
            Statistics.Quantile(sorted.Length, share, rank => sorted[rank])
        );
        return value =>
        {
            int segment = 0;
            while (segment < knots - 2 && value > places[segment + 1])
                segment++;
            return segment + (value - places[segment]) / (places[segment + 1] - places[segment]);
        };
    }
}
