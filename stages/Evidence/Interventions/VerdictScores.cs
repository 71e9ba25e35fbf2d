using Exceed.Attribution.Analysis;

namespace Exceed.Evidence.Interventions;

/// <summary>How often each model's verdict and its detection are what they should be.</summary>
internal static class VerdictScores
{
    // In °C.
    private const double ClearEffect = 1;

    public static IEnumerable<Score> Of(InterventionResult[] events)
    {
        IEnumerable<InterventionResult> In(Func<MadeUpSystem, bool> isChosen) =>
            events.Where(one => MadeUpSystem.All.Any(system => system.Key == one.System && isChosen(system)));

        InterventionResult[] blocked = [.. In(system => system == MadeUpSystem.Blocked)];
        InterventionResult[] sound = [.. In(system => system.Flaw == Flaw.None)];
        yield return Share("blocked_supported", "Under long ridges, with hindcasts: supported", blocked, one =>
            one.Is(Grade.Supported)
        );
        yield return Share("sound_supported", "All sound events, placebos too: supported", sound, one =>
            one.Is(Grade.Supported)
        );
        yield return Share(
            "sound_detected",
            "Those whose truth is over 1 °C: detected",
            sound.Where(one => one.Truth.Run > ClearEffect),
            one => one.IsDetected
        );
        yield return Share("placebos_detected", "All placebos: detected", In(system => system.IsPlacebo), one =>
            one.IsDetected
        );
        foreach (MadeUpSystem flawed in MadeUpSystem.All.Where(system => system.Flaw != Flaw.None))
        {
            yield return Share(
                $"{flawed.Key}_unreliable",
                $"{flawed.Name}: called unreliable",
                In(system => system == flawed),
                one => one.Is(Grade.Unreliable)
            );
        }

        double changed = In(system => system.IsReseeded).Average(one => one.SeedDecides);
        yield return new Score(
            "seed_decides",
            "Verdicts or detections that change with the seed",
            Paper: double.NaN,
            changed
        );
    }

    private static Score Share(
        string key,
        string what,
        IEnumerable<InterventionResult> events,
        Func<ModelEstimate, bool> isSo
    ) =>
        new(
            key,
            what,
            events.Average(one => isSo(one.Paper) ? 1 : 0),
            events.Average(one => isSo(one.Extended) ? 1 : 0)
        );
}
