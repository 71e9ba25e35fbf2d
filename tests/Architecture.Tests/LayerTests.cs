using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Exceed.Runner.Graph;

namespace Exceed.Architecture.Tests;

/// <summary>
/// Projects, and the folders inside each, use each other one way. The uses are read from the compiled code.
/// </summary>
public partial class LayerTests
{
    // Its name is promised, so it stays beside the library's entrance. It uses nothing, and so stands below all else.
    private const string Refusal = "Exceed.Attribution.AttributionException";

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Calendars"] = [],
        ["Attribution"] = ["Calendars"],
        ["Reanalysis"] = ["Calendars"],
        ["Runner"] = [],
        ["Reporting"] = ["Calendars", "Attribution"],
        ["Evidence"] = ["Calendars", "Attribution", "Reanalysis", "Reporting"],
        ["Stages"] = ["Calendars", "Attribution", "Reanalysis", "Reporting", "Evidence", "Runner"],
        ["Cli"] = ["Calendars", "Attribution", "Reanalysis", "Reporting", "Evidence", "Runner", "Stages"],
    };

    private static readonly Use[] Uses = FindUses();

    private static IEnumerable<Use> OwnUses => Uses.Where(use => IsOurs(use.Used));

    [Fact]
    public void No_folders_use_each_other_in_a_circle()
    {
        ILookup<string, string> used = OwnUses
            .Where(use => FolderOf(use.User) != FolderOf(use.Used))
            .ToLookup(use => FolderOf(use.User), use => FolderOf(use.Used));

        // This throws on a circle, and names its folders.
        List<string> order = StageGraph.Order(used.Select(folder => folder.Key), folder => used[folder].Distinct());

        Assert.True(order.IndexOf("Exceed.Attribution.Records") < order.IndexOf("Exceed.Cli.Commands"));
    }

    [Fact]
    public void A_project_uses_only_those_below_it()
    {
        IEnumerable<Use> between = OwnUses.Where(use => ProjectOf(use.User) != ProjectOf(use.Used));
        Assert.NotEmpty(between);
        Assert.DoesNotContain(between, use => !MayUse[ProjectOf(use.User)].Contains(ProjectOf(use.Used)));
    }

    [Fact]
    public void The_engines_and_their_kernels_are_reached_only_through_the_simulator()
    {
        const string Simulation = "Exceed.Attribution.Simulation";
        IEnumerable<Use> ofInsides = OwnUses.Where(use => IsUnder(use.Used, $"{Simulation}."));
        Assert.NotEmpty(ofInsides);
        Assert.DoesNotContain(ofInsides, use => !IsUnder(use.User, Simulation));
    }

    [Fact]
    public void The_mathematics_touches_no_file_and_no_network()
    {
        IEnumerable<Use> outside = Uses.Where(use => IsUnder(use.Used, "System.IO") || IsUnder(use.Used, "System.Net"));
        Assert.NotEmpty(outside);
        Assert.DoesNotContain(outside, use => ProjectOf(use.User) == "Attribution");
    }

    [Fact]
    public void Every_file_that_the_architecture_page_names_is_there()
    {
        string docs = Path.Combine(Machine.Repository, "docs");
        MatchCollection links = SourceLink().Matches(File.ReadAllText(Path.Combine(docs, "architecture.md")));
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(Path.Combine(docs, link.Value)), link.Value));
    }

    private static Use[] FindUses()
    {
        System.Reflection.Assembly[] assemblies =
        [
            .. MayUse.Keys.Select(name => System.Reflection.Assembly.Load($"Exceed.{name}")),
        ];
        IEnumerable<IType> ours = new ArchLoader().LoadAssemblies(assemblies).Build().Types.Where(IsOurs);
        return [.. ours.SelectMany(type => TypesUsedBy(type).Select(used => new Use(type, used)))];
    }

    private static IEnumerable<IType> TypesUsedBy(IType type) =>
        type
            .Dependencies.SelectMany(dependency =>
                dependency.TargetGenericArguments.Select(argument => argument.Type).Append(dependency.Target)
            )
            .Where(used => !used.IsGenericParameter)
            .Distinct();

    private static bool IsOurs(IType type) => IsUnder(type, "Exceed.");

    private static bool IsUnder(IType type, string start) =>
        type.Namespace.FullName.StartsWith(start, StringComparison.Ordinal);

    private static string FolderOf(IType type) => type.FullName == Refusal ? Refusal : type.Namespace.FullName;

    private static string ProjectOf(IType type) => type.Namespace.FullName.Split('.')[1];

    [GeneratedRegex(@"(?<=[( ])\.\./[\w./]+")]
    private static partial Regex SourceLink();

    private sealed record Use(IType User, IType Used)
    {
        public override string ToString() => $"{User.FullName} uses {Used.FullName}";
    }
}
