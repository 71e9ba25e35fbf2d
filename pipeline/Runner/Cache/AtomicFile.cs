namespace Exceed.Runner.Cache;

public static class AtomicFile
{
    /// <summary>A reader sees the old bytes or the new, never part of either.</summary>
    public static void Write(string path, byte[] bytes)
    {
        if (Holds(path, bytes))
            return;
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string partial = $"{path}.{Path.GetRandomFileName()}.partial";
        File.WriteAllBytes(partial, bytes);
        File.Move(partial, path, overwrite: true);
    }

    public static bool Holds(string path, ReadOnlySpan<byte> bytes) =>
        File.Exists(path) && bytes.SequenceEqual(File.ReadAllBytes(path));
}
