using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Records;

/// <summary>A baseline season that lends an outlook its controls.</summary>
/// <param name="Year">The one in which the season starts.</param>
/// <param name="Rows">Its own, over the outlook's dates.</param>
internal sealed record Donor(int Year, Record Rows)
{
    /// <summary>Fewer would not show how much the weather can differ.</summary>
    public const int Fewest = 5;

    /// <summary>Each variable's mean over its whole season, from which the trend over the years is found.</summary>
    public double[] SeasonMeans { get; init; } = [];

    /// <summary>What the donors' straight-line trend in a variable adds for each unit of <see cref="Record.ClimateAt"/>.</summary>
    public static double TrendOf(Donor[] donors, int variable)
    {
        Donor[] seasons = [.. donors.DistinctBy(donor => donor.Year)];
        double[] climates = Array.ConvertAll(seasons, donor => donor.Rows.ClimateAt(0));
        double[] means = Array.ConvertAll(seasons, donor => donor.SeasonMeans[variable]);
        return seasons.Length < Fewest ? 0 : Statistics.Covariance(climates, means) / Statistics.Variance(climates);
    }

    /// <summary>Every season whose controls have no gap over a window's dates.</summary>
    /// <param name="meansOf">Gives a year's <see cref="SeasonMeans"/>, to a caller that keeps them.</param>
    public static Donor[] For(Record window, Record baseline, Season season, Func<int, double[]>? meansOf = null)
    {
        meansOf ??= year => MeansOf(baseline, season, year);
        CalendarTime start = window.Times[0];
        int yearsIn = start.Year - season.YearOf(start)!.Value;
        List<Donor> donors = [];
        for (int year = season.YearOf(baseline.Times[0])!.Value; year <= season.YearOf(baseline.Times[^1]); year++)
        {
            // A season without the leap day may close a day sooner.
            CalendarTime own = start.InYear(year + yearsIn);
            if (own + (window.Times[^1] - start) >= season.Closing(year, baseline.Calendar))
                own = own.AddDays(-1);
            if (baseline.Unbroken(own, window.Count) is { } rows && rows.HasControls(0, rows.Count - 1))
                donors.Add(new Donor(year, rows) { SeasonMeans = meansOf(year) });
        }
        return [.. donors];
    }

    public static double[] MeansOf(Record baseline, Season season, int year)
    {
        (CalendarTime opening, CalendarTime closing) = season.Span(year, baseline.Calendar);
        Range rows = baseline.RowFrom(opening)..baseline.RowFrom(closing);
        return Array.ConvertAll(baseline.Variables, values =>
            Statistics.Mean(Array.FindAll(values[rows], double.IsFinite))
        );
    }
}
