using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Evidence.Testbed;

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

        // The moisture is kept only for the diagnostics. The drivers follow it in the record.
        double[][] observed = record.Variables[2..];
        Func<double, double>[] coordinates = Array.ConvertAll(observed, values => KnotCoordinate(values, knots));
        var inKnots = observed.Zip(coordinates, (values, coordinate) => values.Select(coordinate).ToArray());
        Record rescaled = record with { Names = ["T", .. record.Names[2..]], Variables = [record.Target, .. inKnots] };
        increments = new Increments(rescaled, Year);
        moisture = Array.ConvertAll(increments.Rows, row => record.Source[row]);

        equation = Regress(increments, knots, tail);
        Func<double, double>[] components = [.. equation.Components.Zip(coordinates, InOwnUnits)];
        Generator = new Generator(equation.Relaxation[0], equation.Daily[0], equation.Sigma[0], drivers, components);
    }

    public Generator Generator { get; }

    /// <summary>
    /// A training set as a record of the temperature and the drivers, in seasons of a <see cref="Year"/>.
    /// </summary>
    public static Record RecordOf(WorldHistory history, int world, int set, int count, Driver[] drivers)
    {
        var step = TimeSpan.FromDays(Worlds.SampleDays);
        int length = Math.Min(count / Runs, history.Samples - 1);
        List<(CalendarTime When, int Time, int Path)> rows = [];
        int year = 1000;
        for (int path = set * Runs; path < (set + 1) * Runs; path++)
        {
            for (int first = 0; first < length; first += LongestPiece)
            {
                int steps = Math.Min(LongestPiece, length - first);
                for (int i = 0; i <= steps; i++)
                    rows.Add((Year.Opening(year) + i * step, first + i, path));
                year++;
            }
        }

        CalendarTime[] times = [.. rows.Select(row => row.When)];
        string[] names = ["T", .. drivers.Select(driver => driver.Name)];
        double[] temperatures = [.. rows.Select(row => history.Temperatures[row.Time][world][row.Path])];
        double[] ValuesOf(Driver driver) => [.. rows.Select(row => history.Of(driver, row.Time, row.Path))];
        return new Record(times, step, names, [temperatures, .. drivers.Select(ValuesOf)]);
    }

    /// <summary>
    /// corr(r², S); the residuals' autocorrelation at the 41 lags from 1 to 5 days; and their portmanteau, n Σ acf².
    /// </summary>
    public (double Heteroscedasticity, double[] Autocorrelation, double Portmanteau) Diagnose()
    {
        double[] residuals = Residuals.Of(equation, increments);
        double heteroscedasticity = Statistics.Correlation(Array.ConvertAll(residuals, r => r * r), moisture);
        double[] lagged = new Autocorrelation(increments, 51).Of(residuals)[10..];
        return (heteroscedasticity, lagged, increments.Count * VectorMath.Dot(lagged, lagged));
    }

    // The temperature's equation, with a component for every other variable and no daily or seasonal terms.
    private static Equation Regress(Increments increments, int knots, TailRule tail)
    {
        TentBasis[] bases = Array.ConvertAll(increments.Drivers, _ => new TentBasis(0, knots - 1, knots, tail));
        Term[] terms = [.. Enumerable.Range(1, bases.Length - 1).Select(driver => new Term(driver, Width: 1))];
        var form = new EquationForm(Record.TargetIndex, 1, terms, SigmaBySlot: false) { HasCalendar = false };
        Moments moments = new Moments(increments, knots).Sum(bases, _ => true);
        return new LeastSquares(increments, knots).Fit(moments, form)[0];
    }

    private static Func<double, double> InOwnUnits(Component component, Func<double, double> coordinate) =>
        value => component.Basis.Evaluate(component.Coefficients, coordinate(value));

    // A piecewise-linear map of a driver, which is 0, 1, 2, … at evenly spaced quantiles from 0.2% to 99.8%.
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
