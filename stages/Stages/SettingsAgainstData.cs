using System.Text.Json.Serialization;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>
/// Warnings about settings that only the data can show to be wrong, or to do nothing. They are found last, so that
/// those settings make no earlier stage run again.
/// </summary>
internal sealed record SettingsAgainstData(
    [property: JsonPropertyName("variables.source.bounds")] Bounds Bounds,
    [property: JsonPropertyName("variables.controls.diurnal")] string[] Diurnal,
    [property: JsonPropertyName("location.of_files")] bool LocatesFiles,
    [property: JsonPropertyName("event.peak_by.of_outlook")] bool AwaitsPeak,
    [property: JsonPropertyName("event.direction.of_running_mean")] Direction? RunningMean
)
{
    public static SettingsAgainstData Of(Site site)
    {
        // The default controls are diurnal whatever the step, which is no fault of the user's.
        Named<Control>[] controls = site.Has(Variables.Controls) ? site.Get(Variables.Controls) : [];
        return new SettingsAgainstData(
            Variables.BoundsOf(site),
            [.. controls.Where(control => control.Value.Role.Diurnal).Select(control => control.Name)],
            LocatesFiles: site.Get(SiteSettings.Kind) == DataKind.Files
                && site.Has(SiteSettings.Location)
                && !site.IsArea,
            AwaitsPeak: site.IsOutlook
                && site.Has(SiteSettings.PeakBy)
                && site.Get(EventSettings.Kind) == EventKind.Terminal,
            RunningMean: site.Get(EventSettings.Kind) == EventKind.RunningMean
                ? site.Get(EventSettings.Direction)
                : null
        );
    }

    public IEnumerable<string> Notes(Record baseline, Season season, DataUse[] uses, CalendarTime start)
    {
        if (BaselineChecks.OutsideBounds(baseline, season, Bounds) is string outside)
            yield return outside;

        if (Diurnal.Length > 0 && Harmonics.DailyWidth(baseline.StepsPerDay) == 1)
        {
            yield return $"\"diurnal: true\" does nothing for {string.Join(", ", Diurnal)}, "
                + "because a record with a step of "
                + $"{baseline.Step.TotalHours:0.##} hours shows no daily cycle. Remove it.";
        }

        if (
            RunningMean is { } direction
            && WholeDays.SplitExtreme(baseline, start.TimeOfDay, direction) is string split
        )
        {
            yield return split;
        }
        if (AwaitsPeak)
        {
            yield return "An outlook has no observed peak, so event.peak_by is simply its end. "
                + "For the highest value up to then, set event.kind: maximum.";
        }

        if (LocatesFiles && Array.TrueForAll(uses, use => double.IsNaN(use.Latitude) && use.Daily.Length == 0))
        {
            yield return "The setting location does nothing here, because the files give no coordinates to choose from. "
                + "Check that they are of that place, and remove it.";
        }
    }
}
