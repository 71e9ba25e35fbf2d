using System.CommandLine;
using System.Reflection;
using System.Text;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

internal sealed class InitCommand(SharedOptions shared, Terminal terminal)
    : Verb("init", "Write a project with the demos and the paper's two sites. It overwrites no file of yours.")
{
    private readonly Argument<string?> folder = new("DIR")
    {
        Description = "The new project's folder; the current one if none is given.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected override Symbol[] Inputs => [folder];

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string given = SharedOptions.NoStrayOption(parsed, parsed.GetValue(folder) ?? ".");
        string root = Path.GetFullPath(Path.Combine(shared.FolderOf(parsed), given));
        if (File.Exists(root))
            throw new SettingsException($"{Project.Label(root)} is a file. Give a folder, or a name that is free.");
        Assembly program = typeof(InitCommand).Assembly;
        foreach (string name in program.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(program.GetManifestResourceStream(name)!);
            Write(root, name, reader.ReadToEnd());
        }
        Write(root, ".gitignore", "/cache/\n/logs/\n/results/\n");
        WriteSchemas(Path.Combine(root, "schemas"));
        terminal.Print("\nIn that folder, try: exceed run demo");
        return Task.FromResult(ExitCode.Done);
    }

    private void Write(string root, string name, string text)
    {
        string path = Path.GetFullPath(Path.Combine(root, name));
        if (Path.Exists(path))
        {
            terminal.Print($"kept  {Project.Label(path)}");
            return;
        }
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        terminal.Print($"wrote {Project.Label(path)}");
    }

    // The schemas are Exceed's own, so running init again brings them up to date.
    private void WriteSchemas(string schemas)
    {
        Dictionary<string, byte[]> files = new()
        {
            ["exceed-pipeline.json"] = Encoding.UTF8.GetBytes(Schemas.Pipeline),
            ["exceed-site.json"] = Encoding.UTF8.GetBytes(Schemas.Site),
        };
        ResultFolder.Replace(schemas, files, outdated: [], terminal.Warning);
        foreach (string name in files.Keys)
            terminal.Print($"wrote {Project.Label(Path.Combine(schemas, name))}");
    }
}
