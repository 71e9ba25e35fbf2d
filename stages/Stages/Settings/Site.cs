using System.Collections.Concurrent;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>A site's settings: parsed, checked, and with the defaults filled in.</summary>
public sealed class Site
{
    private readonly Dictionary<Setting, object?> values = [];
    private readonly ConcurrentDictionary<Type, Lazy<object>> found = new();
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

    /// <summary>Its record is the mean over location.area. It has no map.</summary>
    public bool IsArea => Get(SiteSettings.Location) is { Place: null };

    /// <summary>It reads many cells, and takes their mean.</summary>
    public bool ReadsGrid => IsRegion || IsArea;

    /// <summary>Without one, its record can still be searched and catalogued.</summary>
    public bool HasEvent => Has(SiteSettings.Start);

    internal bool IsSynthetic => Get(SiteSettings.Kind) == DataKind.Synthetic;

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

    internal object? ValueOf(Setting setting) => values[setting];

    /// <summary>The site's one value of a type, which is found only once, since that may read whole files.</summary>
    internal T Once<T>(Func<Site, T> find)
        where T : class => (T)found.GetOrAdd(typeof(T), _ => new Lazy<object>(() => find(this))).Value;

    /// <summary>Takes such a value as another site or process found it.</summary>
    internal void Assume<T>(T value)
        where T : class => found[typeof(T)] = new Lazy<object>(value);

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
