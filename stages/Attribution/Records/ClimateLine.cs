using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Records;

/// <summary>How a variable's normal moves with the global temperature G: a line through its seasons' mean anomalies.</summary>
/// <param name="Centre">The G at which it is <paramref name="Level"/>.</param>
/// <param name="Slope">For each °C of G.</param>
internal sealed record ClimateLine(double Centre, double Level, double Slope)
{
    public static readonly ClimateLine Flat = new(0, 0, 0);

    public double At(double climate) => Level + Slope * (climate - Centre);
}

/// <summary>One variable's mean anomaly in each season that has most of its days.</summary>
/// <param name="isShrunk">A record shows the soil's trend only weakly, so that slope is drawn toward zero.</param>
internal sealed class SeasonAnomalies(int[] years, double[] climates, double[] anomalies, bool isShrunk)
{
    // A slope that is this many standard errors from zero is halved.
    private const double HalvedAt = 3;

    /// <summary>It passes through the baseline's own climatology.</summary>
    public ClimateLine Line => field ??= Unshrunk with { Level = 0, Slope = Unshrunk.Slope - Shrinkage };

    private ClimateLine Unshrunk => field ??= Regress(_ => 1);

    private double Shrinkage
    {
        get
        {
            if (!isShrunk || Unshrunk.Slope == 0)
                return 0;
            double scatter =
                climates.Zip(anomalies, (climate, anomaly) => Math.Pow(anomaly - Unshrunk.At(climate), 2)).Sum()
                / (years.Length - 2);
            double doubt = HalvedAt * HalvedAt * scatter / (years.Length * Statistics.Variance(climates));
            return Unshrunk.Slope * doubt / (doubt + Unshrunk.Slope * Unshrunk.Slope);
        }
    }

    /// <param name="share">How much of the shrinkage it has, from 0 to 1, since that is in doubt too.</param>
    public ClimateLine Replicate(Func<int, double> weightOfYear, double share)
    {
        ClimateLine own = Regress(weightOfYear);
        return own with
        {
            Level = own.Level - Unshrunk.Level,
            Slope = own.Slope - share * (Unshrunk.Slope - Line.Slope),
        };
    }

    private ClimateLine Regress(Func<int, double> weightOfYear)
    {
        if (years.Length < GlobalTemperature.FewestSeasons / 2)
            return ClimateLine.Flat;

        double[] weights = [.. years.Select(weightOfYear)];
        double centre = VectorMath.Dot(weights, climates) / weights.Sum();
        double[] leverage = [.. weights.Zip(climates, (weight, climate) => weight * (climate - centre))];
        return new ClimateLine(
            centre,
            Level: VectorMath.Dot(weights, anomalies) / weights.Sum(),
            Slope: VectorMath.Dot(leverage, anomalies) / VectorMath.Dot(leverage, climates)
        );
    }
}
