using System.Collections.Concurrent;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Settings;

/// <summary>A site's settings: parsed, checked, and with the defaults filled in.</summary>
public sealed class Site : IIngredients
{
    private readonly Dictionary<Setting, object?> values = [];
    private readonly ConcurrentDictionary<Ingredient, Lazy<object?>> derived = new();
    private readonly IReadOnlyDictionary<Setting, Node> given;
    private readonly Origin whole;

    /// <param name="file">The site file's full path.</param>
    /// <param name="given">
    /// What the pipeline, the site file and the command line say, the later over the earlier.
    /// </param>
    /// <exception cref="SettingsException">A setting is wrong, lacking, or at odds with another.</exception>
    public Site(string name, string file, Origin whole, IReadOnlyDictionary<Setting, Node> given)
    {
        Name = name;
        File = file;
        this.whole = whole;
        this.given = given;
        foreach (Setting setting in Registry.Settings)
            values[setting] = setting.Parse(given.GetValueOrDefault(setting));
        if (Array.Find(Registry.Settings, setting => setting.IsRequired && !Has(setting)) is { } lacking)
        {
            throw new SettingsException(
                OriginOf(lacking),
                $"{lacking.Name} is missing, and is needed. {lacking.Description}"
            );
        }

        // Open-Meteo has no pressure levels, so the usual controls cannot be its default.
        if (Get(SiteSettings.Kind) == DataKind.OpenMeteo && !given.ContainsKey(Variables.Controls))
            values[Variables.Controls] = Array.Empty<Named<Control>>();
        SiteRules.Check(this);
    }

    public string Name { get; }

    public string File { get; }

    public bool IsRegion => Has(RegionSettings.Area);

    internal IReadOnlyDictionary<Setting, Node> Given => given;

    internal T Get<T>(Setting<T> setting) => (T)values[setting]!;

    internal T Get<T>(Derived<T> ingredient) => (T)ValueOf(ingredient)!;

    T IIngredients.Get<T>(Setting<T> setting) => Get(setting);

    T IIngredients.Get<T>(Derived<T> derived) => Get(derived);

    /// <summary>A derived value is worked out once, since that may read whole files.</summary>
    internal object? ValueOf(Ingredient ingredient) =>
        ingredient is Setting setting
            ? values[setting]
            : derived.GetOrAdd(ingredient, _ => new Lazy<object?>(() => ingredient.ValueFor(this))).Value;

    /// <summary>Takes a derived value as another process found it.</summary>
    internal void Assume<T>(Derived<T> ingredient, T value) => derived[ingredient] = new Lazy<object?>(value);

    internal bool Has(Setting setting) => given.GetValueOrDefault(setting) is not (null or ScalarNode { Text: null });

    /// <summary>Where a setting is given; or else one beside it, where it would go.</summary>
    internal Origin OriginOf(Setting setting) =>
        given.GetValueOrDefault(setting)?.At
        ?? given.FirstOrDefault(other => other.Key.Name.Split('.')[0] == setting.Name.Split('.')[0]).Value?.At
        ?? whole;
}
