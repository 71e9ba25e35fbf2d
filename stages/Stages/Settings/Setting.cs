namespace Exceed.Stages.Settings;

/// <summary>One thing that a user can set, named by its path: "fit.knots".</summary>
public abstract class Setting(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>The key at the top of a site file that it stands under: fit, for fit.knots.</summary>
    public string Group => Name.Split('.')[0];

    public abstract bool IsRequired { get; }

    /// <summary>As JSON, which YAML reads too.</summary>
    public abstract string DefaultJson { get; }

    internal abstract Schema Schema { get; }

    /// <param name="node">Null where it is not given.</param>
    internal abstract object? Parse(Node? node);

    /// <summary>The one spelling that a value has in a result's provenance.</summary>
    internal abstract string ToJson(object? value);
}

internal sealed class Setting<T>(string name, Shape<T> shape, T otherwise, string description)
    : Setting(name, description)
{
    /// <summary>One that must be given.</summary>
    public Setting(string name, Shape<T> shape, string description)
        : this(name, shape, otherwise: default!, description) => IsRequired = true;

    public override bool IsRequired { get; }

    public override string DefaultJson => IsRequired ? CompactJson.Of(null) : shape.ToJson(otherwise);

    internal override Schema Schema => shape.Schema;

    internal override object? Parse(Node? node) =>
        node is null || (node is ScalarNode { Text: null } && !shape.MayBeEmpty) ? otherwise : shape.Parse(node, Name);

    internal override string ToJson(object? value) => shape.ToJson((T)value!);
}
