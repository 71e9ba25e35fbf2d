using System.Runtime.CompilerServices;
using Exceed.Attribution.Analysis;
using Exceed.Reporting.Figures;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>
/// Reading the data leaves all cores but one idle, and the later stages each lose about a tenth of a second to
/// loading and compiling code on first use. So while it is read, a spare thread runs them on nothing.
/// The native program has no such need.
/// </summary>
internal static class WarmUp
{
    private static int started;

    public static void Start(ParallelOptions threads)
    {
        if (
            !RuntimeFeature.IsDynamicCodeCompiled
            || threads.MaxDegreeOfParallelism == 1
            || Interlocked.Exchange(ref started, 1) == 1
        )
        {
            return;
        }

        // In the background, so that a short run does not wait for it.
        new Thread(RunOnNothing) { IsBackground = true }.Start();
    }

    private static void RunOnNothing()
    {
        try
        {
            Table sample = Table
                .Of("")
                .Number("a", _ => 0)
                .Time("b", _ => DateTime.UnixEpoch)
                .Text("c", text => text)
                .Count("d", _ => 0);
            var everyType = new Table([.. sample.Columns, new Column("e", new float[1])]);
            ParquetFile.Write(new MemoryStream(), everyType, new Dictionary<string, string>());
            KernelWarmUp.Run();
            Page.WarmUp();
        }
        catch (Exception)
        {
            // The stage that needs the same code will meet the same fault, and report it.
        }
    }
}
