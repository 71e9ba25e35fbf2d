using System.Text.RegularExpressions;
using Exceed.Runner.Slurm;

namespace Exceed.Stages.Settings;

/// <summary>The key "slurm" of pipeline.yaml. It is no setting of a site, and enters no key.</summary>
public static class SlurmSettings
{
    public const string Name = "slurm";

    private static readonly Shape<string?> Word = Like(@"[\w.,@:+-]+", "a name without spaces");
    private static readonly Shape<string?> Time = Like(
        @"([0-9]+-)?[0-9]+(:[0-9]+){0,2}",
        "a time as Slurm writes it, like 30 (minutes) or 2:00:00"
    );
    private static readonly Shape<string?> Memory = Like("[0-9]+([KMGT]B?)?", "a size as Slurm writes it, like 2G");
    private static readonly Shape<int> Count = Shapes.Integer(1, 1_000_000);

    private static readonly Field[] Fields =
    [
        new("partition", Word.Schema, "Where the jobs run."),
        new("account", Word.Schema, "What they are charged to."),
        new("time", Time.Schema, "The limit of each job; worked out from its work if left out."),
        new("memory", Memory.Schema, "For each job; worked out from its work if left out."),
        new("cpus", Count.Schema, "For each job; 1 if left out."),
        new("group", Count.Schema, "How many tiles, or whole sites, make one job; 32 if left out."),
        new("at_once", Count.Schema, "The most jobs of an array that run together."),
    ];

    internal static Field Field =>
        new(Name, Schema.Of(Fields, mayBeEmpty: true), "What each job asks for under --executor slurm.");

    /// <param name="node">Null where it is not given.</param>
    public static SlurmOptions Parse(Node? node)
    {
        var defaults = new SlurmOptions();
        if (node is null)
            return defaults;
        var fields = new Fields(MapNode.From(node, Name, Array.ConvertAll(Fields, field => field.Name)), Name);
        return new SlurmOptions
        {
            Partition = fields.Get("partition", Word, null),
            Account = fields.Get("account", Word, null),
            Time = fields.Get("time", Time, null),
            Memory = fields.Get("memory", Memory, null),
            Cpus = fields.Get("cpus", Count, defaults.Cpus),
            Group = fields.Get("group", Count, defaults.Group),
            AtOnce = fields.Get("at_once", Count.OrNone(), null),
        };
    }

    private static Shape<string?> Like(string pattern, string expected) =>
        Shapes
            .Text.Where(text => Regex.IsMatch(text, $"^{pattern}$", RegexOptions.IgnoreCase) ? null : expected)
            .OrNull();
}
