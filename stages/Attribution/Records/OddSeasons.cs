using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Records;

/// <summary>
/// Finds seasons in which a variable is filled with a constant, or is in other units. Each is judged against the
/// median season, which a few bad ones cannot move.
/// </summary>
internal static class OddSeasons
{
    // How far a season's mean may lie from the median season's, in the spreads within and between seasons together.
    private const double MostSpreads = 5;

    // How many times the median season's spread a season's may be.
    private const double MostScale = 20;

    // A run of zeros is a filling if it lasts this long, and several times as long as the median season's longest. Rain
    // has such runs in every season.
    private const double FilledDays = 5;
    private const double FilledTimesUsual = 5;

    // With fewer seasons there is no telling which is the odd one.
    private const int FewestSeasons = 3;

    public static IEnumerable<string> Notes(SeasonRows[] seasons)
    {
        Record record = seasons[0].Record;
        for (int variable = 0; variable < record.Names.Length; variable++)
        {
            Profile[] profiles = [.. seasons.Select(rows => Profile.Of(rows, variable)).OfType<Profile>()];
            if (profiles.Length < FewestSeasons)
                continue;
            foreach (string note in Judge(profiles, record.Describe(variable)))
                yield return note;
        }
    }

    private static IEnumerable<string> Judge(Profile[] profiles, string name)
    {
        double usualMean = profiles.Select(season => season.Mean).Median();
        double usualSpread = profiles.Select(season => season.Spread).Median();
        double usualZeros = profiles.Select(season => season.DaysOfZeros).Median();

        // The median absolute deviation, scaled to a Gaussian's standard deviation.
        double between = 1.4826 * profiles.Select(season => Math.Abs(season.Mean - usualMean)).Median();
        double spread = double.Hypot(usualSpread, between);

        bool IsFilled(Profile season) =>
            season.DaysOfZeros >= Math.Max(FilledDays, FilledTimesUsual * usualZeros)
            || (season.Spread == 0 && usualSpread > 0 && season.Mean != 0);
        bool IsApart(Profile season) =>
            Math.Abs(season.Mean - usualMean) > MostSpreads * spread || season.Spread > MostScale * usualSpread;

        Profile[] filled = Array.FindAll(profiles, IsFilled);
        if (filled.Length > 0)
        {
            yield return $"In {Name(filled)}, {name} stays at 0, or at one value, "
                + "for far longer than in the other seasons. "
                + "It is used as it stands. If that fills a gap, mark it with data.missing, "
                + "or leave those seasons out.";
        }
        Profile[] apart = usualSpread > 0 ? [.. profiles.Except(filled).Where(IsApart)] : [];
        if (apart.Length > 0)
        {
            yield return $"In {Name(apart)}, {name} is far from its usual range: "
                + $"in {apart[0].Rows.Year} its mean is {apart[0].Mean:G3} "
                + $"and its spread {apart[0].Spread:G3}, against {usualMean:G3} and {usualSpread:G3} in most seasons. "
                + "It is used as it stands. Check that every season is in the same units.";
        }
    }

    private static string Name(Profile[] profiles) => SeasonRows.Name(profiles.Select(season => season.Rows));

    /// <summary>One variable in one season.</summary>
    /// <param name="DaysOfZeros">The length of its longest run of exact zeros.</param>
    private sealed record Profile(SeasonRows Rows, double Mean, double Spread, double DaysOfZeros)
    {
        /// <returns>Null for a season with too few days of values to be judged.</returns>
        public static Profile? Of(SeasonRows rows, int variable)
        {
            int count = 0;
            int zeros = 0;
            int mostZeros = 0;

            // Sums are about the first value, so that a constant has a spread of exactly 0.
            double origin = double.NaN;
            double sum = 0;
            double squares = 0;
            foreach (double value in rows.Values(variable))
            {
                if (double.IsNaN(value))
                    continue;
                if (count == 0)
                    origin = value;
                count++;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
                zeros = value == 0 ? zeros + 1 : 0;
                mostZeros = Math.Max(mostZeros, zeros);
            }
            double stepsPerDay = rows.Record.StepsPerDay;
            if (count < FilledDays * stepsPerDay)
                return null;
            double variance = Math.Max(0, (squares - sum * sum / count) / count);
            return new Profile(rows, origin + sum / count, Math.Sqrt(variance), mostZeros / stepsPerDay);
        }
    }
}
