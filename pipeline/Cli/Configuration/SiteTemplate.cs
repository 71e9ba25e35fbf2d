using Exceed.Reanalysis.Services;

namespace Exceed.Cli.Configuration;

/// <summary>The text of a new site file.</summary>
internal static class SiteTemplate
{
    private const int SearchDays = 10;
    private const int FirstYear = 1979;

    public static string Of(string name, double latitude, double longitude, DateTime start, string kind, DateTime now)
    {
        DateTime peakBy = start.Date.AddDays(SearchDays).AddHours(-1);
        int[] months = SeasonOf(start, peakBy);

        // The baseline ends with the last season that is whole, and whose data is final, which takes three months.
        DateTime lastYearsIsFinal = new DateTime(now.Year - 1, months[0], 1).AddMonths(months.Length + 3);
        int lastYear = lastYearsIsFinal < now ? now.Year - 1 : now.Year - 2;
        return $$"""
            # yaml-language-server: $schema=../schemas/exceed-site.json
            version: 1
            title: '{{name.Replace("'", "''", StringComparison.Ordinal)}}'
            location: {latitude: {{latitude}}, longitude: {{longitude}}}

            # open-meteo needs no key. Nor does aloft: ncep, which adds the upper air that open-meteo lacks.
            # arco and cds have their own, and need a Copernicus key. files reads what you have. synthetic is made up.
            {{DataOf(kind, peakBy)}}

            # The model is fitted to these months of these years, without the event's own season.
            baseline: {from: {{FirstYear}}, to: {{lastYear}}}
            season: {months: [{{string.Join(", ", months)}}]}

            # The window runs from start to the highest temperature up to peak_by. Times are UTC.
            # "exceed events" lists the record's hottest episodes.
            event:
              start: {{start:yyyy-MM-dd'T'HH:mm}}
              peak_by: {{peakBy:yyyy-MM-dd'T'HH:mm}}
              # thresholds: [36, 38, 40]  # in °C; whole numbers around the peak if left out

            # Any default of pipeline.yaml can be changed here.
            # fit: {model: extended, knots: 14, tail: linear}

            """;
    }

    private static string DataOf(string kind, DateTime eventEnd)
    {
        if (kind != "open-meteo")
            return $"data: {{kind: {kind}}}";
        if (DateOnly.FromDateTime(eventEnd) >= NcepService.ReportedEnd)
        {
            return $$"""
                # ncep is reported to end in {{NcepService.ReportedEnd:MMMM yyyy}}, so this site has no controls.
                # For those, use arco or cds.
                data: {kind: open-meteo}
                """;
        }
        return """
            data: {kind: open-meteo, aloft: ncep}

            # The paper's controls, which hold the circulation as it was observed.
            variables:
              controls:
                H: {from: t@850, diurnal: true}
                Z: {from: z@500, drives_source: true}
            """;
    }

    // Either hemisphere's summer, if it holds the event; otherwise the three months around it.
    private static int[] SeasonOf(DateTime start, DateTime end)
    {
        int[][] summers =
        [
            [6, 7, 8],
            [12, 1, 2],
        ];
        return Array.Find(summers, months => months.Contains(start.Month) && months.Contains(end.Month))
            ?? [(start.Month + 10) % 12 + 1, start.Month, start.Month % 12 + 1];
    }
}
