using Exceed.Attribution;
using Exceed.Reanalysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>
/// Gathers a new site's controls one by one. Each narrows the site to the seasons that it covers, and is kept only if
/// the event can still be attributed.
/// </summary>
internal sealed class ControlSearch(
    ChoiceReader reader,
    Choice target,
    Choice source,
    DraftEvent happening,
    List<string> warnings
)
{
    // A control that nobody asked for must leave at least so many seasons.
    private const int FewestSeasons = 10;

    private readonly List<Named<Choice>> kept = [];
    private readonly int allSeasons = happening.Seasons;

    // A fault of the event itself says nothing against a control.
    private readonly bool isEventSound = happening.ProblemIn(Choice.Together(happening.Season, target, source)) is null;

    public DraftEvent Event { get; private set; } = happening;

    public IReadOnlyList<Named<Choice>> Kept => kept;

    /// <summary>One that the user has named.</summary>
    public void Add(string name, WeightedSum from)
    {
        if (IsInUse(from))
            throw new SettingsException($"--control {name} names a variable that the site uses already. Name another.");
        if (TryKeep(name, reader.Read(name, from), fewestSeasons: 0) is string problem)
            throw new SettingsException($"--control {name} cannot be used. {problem}");
    }

    /// <summary>The upper air; and where no height shows the circulation, the pressure and the wind.</summary>
    public void AddUsual(HeldVariables held)
    {
        Offer("Z", Measure.Height, held.Heights, IsHeightAloft);
        Offer("H", Measure.AirAloft, held.AirAloft(target.From), IsCoolerAir);
        if (Has("Z", Measure.Height))
            return;
        Offer("P", Measure.Pressure, held.AtGround(Measure.Pressure));
        Offer("U", Measure.EastwardWind, held.AtGround(Measure.EastwardWind));
        Offer("V", Measure.NorthwardWind, held.AtGround(Measure.NorthwardWind));
        if (!Has("U", Measure.EastwardWind) && !Has("V", Measure.NorthwardWind))
            Offer("W", Measure.WindSpeed, held.AtGround(Measure.WindSpeed));
    }

    private bool Has(string name, Measure quantity) =>
        kept.Exists(control => control.Name == name || control.Value.From.Variables.First().Known?.Measure == quantity);

    private void Offer(
        string name,
        Measure quantity,
        IEnumerable<WeightedSum> candidates,
        Predicate<Choice>? isIt = null
    )
    {
        if (Has(name, quantity))
            return;
        string? firstProblem = null;
        foreach (WeightedSum candidate in candidates.Where(sum => !IsInUse(sum)))
        {
            try
            {
                Choice choice = reader.Read(name, candidate);
                if (isIt?.Invoke(choice) == false)
                    continue;
                if (TryKeep(name, choice, Math.Min(FewestSeasons, allSeasons)) is not string problem)
                    return;
                firstProblem ??= problem;
            }
            catch (Exception error) when (error is ReadException or AttributionException)
            {
                firstProblem ??= error.Message;
            }
        }
        if (firstProblem is not null)
            warnings.Add($"The control {name} is left out. {firstProblem}");
    }

    private bool IsInUse(WeightedSum sum) => Chosen.Any(choice => choice.From.Variables.Intersect(sum.Variables).Any());

    private Choice[] Chosen => [target, source, .. kept.Select(control => control.Value)];

    /// <returns>Why it cannot be kept; null if it was.</returns>
    private string? TryKeep(string name, Choice control, int fewestSeasons)
    {
        if (control.Samples.Values.Min() == control.Samples.Values.Max())
            return "It never varies.";
        if (isEventSound)
        {
            var record = Choice.Together(Event.Season, [.. Chosen, control]);
            if (Event.Within(record, fewestSeasons) is not { } narrowed)
                return "It is missing for most of the baseline.";
            if (narrowed.ProblemIn(record) is string problem)
                return problem;
            Event = narrowed;
        }
        kept.Add(new Named<Choice>(name, control));
        return null;
    }

    // With no level to go by, a z may as well be the height of the ground, which stays as it is.
    private static bool IsHeightAloft(Choice height) =>
        height.Samples.Values.Min() < height.Samples.Values.Max()
        && height.Samples.Values.Average() is > 2500 and < 10_000;

    // Likewise a t must be a temperature, and that of 850 hPa is never far from the ground's.
    private bool IsCoolerAir(Choice air)
    {
        const double Freezing = 273.15;
        const double Reach = 30;
        double below = target.Samples.Values.Average() - air.Samples.Values.Average();
        return air.From.Variables.First().Known?.Level is not null
            || below is > 0 and < Reach
            || below + Freezing is > 0 and < Reach;
    }
}
