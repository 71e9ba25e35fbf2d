namespace Exceed.Stages.Settings;

/// <summary>A value that a stage reads, and that is therefore an ingredient of the stage's key.</summary>
public abstract class Ingredient(string name)
{
    public string Name => name;

    /// <summary>The one spelling that a value has in a key.</summary>
    internal abstract string ToJson(object? value);
}

/// <summary>A site, or the share of one that a stage has declared.</summary>
internal interface IIngredients
{
    T Get<T>(Setting<T> setting);

    T Get<T>(Derived<T> derived);
}

/// <summary>A value worked out from the settings, so that a stage depends on no more of them than it needs.</summary>
internal abstract class Derived(string name) : Ingredient(name)
{
    public abstract object? ValueFor(Site site);
}

internal sealed class Derived<T>(string name, Func<Site, T> derive, Func<T, string> toJson) : Derived(name)
{
    public override object? ValueFor(Site site) => derive(site);

    internal override string ToJson(object? value) => toJson((T)value!);
}

/// <summary>
/// A value that no site has, and that a plan passes to a stage: a tile's cells, or the testbed's size.
/// </summary>
internal sealed class Parameter<T>(string name, Func<T, string> toJson) : Ingredient(name)
{
    public ParameterValue Is(T value) => new(this, value);

    internal override string ToJson(object? value) => toJson((T)value!);
}

/// <summary>The value of a <see cref="Parameter{T}"/> for one run of a stage.</summary>
internal sealed record ParameterValue(Ingredient Parameter, object? Value);
