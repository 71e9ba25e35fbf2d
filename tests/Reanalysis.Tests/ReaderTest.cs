namespace Exceed.Reanalysis.Tests;

/// <summary>What the tests of every format share: a folder, and short ways to read from it.</summary>
public abstract class ReaderTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static DateTime Utc(string time) => DateTime.Parse(time + "Z").ToUniversalTime();

    protected static ReadRequest Ask(string variable, Place place = null) => new([VariableName.Parse(variable)], place);

    protected static Retrieval Retrieve(ReadRequest request, params string[] paths) =>
        FileReader.Read(
            [.. paths.Select(path => new NamedFile(path, Path.GetFileName(path)))],
            request,
            Machine.Cancellation
        );

    protected static Series Read(ReadRequest request, params string[] paths) => Retrieve(request, paths).Series[0];

    protected static string Refusal(ReadRequest request, params string[] paths) =>
        Assert.ThrowsAny<ReadException>(() => Retrieve(request, paths)).Message;

    /// <summary>Under a name that says nothing of the format.</summary>
    protected string Save(byte[] bytes) => Folder.Write($"file{Directory.GetFiles(Folder.Root).Length}.dat", bytes);

    protected string Save(string text) => Save(System.Text.Encoding.UTF8.GetBytes(text));
}
