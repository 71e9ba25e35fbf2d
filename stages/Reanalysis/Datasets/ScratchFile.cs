namespace Exceed.Reanalysis.Datasets;

internal static class ScratchFile
{
    /// <summary>In the system's temporary folder. It has no name there, so even a killed run leaves nothing behind.</summary>
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }
}
