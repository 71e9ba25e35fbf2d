using Exceed.Reanalysis;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>The retrieve stage's share that comes from a service.</summary>
internal static class Download
{
    private const string Provisional =
        "Some of the data is recent or incomplete, and may still be revised. "
        + "It is asked for again by any run a day or more from now.";

    /// <summary>Why a kind of data cannot give a variable; null if it can, or if only reading can tell.</summary>
    public static string? ProblemWith(DataKind kind, VariableName variable) =>
        kind switch
        {
            DataKind.Arco => ArcoService.ProblemWith(variable),
            DataKind.Cds => CdsService.ProblemWith(variable),
            DataKind.OpenMeteo => OpenMeteoService.ProblemWith(variable),
            DataKind.Ncep => NcepService.ProblemWith(variable),
            _ => null,
        };

    /// <summary>What data.kind gives.</summary>
    public static Retrieval Ground(RetrieveSpec spec, StageContext context)
    {
        Retrieval ground = From(spec.Data.Kind, spec.Data.RequestAt(spec.Location), spec, context);
        bool isLatest = spec.OutlookIsLatest == true;
        return isLatest && Era5Delay.StaleStart(ground.Series, DateTime.UtcNow) is string stale
            ? WithNotes(ground, stale)
            : ground;
    }

    /// <summary>What data.aloft gives.</summary>
    public static Retrieval Aloft(ReadRequest request, Retrieval ground, RetrieveSpec spec, StageContext context)
    {
        // An outlook takes no controls from its own season, which a service of upper air need not have.
        Seasons seasons = spec.Seasons!;
        if (spec.OutlookIsLatest is not null)
            seasons = seasons with { Years = [.. seasons.Years.Except([spec.Margins!.EventYear])] };

        Seasons asked = AloftSeasons.WorthAsking(seasons, ground);
        if (asked.Years.Length == 0)
        {
            throw new ReadException(
                $"The data has nothing in the seasons of {seasons.Years[0]} to {seasons.Years[^1]} "
                    + "that data.aloft has too. Check baseline.from, baseline.to and season.months."
            );
        }
        return WithNotes(
            From(DataKind.Ncep, request, spec with { Seasons = asked }, context),
            AloftSeasons.Notes(seasons)
        );
    }

    private static Retrieval From(DataKind service, ReadRequest request, RetrieveSpec spec, StageContext context)
    {
        bool isLatest = spec.OutlookIsLatest == true;
        DownloadRequest download = Over(spec.Seasons!, request, spec.Margins!);
        Connection connection = context.Downloads.Connect(context.Job.Report) with { OnlyNewDays = isLatest };
        CancellationToken cancellation = context.Threads.CancellationToken;
        using IDisposable turn = context.Downloads.TakeTurn(service, context.Job.Report, cancellation);
        DownloadResult result = service switch
        {
            DataKind.Arco => ArcoService.Fetch(connection, download, cancellation),
            DataKind.Cds => CdsService.Fetch(connection, download, cancellation),
            DataKind.Ncep => NcepService.Fetch(connection, download, cancellation),
            _ => OpenMeteoService.Fetch(connection, download, cancellation),
        };
        if (result.Expires is null)
            return result.Retrieval;

        // A later state may come at any moment. That the latest is recent is no news.
        context.Job.Expires ??= isLatest ? DateTime.UtcNow : result.Expires;
        return isLatest ? result.Retrieval : WithNotes(result.Retrieval, Provisional);
    }

    public static DownloadRequest Over(Seasons seasons, ReadRequest request, Margins margins)
    {
        if (!seasons.Years.Contains(margins.EventYear))
            margins = margins with { EventYear = seasons.Years[^1] };
        Period[] periods = seasons.Periods(margins.HoursBefore, margins.HoursAfter);
        return new DownloadRequest(request with { Periods = periods }, margins.EventEnd(seasons.Season).ToDateTime());
    }

    private static Retrieval WithNotes(Retrieval retrieval, params string[] notes) =>
        retrieval with
        {
            Notes = [.. retrieval.Notes, .. notes],
        };
}
