using Exceed.Stages.Publishing;
using Exceed.Stages.Retrieving;

namespace Exceed.Stages.Tests;

public sealed class PublishingTests : IDisposable
{
    private static readonly Dictionary<string, byte[]> New = new()
    {
        ["a"] = "new"u8.ToArray(),
        ["b"] = "new"u8.ToArray(),
    };
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>Each case is what a kill leaves at one step of the swap.</summary>
    [Theory]
    [InlineData("site/a site/b site/mine site/dropped")]
    [InlineData("site/a site/b site/mine .site.new/a")]
    [InlineData(".site.old/a .site.old/b .site.old/mine .site.new/a .site.new/b")]
    [InlineData(".site.old/a .site.old/mine site/a site/b")]
    public void Results_are_replaced_whole_and_the_users_own_files_stay(string before)
    {
        foreach (string file in before.Split(' '))
            folder.Write(file, "old");

        ResultFolder.Replace(folder["site"], New, ["dropped"]);

        Assert.Equal([folder["site"]], Directory.GetFileSystemEntries(folder.Root));
        Assert.Equal(
            ["new", "new", "old"],
            Directory.GetFiles(folder["site"]).Order(StringComparer.Ordinal).Select(File.ReadAllText)
        );
    }

    [Theory]
    [InlineData("*.nc", "a1.nc a2.nc b[1].nc")]
    [InlineData("a?.nc", "a1.nc a2.nc")]
    [InlineData("a[2-9].nc", "a2.nc")]
    [InlineData("b[1].nc", "b[1].nc")]
    [InlineData("**/a*.nc", "a1.nc a2.nc a3.nc")]
    [InlineData(@"deep\..\deep\er\*", "a3.nc")]
    [InlineData("none/*", "")]
    public void Globs_expand_as_in_a_shell(string pattern, string expected)
    {
        Array.ForEach(["a1.nc", "a2.nc", "b[1].nc", "._a1.nc", "deep/er/a3.nc"], file => folder.Write(file, ""));
        Assert.Equal(expected, string.Join(' ', Glob.Expand(folder.Root, pattern).Select(Path.GetFileName)));
    }
}
