using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Configuration;

/// <summary>pipeline.yaml: the graph, and the defaults of every site.</summary>
/// <param name="Stages">In an order that puts each stage after those that it needs.</param>
internal sealed record PipelineFile(
    IReadOnlyList<DeclaredStage> Stages,
    IReadOnlyDictionary<Setting, Node> Defaults,
    SlurmOptions Slurm
)
{
    public const string Name = "pipeline.yaml";

    private static readonly string[] KnownStages = Array.ConvertAll(Registry.Declarable, stage => stage.Name);

    public static PipelineFile Parse(Node document)
    {
        // The version is among these, and is checked first, since a later format may have keys that are unknown here.
        Dictionary<Setting, Node> defaults = [];
        MapNode root = MapNode.From(document, Name, null);
        foreach (Setting setting in Registry.PipelineSettings)
            SetDefault(defaults, setting, root[setting.Name]);
        RefuseUnknownKeys(root);

        IReadOnlyList<Entry> stages = StageEntries(root);
        Dictionary<string, List<string>> needs = [];
        foreach (Entry stage in stages)
        {
            // A need that has been taken out is no error in itself: the stage may be able to do without it.
            List<string> listed = ReadStage(stage, defaults);
            needs[stage.Key] = listed.FindAll(need => stages.Any(other => other.Key == need));
        }

        Origin OriginOf(string name) => stages.First(stage => stage.Key == name).At;
        List<DeclaredStage> declared = Order(needs, OriginOf).ConvertAll(name => Declare(name, needs, OriginOf(name)));
        return new PipelineFile(
            [.. declared.SelectMany(Registry.WithImplied)],
            defaults,
            SlurmSettings.Parse(root[SlurmSettings.Name])
        );
    }

    /// <summary>How to add the stages of the whole study; null if the figures have both, or are not drawn.</summary>
    public string? HowToComplete
    {
        get
        {
            (string Stage, string Needs)[] whole = [("rarity", "extract"), ("budget", "extract, fit")];
            IReadOnlyList<string>? drawn = Stages.FirstOrDefault(declared => declared.Stage.Name == "figures")?.Before;
            string[] lacking =
            [
                .. whole
                    .Where(one => drawn?.Contains(one.Stage) == false)
                    .Select(one => $"\"{one.Stage}: {{needs: [{one.Needs}]}}\""),
            ];
            return lacking.Length == 0
                ? null
                : $"For the whole study, add {string.Join(" and ", lacking)} to the stages of {Name}, and name each in the needs of figures.";
        }
    }

    /// <summary>Checks the name of a stage that an option on the command line gives.</summary>
    /// <param name="undeclared">The stages that the sites have besides those of this file.</param>
    public void RequireStage(string stage, string option, string[] undeclared)
    {
        string[] names = [.. Stages.Select(declared => declared.Stage.Name), .. undeclared];
        if (names.Contains(stage))
            return;
        string problem = KnownStages.Contains(stage)
            ? $"{Name} does not declare that stage. Add it there."
            : Spelling.Unknown("stage", stage, names);
        throw new SettingsException(new Origin($"{option} {stage}"), problem);
    }

    private static void SetDefault(Dictionary<Setting, Node> defaults, Setting setting, Node? value)
    {
        if (value is null)
            return;
        Registry.Check(setting, value);
        defaults[setting] = value;
    }

    private static void RefuseUnknownKeys(MapNode root)
    {
        string[] keys = [.. Registry.PipelineSettings.Select(setting => setting.Name), "stages", SlurmSettings.Name];
        MapNode.From(root, Name, keys);
    }

    private static IReadOnlyList<Entry> StageEntries(MapNode root)
    {
        if (root["stages"] is { } listed && MapNode.From(listed, "stages", null).Entries is { Count: > 0 } entries)
            return entries;
        throw new SettingsException(root.At, "it declares no stages. List them under \"stages\", as in retrieve: {}.");
    }

    // Adds the stage's settings to the defaults, and returns the needs that it lists.
    private static List<string> ReadStage(Entry stage, Dictionary<Setting, Node> defaults)
    {
        RequireKnown(stage.Key, stage.At);
        Dictionary<string, Setting> settings = Layers.SettingsIn(stage.Key);
        MapNode map = MapNode.From(stage.Value, stage.Key, ["needs", .. settings.Keys]);
        foreach ((string key, Setting setting) in settings)
            SetDefault(defaults, setting, map[key]);

        if (map["needs"] is not { } needs)
            return [];
        IEnumerable<Node> items = needs is ListNode list ? list.Items : [needs];
        return [.. items.Select(need => NameOfNeed(need, stage.Key))];
    }

    private static string NameOfNeed(Node need, string stage)
    {
        if (need is not ScalarNode { Text: string name })
        {
            throw new SettingsException(
                need.At,
                $"{stage}.needs must be a list of stages like [extract, fit], not {need.Shown}."
            );
        }
        RequireKnown(name, need.At);
        return name;
    }

    private static void RequireKnown(string stage, Origin at)
    {
        if (!KnownStages.Contains(stage))
            throw new SettingsException(at, Spelling.Unknown("stage", stage, KnownStages));
    }

    private static List<string> Order(Dictionary<string, List<string>> needs, Func<string, Origin> originOf)
    {
        try
        {
            return StageGraph.Order(KnownStages.Where(needs.ContainsKey), stage => needs[stage]);
        }
        catch (CycleException error)
        {
            throw new SettingsException(
                originOf(error.Cycle[0]),
                $"{error.Message}. Take one of them out of the needs of the one before it."
            );
        }
    }

    // Every stage whose result this one reads must come before it, directly or through others.
    private static DeclaredStage Declare(string name, Dictionary<string, List<string>> needs, Origin at)
    {
        Stage stage = Array.Find(Registry.Declarable, known => known.Name == name)!;
        List<string> before = StageGraph.Order(needs[name], other => needs[other]);
        string? lacking = stage.RequiredNeeds.Intersect(KnownStages).FirstOrDefault(need => !before.Contains(need));
        if (lacking is null)
            return new DeclaredStage(stage, before);
        string add = needs.ContainsKey(lacking) ? "Add" : $"Declare {lacking}, and add";
        throw new SettingsException(
            at,
            $"{name} reads the result of {lacking}. {add} it to the needs of {name}, or take {name} out."
        );
    }
}
