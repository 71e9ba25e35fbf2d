namespace Exceed.Reanalysis.Services;

/// <summary>A fault that another try may not meet.</summary>
internal sealed class TransientException(string message, TimeSpan? wait = null, int? retries = null)
    : Exception(message)
{
    public TimeSpan? Wait => wait;

    /// <summary>Fewer than usual, for a fault that rarely passes.</summary>
    public int? Retries => retries;
}
