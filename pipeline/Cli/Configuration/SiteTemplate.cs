using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Drafting;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Configuration;

/// <summary>The text of a new site file.</summary>
internal static class SiteTemplate
{
    /// <param name="data">From <see cref="ServiceData"/> or <see cref="FileData"/>.</param>
    public static string Of(string name, Place? place, Region? region, string data, SiteDraft draft)
    {
        string ending = draft.EndsAtPeak ? "the highest temperature up to peak_by" : "end";
        string thresholds = region is null ? "whole numbers around the peak" : "each cell's 99th percentile";
        return $$"""
            # yaml-language-server: $schema=../schemas/exceed-site.json
            version: 1
            title: '{{name.Replace("'", "''", StringComparison.Ordinal)}}'
            {{Where(place, region)}}
            {{data}}

            # The model is fitted to these months of these years, without the event's own season.
            baseline: {from: {{draft.FirstYear}}, to: {{draft.LastYear}}}
            season: {months: [{{string.Join(", ", draft.Months)}}]}

            # The window runs from start to {{ending}}. Times are UTC.
            # "exceed events" lists the record's hottest episodes.
            event:
              start: {{draft.Start.Brief}}
              {{(draft.EndsAtPeak ? "peak_by" : "end")}}: {{draft.Limit.Brief}}
              # thresholds: [36, 38, 40]  # in °C; {{thresholds}} if left out

            # Any default of pipeline.yaml can be changed here.
            # fit: {model: extended, knots: 14, tail: linear}

            """;
    }

    public static string ServiceData(string kind, CalendarTime eventEnd) =>
        $"""
            # open-meteo needs no key. Nor does aloft: ncep, which adds the upper air that open-meteo lacks.
            # arco and cds have their own, and need a Copernicus key. files reads what you have. synthetic is made up.
            {(kind == "open-meteo" ? KeylessData(eventEnd) : $"data: {{kind: {kind}}}")}
            """;

    public static string FileData(string[] paths, ReadRequest reading, string? targetUnits, DraftVariables variables)
    {
        static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(JsonText.Of))}]";
        string?[] lines =
        [
            "data:",
            "  kind: files",
            $"  paths: {List(paths)}  # from this file's folder",
            targetUnits is null
                ? null
                : $"  units: {{{JsonText.Of(variables.TargetName)}: {JsonText.Of(targetUnits)}}}",
            reading.TimeZone is null ? null : $"  time_zone: {JsonText.Of(reading.TimeZone)}",
            reading.DateFormat is null ? null : $"  date_format: {JsonText.Of(reading.DateFormat)}",
            reading.Missing.Count == 0 ? null : $"  missing: {List(reading.Missing)}",
            reading.Columns.Count == 0 ? null : $"  columns: {List(reading.Columns)}",
            variables.IsDaily
                ? null
                : "  # daily: maximum  # or mean, for a daily record; give start and peak_by as dates then",
            "",
            "variables:",
            $"  target: {{from: {variables.Target}}}",
            $"  source: {{from: {variables.Source}}}",
            .. Controls(variables),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static IEnumerable<string> Controls(DraftVariables variables)
    {
        if (variables is { Height: null, Temperature: null })
        {
            yield return "  # Without controls the weather is credited to the soil. Add files of the height at";
            yield return "  # 500 hPa and the temperature at 850, or for a real place use data.aloft: ncep.";
            yield return "  controls: {}";
            yield break;
        }
        yield return "  controls:  # these hold the circulation as the data has it";
        if (variables.Temperature is not null)
            yield return $"    H: {{from: {variables.Temperature}{(variables.IsDaily ? "" : ", diurnal: true")}}}";
        if (variables.Height is not null)
            yield return $"    Z: {{from: {variables.Height}, drives_source: true}}";
    }

    private static string Where(Place? place, Region? region)
    {
        if (region is not null)
            return $"region: {{north: {region.North}, south: {region.South}, west: {region.West}, east: {region.East}}}\n";
        return place is null ? "" : $"location: {{latitude: {place.Latitude}, longitude: {place.Longitude}}}\n";
    }

    private static string KeylessData(CalendarTime eventEnd)
    {
        if (eventEnd.DayNumber >= NcepService.ReportedEnd.DayNumber)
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
}
