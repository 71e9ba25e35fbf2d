using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

internal sealed class InitCommand : Command
{
    private readonly Argument<string?> folder = new("DIR")
    {
        Description = "The new project's folder; the current one if none is given.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public InitCommand(SharedOptions shared, Terminal terminal)
        : base("init", "Write a project with the demos and the paper's two sites. It overwrites no file of yours.")
    {
        Add(folder);
        SetAction(parsed =>
        {
            string given = SharedOptions.NoStrayOption(parsed, parsed.GetValue(folder) ?? ".");
            string root = Path.GetFullPath(Path.Combine(shared.FolderOf(parsed), given));
            if (File.Exists(root))
                throw new SettingsException($"{Project.Label(root)} is a file. Give a folder, or a name that is free.");
            foreach ((string name, string text, bool generated) in Files())
            {
                string path = Path.GetFullPath(Path.Combine(root, name));
                bool keeps = Path.Exists(path) && !generated;
                if (!keeps)
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                    File.WriteAllText(path, text);
                }
                terminal.Print($"{(keeps ? "kept " : "wrote")} {Project.Label(path)}");
            }
            terminal.Print("\nIn that folder, try: exceed run demo");
        });
    }

    // The schemas are Exceed's own, so running init again brings them up to date.
    private static IEnumerable<(string Name, string Text, bool Generated)> Files()
    {
        foreach (string name in typeof(InitCommand).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(name)!);
            yield return (name, reader.ReadToEnd(), false);
        }
        yield return (".gitignore", "/cache/\n/logs/\n/results/\n", false);
        yield return ("schemas/exceed-pipeline.json", Schemas.Pipeline, true);
        yield return ("schemas/exceed-site.json", Schemas.Site, true);
    }
}
