namespace Exceed.Reanalysis.Datasets;

/// <summary>
/// A data file, or the folder of a Zarr store. It is the readers' only way to the disk. With fingerprints it shows the
/// files as they were when those were taken, and fails where it no longer can.
/// </summary>
/// <param name="fingerprints">By their names from <see cref="NamesIn"/>. Null to take the files as they are.</param>
public sealed class StoredData(string path, IReadOnlyDictionary<string, Fingerprint>? fingerprints = null)
{
    /// <summary>The name of a plain file within itself.</summary>
    public const string Itself = "";

    internal bool IsFolder => fingerprints is null ? Directory.Exists(path) : !fingerprints.ContainsKey(Itself);

    /// <summary>The path from a folder of every file under it, with forward slashes.</summary>
    public static string[] NamesIn(string path)
    {
        if (!Directory.Exists(path))
            return [Itself];
        string[] files = Directory.GetFiles(path, "*", SearchOption.AllDirectories);
        return Array.ConvertAll(files, file => Path.GetRelativePath(path, file).Replace('\\', '/'));
    }

    public long LengthOf(string name)
    {
        using Stream file = Open(name);
        return file.Length;
    }

    internal static FileStream OpenShared(string path, int bufferBytes = 4096) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferBytes);

    internal bool Has(string name) => fingerprints?.ContainsKey(name) ?? File.Exists(Path.Combine(path, name));

    /// <summary>The names of the folders directly inside it.</summary>
    internal IEnumerable<string> Folders()
    {
        if (fingerprints is null)
            return Directory.GetDirectories(path).Select(folder => Path.GetFileName(folder));
        return fingerprints.Keys.Where(name => name.Contains('/')).Select(name => name[..name.IndexOf('/')]).Distinct();
    }

    internal Stream Open(string name)
    {
        FileStream file = OpenShared(Path.Combine(path, name));
        if (!file.CanSeek)
        {
            file.Dispose();
            throw new ReadException("it is a pipe, and reading needs to go back and forth. Save it to a file first.");
        }
        if (fingerprints is null)
            return file;
        if (file.Length == fingerprints[name].Length)
            return new CheckedStream(file, fingerprints[name]);
        file.Dispose();
        throw CheckedStream.Changed();
    }
}
