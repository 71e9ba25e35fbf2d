namespace Exceed.Attribution.Records;

/// <summary>The global mean temperature, in °C above that of 1850–1900.</summary>
/// <param name="Anomalies">One a year, with NaN for a year that is lacking. The last is known.</param>
internal sealed record GlobalTemperature(int FirstYear, double[] Anomalies)
{
    /// <summary>With fewer seasons, a record cannot tell global warming from chance.</summary>
    public const int FewestSeasons = 20;

    /// <summary>In °C a year, past the series' end.</summary>
    public const double RecentPace = 0.027;

    // Further on, the climate depends on a scenario that only the user knows.
    private const int MostYearsProjected = 10;

    // In °C. Over a smaller change, a slope would be noise.
    private const double LeastChange = 0.1;

    /// <summary>It is the shipped one, and not a user's.</summary>
    public bool IsObserved { get; init; }

    // The last year whose mean has two values.
    private int LastSmoothed => FirstYear + Anomalies.Length;

    /// <summary>G: the mean from two years before to one after, which takes out El Niño. NaN with under two of those years.</summary>
    public double At(int year)
    {
        if (IsProjected(year))
            return At(LastSmoothed) + RecentPace * (year - LastSmoothed);

        double sum = 0;
        int count = 0;
        for (int i = Math.Max(0, year - 2 - FirstYear); i <= year + 1 - FirstYear && i < Anomalies.Length; i++)
        {
            if (double.IsNaN(Anomalies[i]))
                continue;
            sum += Anomalies[i];
            count++;
        }
        return count >= 2 ? sum / count : double.NaN;
    }

    public bool IsProjected(int year) => year > LastSmoothed;

    public bool Covers(int year) => year <= LastSmoothed + MostYearsProjected && !double.IsNaN(At(year));

    public GlobalTemperature CooledBy(double degrees) =>
        this with
        {
            Anomalies = Array.ConvertAll(Anomalies, anomaly => anomaly - degrees),
        };

    /// <summary>This series, if a record of these years can be regressed on it; otherwise null.</summary>
    /// <exception cref="AttributionException">It is the user's own, and lacks a year.</exception>
    public GlobalTemperature? IfTelling(int[] baselineYears, int[] eventYears)
    {
        int[] lacking = [.. baselineYears.Union(eventYears).Where(year => !Covers(year))];
        if (lacking.Length > 0 && !IsObserved)
        {
            throw new AttributionException(
                $"climate.series has no global temperature around {lacking[0]}, and the record needs one. Add the years that it lacks, or change baseline."
            );
        }
        return lacking.Length == 0 && Changes(Array.ConvertAll(baselineYears, At)) ? this : null;
    }

    /// <summary>Its first year, and then each year's anomaly.</summary>
    public string ToText() => $"{FirstYear} {string.Join(' ', Anomalies)}";

    public static GlobalTemperature FromText(string text)
    {
        string[] numbers = text.Split(' ');
        return new GlobalTemperature(int.Parse(numbers[0]), Array.ConvertAll(numbers[1..], double.Parse));
    }

    public static bool Changes(double[] climates) => climates.Max() - climates.Min() >= LeastChange;
}
