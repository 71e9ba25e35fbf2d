using System.Diagnostics;
using System.Runtime.Intrinsics.X86;

namespace Exceed.Cli.Tests;

/// <summary>A cluster's nodes differ, and a last digit would give every later stage another key.</summary>
[Slow]
public sealed class ProcessorTests : ProjectTest
{
    [Theory]
    [InlineData("town", "fit.model=extended")]
    [InlineData("town", "fit.model=paper")]
    [InlineData("town", "event.kind=maximum")]
    [InlineData("land", "map.replicates=40")]
    public void A_run_gives_the_same_bytes_with_and_without_AVX512(string site, string setting)
    {
        Assert.SkipUnless(Avx512F.IsSupported, "It needs a processor with AVX-512.");
        Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic);
        string ResultsWith(string avx512)
        {
            ProcessStartInfo command = Project.Command("run", site, "--set", setting);
            command.Environment["DOTNET_EnableAVX512"] = avx512;
            Assert.Equal(0, Machine.Run(command).Code);
            string results = Project.Results(site);
            Project.DeleteCacheAndResults();
            return results;
        }

        Assert.Equal(ResultsWith("1"), ResultsWith("0"));
    }
}
