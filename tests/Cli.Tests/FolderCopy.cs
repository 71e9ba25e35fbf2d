namespace Exceed.Cli.Tests;

/// <summary>A folder's files in memory, so that what is slow to make is made once and each test still has its own.</summary>
internal sealed class FolderCopy(string root)
{
    private readonly Dictionary<string, byte[]> files = Directory
        .GetFiles(root, "*", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(root, file), File.ReadAllBytes);

    public void WriteInto(TempFolder folder, string relative)
    {
        foreach ((string name, byte[] bytes) in files)
            folder.Write(Path.Combine(relative, name), bytes);
    }
}
