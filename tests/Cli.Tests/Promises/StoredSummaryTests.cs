using System.Formats.Tar;
using System.IO.Compression;
using Exceed.Reporting.Comparing;

namespace Exceed.Cli.Tests.Promises;

/// <summary>
/// The index of sites and a sweep share one reader of summary.json, which must read what 0.1.0 wrote.
/// </summary>
public class StoredSummaryTests
{
    [Fact]
    public void The_question_is_read_from_a_summary_of_the_first_release()
    {
        using var project = new TempFolder();
        using FileStream archive = File.OpenRead(Path.Combine(Promised.Folder, "project-0.1.0.tar.gz"));
        using var tar = new GZipStream(archive, CompressionMode.Decompress);
        TarFile.ExtractToDirectory(tar, project.Root, overwriteFiles: false);
        byte[] summary = File.ReadAllBytes(project["results/town/summary.json"]);

        string text = new Sweep(["fit.knots"], [new SweepPoint(["3"], summary, Error: null)]).Describe();

        Assert.Contains("Event: exceeding the threshold on 5 August 1983.", text);
        Assert.Contains("Counterfactual: the soil moisture at its climatology.", text);
    }
}
