using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Regions;

namespace Exceed.Reanalysis.Tests;

/// <summary>A file that has been hashed gives the bytes that were hashed, or nothing.</summary>
public class ChangedFileTests : ReaderTest
{
    private const string Old = "time,v\n2003-08-01,1\n";
    private const string New = "time,v\n2003-08-01,2\n";

    [Fact]
    public void An_edit_that_keeps_the_size_and_the_time_is_refused()
    {
        string path = Save(Old);
        NamedFile file = Hashed(path);
        DateTime written = File.GetLastWriteTimeUtc(path);
        File.WriteAllText(path, New);
        File.SetLastWriteTimeUtc(path, written);
        AssertRefused(() => ValuesOf(file));

        File.WriteAllText(path, Old);
        Assert.Equal([1], ValuesOf(file));
    }

    [Fact]
    public void A_link_that_is_pointed_elsewhere_is_refused()
    {
        File.CreateSymbolicLink(Folder["link"], Save(Old));
        NamedFile file = Hashed(Folder["link"]);
        File.Delete(Folder["link"]);
        File.CreateSymbolicLink(Folder["link"], Save(New));
        AssertRefused(() => ValuesOf(file));
    }

    [Fact]
    public void An_edit_while_the_file_is_open_is_refused_at_the_block_that_it_touches()
    {
        byte[] bytes = [.. Enumerable.Range(0, 3 * Fingerprint.BlockBytes).Select(i => (byte)(i % 251))];
        NamedFile file = Hashed(Save(bytes));
        using Stream stream = new StoredData(file.Path, file.Fingerprints).Open(StoredData.Itself);
        using (FileStream editor = File.Open(file.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            editor.Position = bytes.Length - 1;
            editor.WriteByte(255);
        }

        var untouched = new byte[2 * Fingerprint.BlockBytes];
        stream.ReadExactly(untouched);
        Assert.Equal(bytes[..untouched.Length], untouched);
        AssertRefused(() => stream.ReadByte());
    }

    [Fact]
    public void A_chunk_of_a_store_can_neither_change_nor_vanish_even_behind_a_link()
    {
        string store = SmallStore.Write(Folder, [1, 2]);
        Directory.Move(Folder["store/v"], Folder["elsewhere"]);
        Directory.CreateSymbolicLink(Folder["store/v"], Folder["elsewhere"]);
        NamedFile file = Hashed(store);
        Assert.Equal([1, 2], ValuesOf(file));

        File.WriteAllBytes(Folder["elsewhere/0"], [1, 3]);
        AssertRefused(() => ValuesOf(file));
        File.Delete(Folder["elsewhere/0"]);
        Assert.ThrowsAny<ReadException>(() => ValuesOf(file));
    }

    [Fact]
    public void A_regions_survey_and_tiles_are_held_to_the_same_bytes()
    {
        NamedFile file = Hashed(Save(NetCdfTests.Cube()));
        var variable = new VariableName("t", 500);
        var grid = new GridRequest(new ReadRequest([variable], null), variable, variable);
        Patch patch = FileGrid.Survey([file], grid, Machine.Cancellation);
        File.WriteAllBytes(file.Path, NetCdfTests.Cube(latitudes: [51, 50, 49]));
        AssertRefused(() => FileGrid.Survey([file], grid, Machine.Cancellation));
        AssertRefused(() => FileGrid.Read([file], grid, patch.Places(), Machine.Cancellation));
    }

    private static NamedFile Hashed(string path) =>
        new(path, "data")
        {
            Fingerprints = StoredData
                .NamesIn(path)
                .ToDictionary(name => name, name => Fingerprint.Of(Path.Combine(path, name))),
        };

    private static double[] ValuesOf(NamedFile file) =>
        FileReader.Read([file], Ask("v"), Machine.Cancellation).Series[0].Values;

    private static void AssertRefused(Action read) =>
        Assert.Contains("changed while it was being read", Assert.ThrowsAny<ReadException>(read).Message);
}
