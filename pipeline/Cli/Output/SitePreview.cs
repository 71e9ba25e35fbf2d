using Exceed.Reanalysis.Services;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Cli.Output;

/// <summary>What a run would do with one site.</summary>
/// <param name="Download">Null where it cannot be told, or there is no service.</param>
internal sealed record SitePreview(SitePlan Plan, List<StagePreview> Previews, DownloadSize? Download)
{
    /// <summary>Each stage once, whatever its parts, with why it would run and the stages that it needs.</summary>
    public List<(string Name, string? Reason, string[] Needs)> Stages() =>
        [
            .. from pair in Plan.Stages.Zip(Previews)
            group pair by pair.First.Name into parts
            select (
                parts.Key,
                ReasonOf([.. parts.Select(part => part.Second)]),
                parts.SelectMany(part => part.First.Needs).Select(StagePlan.NameIn).Distinct().ToArray()
            ),
        ];

    private static string? ReasonOf(StagePreview[] parts) =>
        parts[0].Part is null ? parts[0].Reason
        : parts
            .Where(part => part.Reason is not null)
            .GroupBy(part => part.Reason)
            .Select(alike => $"{alike.Count()} of {parts.Length} parts: {alike.Key}")
            .ToArray()
            is { Length: > 0 } reasons
            ? string.Join("; ", reasons)
        : null;
}
