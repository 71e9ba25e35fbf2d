namespace Exceed.Cli.Commands;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadUsage = 2;
    public const int Interrupted = 130;

    public static int OfRun(bool finished, CancellationToken cancellation)
    {
        if (finished)
            return Done;
        return cancellation.IsCancellationRequested ? Interrupted : Failed;
    }
}
