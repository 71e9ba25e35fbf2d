using Exceed.Runner.Cache;
using Exceed.Stages.Planning;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Configuration;

/// <summary>A folder with a pipeline.yaml, and its sites.</summary>
internal sealed class Project
{
    private readonly Action<string> warn;

    // A sweep loads one site file many times.
    private readonly HashSet<string> warnedOf = [];

    public Project(string folder, Action<string> warn)
        : this(folder, ReadPipeline(folder, warn), warn) { }

    private Project(string folder, Node pipeline, Action<string> warn)
    {
        this.warn = warn;
        Folder = folder;
        Pipeline = PipelineFile.Parse(pipeline);
        Planner = new Planner(Folder, warn);
    }

    public string Folder { get; }

    public PipelineFile Pipeline { get; }

    public ArtifactCache Cache => Planner.Cache;

    public Planner Planner { get; }

    /// <summary>The site files in configs/.</summary>
    public string[] SiteFiles =>
        Directory.Exists(Configs)
            ? [.. Directory.GetFiles(Configs).Where(IsSiteFile).Order(StringComparer.Ordinal)]
            : [];

    private string Configs => Path.Combine(Folder, "configs");

    /// <summary>A folder that has no pipeline.yaml is taken to have a new project's.</summary>
    public static Project OrDefault(string folder, Action<string> warn)
    {
        if (File.Exists(Path.Combine(folder, PipelineFile.Name)))
            return new Project(folder, warn);
        using var reader = new StreamReader(typeof(Project).Assembly.GetManifestResourceStream(PipelineFile.Name)!);
        return new Project(folder, Yaml.ReadValue(reader.ReadToEnd(), new Origin("the default pipeline")), warn);
    }

    /// <summary>A path as messages show it: from the current folder if it lies within that.</summary>
    public static string Label(string path) =>
        Path.GetRelativePath(".", path) is string relative && !relative.StartsWith("..", StringComparison.Ordinal)
            ? relative
            : path;

    /// <summary>The named sites, or all. Every one is checked, and the faults of all are reported together.</summary>
    public List<Site> Sites(IReadOnlyList<string> names, IReadOnlyList<string> overrides)
    {
        string[] files = names.Count > 0 ? [.. names.Select(Locate).DistinctBy(IdentityOf)] : SiteFiles;
        if (files.Length == 0)
        {
            throw new SettingsException(
                $"there are no sites in {Label(Configs)}. Add a site file there, or give the path of one."
            );
        }
        RequireDistinctNames(files);

        void Override(Dictionary<Setting, Node> given)
        {
            foreach (string assignment in overrides)
                Layers.Override(given, assignment);
        }

        List<Site> sites = [];
        List<string> faults = [];
        foreach (string file in files)
        {
            try
            {
                sites.Add(Load(file, Override));
            }
            catch (SettingsException fault)
            {
                faults.Add(fault.Message);
            }
        }
        return faults.Count == 0 ? sites : throw new SettingsException(string.Join("\nerror: ", faults.Distinct()));
    }

    /// <summary>The site of a file, whatever others have its name.</summary>
    public Site SiteIn(string file) => Load(file, _ => { });

    /// <summary>One site, with some settings put over those of its file.</summary>
    public Site SiteWith(string name, MapNode settings) => Load(Locate(name), given => Layers.Merge(given, settings));

    /// <summary>Where a new site's file goes, if its name is good and free.</summary>
    public string FileForNew(string name)
    {
        if (ProblemWith(name) is string problem)
            throw new SettingsException($"{problem}. Choose a name like paris-2019.");
        string? taken = Array.Find(SiteFiles, file => NameOf(file).Equals(name, StringComparison.OrdinalIgnoreCase));
        if (taken is not null)
            throw new SettingsException($"{Label(taken)} is there already. Edit it, or choose another name.");
        return Path.Combine(Configs, name + ".yaml");
    }

    private static Node ReadPipeline(string folder, Action<string> warn)
    {
        string file = Path.Combine(folder, PipelineFile.Name);
        if (!File.Exists(file))
        {
            throw new SettingsException(
                $"there is no {PipelineFile.Name} in {folder}. Run from a project's folder, or name it with -C DIR."
            );
        }
        return Yaml.ReadFile(file, Label(file), warn);
    }

    private static string NameOf(string file) => Path.GetFileNameWithoutExtension(file);

    // A link with a name of its own is a site of its own.
    private static (string Name, string Place) IdentityOf(string file) => (NameOf(file), Links.Follow(file));

    // Results go by a site's name, and some file systems ignore case. A file that is not run now has its claim too.
    private void RequireDistinctNames(string[] files)
    {
        ILookup<string, string> byName = files.Concat(SiteFiles).ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);
        foreach (string file in files)
        {
            string name = NameOf(file);
            string[] alike = [.. byName[name].DistinctBy(IdentityOf)];
            if (alike.Length > 1)
            {
                throw new SettingsException(
                    $"{string.Join(" and ", alike.Select(Label))} would share results/{name}. Rename one of them."
                );
            }
        }
        foreach (string file in files.ExceptBy(SiteFiles.Select(IdentityOf), IdentityOf))
            RequireNoOthersResults(file);
    }

    // Of two files outside configs/, the first to be run has the name.
    private void RequireNoOthersResults(string file)
    {
        string name = NameOf(file);
        if (!Directory.Exists(Planner.Results.FolderOf(name)) || Cache.History.Of(name) is not { } last)
            return;
        string other = Path.Combine(Folder, last.Origin);
        if (File.Exists(other) && IdentityOf(other) != IdentityOf(file))
        {
            throw new SettingsException(
                $"{Label(other)} and {Label(file)} would share results/{name}, which holds the results of the first. "
                    + "Rename one of them."
            );
        }
    }

    // The name becomes a folder under results/, where a leading dot would hide it or lead out. Windows drops a last dot
    // or space.
    private static string? ProblemWith(string name)
    {
        bool hasBadLetter = name.Any(letter => char.IsControl(letter) || letter is '/' or '\\' or ':');
        if (hasBadLetter || name is "" or ['.', ..] or [.., '.' or ' '] or { Length: > 200 })
            return "this name cannot be a folder's";
        return Publisher.IsReserved(name) ? $"Exceed itself writes results/{name}" : null;
    }

    private Site Load(string file, Action<Dictionary<Setting, Node>> change)
    {
        string name = NameOf(file);
        if (ProblemWith(name) is string problem)
        {
            throw new SettingsException(
                new Origin(Label(file)),
                $"a site is named after its file, and {problem}. Rename the file, as in paris-2019.yaml."
            );
        }
        var given = new Dictionary<Setting, Node>(Pipeline.Defaults);
        Layers.Merge(given, Yaml.ReadFile(file, Label(file), warn));
        change(given);
        Site site = SiteFactory.Create(name, file, new Origin(Label(file), 1), given);
        SiteFactory.CheckClimate(site);
        foreach (string warning in IdleSettings.Of(site, Pipeline.Stages, Pipeline.Defaults))
        {
            if (warnedOf.Add(warning))
                warn(warning);
        }
        return site;
    }

    private string Locate(string site)
    {
        string[] known = SiteFiles;
        string[] asPaths = [site, Path.Combine(Folder, site), Path.Combine(Configs, site)];
        string? file = Array.Find(known, path => NameOf(path) == site) ?? Array.Find(asPaths, File.Exists);
        if (file is not null)
            return Path.GetFullPath(file);

        bool looksLikePath = Path.GetFileName(site) != site || IsSiteFile(site);
        if (looksLikePath || known.Length == 0)
        {
            throw new SettingsException(
                $"there is no site file {site}. Give a name in configs/, or the path of a site file."
            );
        }
        throw new SettingsException(Spelling.Unknown("site", site, Array.ConvertAll(known, NameOf)));
    }

    private static bool IsSiteFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" && !Path.GetFileName(path).StartsWith('.');
}
