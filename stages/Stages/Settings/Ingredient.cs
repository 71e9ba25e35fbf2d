namespace Exceed.Stages.Settings;

/// <summary>Something of a site that a stage reads, and that therefore enters the stage's key.</summary>
public abstract class Ingredient(string name)
{
    public string Name => name;

    internal abstract object? ValueFor(Site site);

    internal abstract string ToJson(object? value);
}

/// <summary>A site, or the share of one that a stage has declared.</summary>
internal interface IIngredients
{
    T Get<T>(Setting<T> setting);

    T Get<T>(Derived<T> derived);
}

/// <summary>A value worked out from the settings, so that a stage depends on no more of them than it needs.</summary>
internal sealed class Derived<T>(string name, Func<Site, T> derive, Func<T, string> toJson) : Ingredient(name)
{
    internal override object? ValueFor(Site site) => derive(site);

    internal override string ToJson(object? value) => toJson((T)value!);
}
