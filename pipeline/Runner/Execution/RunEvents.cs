namespace Exceed.Runner.Execution;

/// <summary>What happens during a run. Calls come from any thread.</summary>
/// <param name="Started">A site, and a stage that has begun its work.</param>
/// <param name="Progress">A site, a stage, and what it is doing now.</param>
/// <param name="Warning">A site, a stage, and something that was wrong but could be mended.</param>
public sealed record RunEvents(
    Action<string, string> Started,
    Action<string, string, string> Progress,
    Action<string, string, string> Warning,
    Action<StageOutcome> Ended
);
