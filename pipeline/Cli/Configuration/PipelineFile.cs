using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Configuration;

/// <summary>pipeline.yaml: the graph, and the defaults of every site.</summary>
/// <param name="Stages">Each after its needs.</param>
internal sealed record PipelineFile(
    IReadOnlyList<DeclaredStage> Stages,
    IReadOnlyDictionary<Setting, Node> Defaults,
    SlurmOptions Slurm
)
{
    public const string Name = "pipeline.yaml";

    private static readonly string[] KnownStages = Array.ConvertAll(Registry.Stages, stage => stage.Name);

    public static PipelineFile Parse(Node document)
    {
        Dictionary<Setting, Node> defaults = [];
        void SetDefault(Setting setting, Node? value)
        {
            if (value is not null)
                Registry.Check(setting, defaults[setting] = value);
        }

        MapNode root = MapNode.From(document, Name, null);
        Array.ForEach(Registry.PipelineSettings, setting => SetDefault(setting, root[setting.Name]));
        MapNode.From(
            root,
            Name,
            [.. Registry.PipelineSettings.Select(setting => setting.Name), "stages", SlurmSettings.Name]
        );
        if (
            root["stages"] is not { } listed
            || MapNode.From(listed, "stages", null).Entries is not { Count: > 0 } entries
        )
        {
            throw new SettingsException(
                root.At,
                "it declares no stages. List them under \"stages\", as in retrieve: {}."
            );
        }

        Dictionary<string, List<string>> needs = [];
        foreach ((string name, Origin at, Node value) in entries)
        {
            if (!KnownStages.Contains(name))
                throw new SettingsException(at, Spelling.Unknown("stage", name, KnownStages));
            Dictionary<string, Setting> own = Layers.In(name);
            MapNode map = MapNode.From(value, name, ["needs", .. own.Keys]);
            foreach ((string key, Setting setting) in own)
                SetDefault(setting, map[key]);

            // A need that has been taken out is no error in itself: the stage may be able to do without it.
            needs[name] = NeedsIn(map["needs"], name).FindAll(need => entries.Any(entry => entry.Key == need));
        }
        return new PipelineFile(
            Order(needs, name => entries.First(entry => entry.Key == name).At),
            defaults,
            SlurmSettings.Parse(root[SlurmSettings.Name])
        );
    }

    /// <summary>Checks the name of a stage on the command line.</summary>
    /// <param name="undeclared">Those that the sites have besides.</param>
    public string Known(string stage, string option, string[] undeclared) =>
        Stages.Select(declared => declared.Stage.Name).Concat(undeclared).ToArray() is var names
        && names.Contains(stage)
            ? stage
            : throw new SettingsException(
                new Origin($"{option} {stage}"),
                KnownStages.Contains(stage)
                    ? $"{Name} does not declare that stage. Add it there."
                    : Spelling.Unknown("stage", stage, names)
            );

    private static List<string> NeedsIn(Node? needs, string stage) =>
        [
            .. (needs is null ? [] : (needs as ListNode)?.Items ?? [needs]).Select(need =>
                need switch
                {
                    ScalarNode { Text: string name } => KnownStages.Contains(name)
                        ? name
                        : throw new SettingsException(need.At, Spelling.Unknown("stage", name, KnownStages)),
                    _ => throw new SettingsException(
                        need.At,
                        $"{stage}.needs must be a list of stages like [extract, fit], not {need.Shown}."
                    ),
                }
            ),
        ];

    private static List<DeclaredStage> Order(Dictionary<string, List<string>> needs, Func<string, Origin> originOf)
    {
        List<string> ordered;
        try
        {
            ordered = StageGraph.Order(KnownStages.Where(needs.ContainsKey), stage => needs[stage]);
        }
        catch (CycleException error)
        {
            throw new SettingsException(
                originOf(error.Cycle[0]),
                $"{error.Message}. Take one of them out of the needs of the one before it."
            );
        }
        return ordered.ConvertAll(name =>
        {
            var declared = new DeclaredStage(
                Array.Find(Registry.Stages, stage => stage.Name == name)!,
                StageGraph.Order(needs[name], stage => needs[stage])
            );
            return
                declared.Stage.RequiredNeeds.FirstOrDefault(need => !declared.Before.Contains(need)) is string lacking
                ? throw new SettingsException(
                    originOf(name),
                    $"{name} reads the result of {lacking}. "
                        + $"{(needs.ContainsKey(lacking) ? "Add" : $"Declare {lacking}, and add")} it to the needs "
                        + $"of {name}, or take {name} out."
                )
                : declared;
        });
    }
}
