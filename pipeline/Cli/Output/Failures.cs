using Exceed.Attribution;
using Exceed.Reanalysis;
using Exceed.Runner.Slurm;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Output;

internal static class Failures
{
    /// <summary>What a user is told. A stack trace is shown only when EXCEED_TRACE asks for it.</summary>
    public static string Explain(Exception error)
    {
        if (Environment.GetEnvironmentVariable("EXCEED_TRACE") is { Length: > 0 })
            return error.ToString();
        return error switch
        {
            SettingsException or ReadException or AttributionException or JobException => error.Message,
            IOException or UnauthorizedAccessException =>
                $"{error.Message.TrimEnd('.')}. Check the path, its permissions and the free space on its disk.",
            OutOfMemoryException => "There is not enough memory. Use fewer paths, knots or --jobs.",
            _ => $"A fault in Exceed itself ({error.GetType().Name}: {error.Message.TrimEnd('.')}). "
                + "Please report it, with the output of the same command under EXCEED_TRACE=1.",
        };
    }
}
