using System.Collections.Concurrent;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>A site's settings: parsed, checked, and with the defaults filled in.</summary>
public sealed class Site : IIngredients
{
    private readonly Dictionary<Setting, object?> values = [];
    private readonly ConcurrentDictionary<Ingredient, Lazy<object?>> derived = new();
    private readonly IReadOnlyDictionary<Setting, Node> given;
    private readonly Origin whole;

    /// <summary>
    /// Checks each setting by itself. What must hold between them is checked by whoever makes the site.
    /// </summary>
    /// <param name="settings">All that there are.</param>
    internal Site(string name, string file, Origin whole, IReadOnlyDictionary<Setting, Node> given, Setting[] settings)
    {
        Name = name;
        File = file;
        this.whole = whole;
        this.given = given;
        foreach (Setting setting in settings)
            values[setting] = setting.Parse(given.GetValueOrDefault(setting));
        if (Array.Find(settings, setting => setting.IsRequired && !Has(setting)) is { } lacking)
        {
            throw Refusal(lacking, $"{lacking.Name} is missing, and is needed. {lacking.Description}");
        }

        // Open-Meteo has no pressure levels, so the usual controls are its default only beside data.aloft.
        bool lacksUpperAir =
            Get(SiteSettings.Kind) == DataKind.OpenMeteo && Get(AloftSettings.Aloft) == AloftSource.None;
        if (lacksUpperAir && !given.ContainsKey(Variables.Controls))
            values[Variables.Controls] = Array.Empty<Named<Control>>();
    }

    public string Name { get; }

    public string File { get; }

    public bool IsRegion => Has(RegionSettings.Area);

    /// <summary>Without one, its record can still be searched and catalogued.</summary>
    public bool HasEvent => Has(SiteSettings.Start);

    internal bool IsOutlook => Get(EventSettings.Circulation) == Circulation.Resampled;

    internal IReadOnlyDictionary<Setting, Node> Given => given;

    /// <exception cref="SettingsException">It has none.</exception>
    public Site RequireEvent() =>
        HasEvent
            ? this
            : throw Refusal(
                SiteSettings.Start,
                "event.start is missing, and is needed. Give one like 2003-08-01T00:00: \"exceed events\" lists some to choose from. "
                    + "\"exceed catalogue\" needs none."
            );

    internal T Get<T>(Setting<T> setting) => (T)values[setting]!;

    internal T Get<T>(Derived<T> ingredient) => (T)ValueOf(ingredient)!;

    T IIngredients.Get<T>(Setting<T> setting) => Get(setting);

    T IIngredients.Get<T>(Derived<T> derived) => Get(derived);

    /// <summary>A derived value is worked out once, since that may read whole files.</summary>
    internal object? ValueOf(Ingredient ingredient) =>
        ingredient switch
        {
            Setting setting => values[setting],
            Derived rule => derived.GetOrAdd(rule, _ => new Lazy<object?>(() => rule.ValueFor(this))).Value,
            _ => throw new InvalidOperationException($"The plan gives no value for the parameter {ingredient.Name}."),
        };

    /// <summary>Takes a derived value as another process found it.</summary>
    internal void Assume<T>(Derived<T> ingredient, T value) => derived[ingredient] = new Lazy<object?>(value);

    internal bool Has(Setting setting) => given.GetValueOrDefault(setting) is not (null or ScalarNode { Text: null });

    /// <summary>Where a setting is given; or else one beside it, where it would go.</summary>
    internal Origin OriginOf(Setting setting)
    {
        Node? beside = given.FirstOrDefault(other => other.Key.Group == setting.Group).Value;
        return (given.GetValueOrDefault(setting) ?? beside)?.At ?? whole;
    }

    /// <summary>The error for a problem with a setting, at the line where it is given.</summary>
    internal SettingsException Refusal(Setting setting, string problem) => new(OriginOf(setting), problem);
}
