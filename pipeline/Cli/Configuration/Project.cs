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

    public Project(string folder, Action<string> warn)
    {
        this.warn = warn;
        Folder = folder;
        string file = Path.Combine(Folder, PipelineFile.Name);
        if (!File.Exists(file))
        {
            throw new SettingsException(
                $"there is no {PipelineFile.Name} in {Folder}. Run from a project's folder, or name it with -C DIR."
            );
        }
        Pipeline = PipelineFile.Parse(Yaml.ReadFile(file, Label(file), warn));
        Planner = new Planner(Folder);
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

    /// <summary>A path as messages show it: from the current folder if it lies within that.</summary>
    public static string Label(string path) =>
        Path.GetRelativePath(".", path) is string relative && !relative.StartsWith("..", StringComparison.Ordinal)
            ? relative
            : path;

    /// <summary>The named sites, or all. Every one is checked, and the faults of all are reported together.</summary>
    public List<Site> Sites(IReadOnlyList<string> names, IReadOnlyList<string> overrides)
    {
        string[] files = names.Count > 0 ? [.. names.Select(Locate).Distinct()] : SiteFiles;
        if (files.Length == 0)
        {
            throw new SettingsException(
                $"there are no sites in {Label(Configs)}. Add a site file there, or give the path of one."
            );
        }
        if (
            files
                .GroupBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(group => group.Count() > 1) is
            { } clash
        )
        {
            throw new SettingsException(
                $"{string.Join(" and ", clash.Select(Label))} would share results/{clash.Key}. Rename one of them."
            );
        }

        List<Site> sites = [];
        List<string> faults = [];
        foreach (string file in files)
        {
            try
            {
                sites.Add(Load(file, overrides));
            }
            catch (SettingsException fault)
            {
                faults.Add(fault.Message);
            }
        }
        return faults.Count == 0 ? sites : throw new SettingsException(string.Join("\nerror: ", faults.Distinct()));
    }

    /// <summary>Where a new site's file goes, if its name is good and free.</summary>
    public string FileForNew(string name) =>
        ProblemWith(name) is string problem ? throw new SettingsException($"{problem}. Choose a name like paris-2019.")
        : Array.Find(SiteFiles, file =>
            Path.GetFileNameWithoutExtension(file).Equals(name, StringComparison.OrdinalIgnoreCase)
        )
            is string taken
            ? throw new SettingsException($"{Label(taken)} is there already. Edit it, or choose another name.")
        : Path.Combine(Configs, name + ".yaml");

    // The name becomes a folder under results/, where a leading dot would hide it or lead out. Windows drops a last dot
    // or space.
    private static string? ProblemWith(string name) =>
        name is "" or ['.', ..] or [.., '.' or ' '] or { Length: > 200 }
        || name.Any(letter => char.IsControl(letter) || letter is '/' or '\\' or ':')
            ? "this name cannot be a folder's"
        : Publisher.IsReserved(name) ? $"Exceed itself writes results/{name}"
        : null;

    private Site Load(string file, IReadOnlyList<string> overrides)
    {
        string name = Path.GetFileNameWithoutExtension(file);
        if (ProblemWith(name) is string problem)
        {
            throw new SettingsException(
                new Origin(Label(file)),
                $"a site is named after its file, and {problem}. Rename the file, as in paris-2019.yaml."
            );
        }
        var given = new Dictionary<Setting, Node>(Pipeline.Defaults);
        Layers.Lay(given, Yaml.ReadFile(file, Label(file), warn));
        foreach (string assignment in overrides)
            Layers.Override(given, assignment);
        return SiteFactory.Create(name, file, new Origin(Label(file), 1), given);
    }

    private string Locate(string site)
    {
        string[] known = SiteFiles;
        string? file = Array.Find(known, path => Path.GetFileNameWithoutExtension(path) == site)
            ?? Array.Find([site, Path.Combine(Folder, site), Path.Combine(Configs, site)], File.Exists);
        return file is not null ? Path.GetFullPath(file)
            : Path.GetFileName(site) != site || IsSiteFile(site) || known.Length == 0
                ? throw new SettingsException(
                    $"there is no site file {site}. Give a name in configs/, or the path of a site file."
                )
            : throw new SettingsException(
                Spelling.Unknown("site", site, Array.ConvertAll(known, path => Path.GetFileNameWithoutExtension(path)))
            );
    }

    private static bool IsSiteFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" && !Path.GetFileName(path).StartsWith('.');
}
