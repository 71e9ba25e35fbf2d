namespace Exceed.Runner.Graph;

/// <summary>Roughly what some work takes of one thread.</summary>
public sealed record Effort(double Seconds, double Bytes)
{
    public static readonly Effort None = new(0, 0);

    /// <summary>Of pieces of work that are done in turn.</summary>
    public static Effort InTurn(IEnumerable<Effort> pieces) =>
        pieces.Aggregate(None, (done, next) => new(done.Seconds + next.Seconds, Math.Max(done.Bytes, next.Bytes)));
}
