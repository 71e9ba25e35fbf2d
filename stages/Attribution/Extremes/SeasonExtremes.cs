using Exceed.Attribution.Records;

namespace Exceed.Attribution.Extremes;

/// <summary>Each season's most extreme value of an event's statistic.</summary>
internal static class SeasonExtremes
{
    /// <summary>In order, for the baseline's seasons that are whole and for the event's own. There are none without a global temperature.</summary>
    public static AnnualExtreme[] Of(Alignment data, Episode episode, EventDefinition statistic)
    {
        EventFacts facts = episode.Facts;
        if (episode.Baseline.Climate is not { } climate || double.IsNaN(facts.Observed))
            return [];

        var shape = new SpellShape(statistic, facts.Steps, facts.Start.TimeOfDay);
        double ExtremeOf(int year)
        {
            try
            {
                return shape.Extreme(data, episode.Season, year);
            }
            catch (AttributionException)
            {
                return double.NaN;
            }
        }

        // The event's season may be unfinished, and the event then stands for it.
        int own = episode.Season.YearOf(facts.Start)!.Value;
        double ofOwn =
            statistic.Sign * double.MaxNumber(statistic.Sign * ExtremeOf(own), statistic.Sign * facts.Observed);
        return
        [
            .. from year in episode.Season.YearsIn(episode.Baseline).Append(own).Order()
            let value = year == own ? ofOwn : ExtremeOf(year)
            where !double.IsNaN(value)
            select new AnnualExtreme(year, value, climate.At(year)),
        ];
    }
}
