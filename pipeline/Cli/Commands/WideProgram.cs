using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Exceed.Cli.Commands;

/// <summary>
/// The native program is compiled for AVX2, and has a twin beside it for AVX-512. Each process chooses for itself, since
/// a cluster's nodes differ.
/// </summary>
internal static partial class WideProgram
{
    private const string Suffix = ".avx512";

    // The bits of AVX-512 F, DQ, CD, BW and VL in the processor's list of extended features.
    private const uint Features = (1u << 16) | (1u << 17) | (1u << 28) | (1u << 30) | (1u << 31);

    /// <summary>The program that starts on any processor, whichever of the two is running.</summary>
    public static string NarrowPath =>
        Environment.ProcessPath!.EndsWith(Suffix, StringComparison.Ordinal)
            ? Environment.ProcessPath[..^Suffix.Length]
            : Environment.ProcessPath;

    /// <summary>Replaces this process by the twin, if there is one and it can run here. Otherwise it returns.</summary>
    public static void HandOver(string[] arguments)
    {
        string twin = Environment.ProcessPath + Suffix;
        bool isDeclined = Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") == "0";
        if (
            !RuntimeFeature.IsDynamicCodeCompiled
            && !isDeclined
            && File.Exists(twin)
            && ProcessorHasIt()
            && SystemAllowsIt()
        )
        {
            _ = Execute(twin, [twin, .. arguments, null]);
        }
    }

    private static bool ProcessorHasIt() =>
        X86Base.IsSupported && ((uint)X86Base.CpuId(7, 0).Ebx & Features) == Features;

    // Linux lists it only if it saves the wide registers.
    private static bool SystemAllowsIt() =>
        File.Exists("/proc/cpuinfo")
        && File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("flags", StringComparison.Ordinal))
            is string flags
        && flags.Contains(" avx512vl", StringComparison.Ordinal);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);
}
