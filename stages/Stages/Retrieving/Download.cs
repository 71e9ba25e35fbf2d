using Exceed.Reanalysis;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>The retrieve stage's share that comes from a service.</summary>
internal static class Download
{
    /// <summary>Null for data that is not downloaded.</summary>
    public static readonly Derived<Margins?> Margins = new(
        "reach",
        site => DataRequest.Downloads(site) ? Retrieving.Margins.Of(site) : null,
        margins => margins?.ToJson() ?? JsonText.Null
    );

    /// <summary>Null but for an outlook that downloads; then whether it starts from the latest state.</summary>
    public static readonly Derived<bool?> OutlookIsLatest = new(
        "event.start.latest",
        site =>
            site.IsOutlook && DataRequest.Downloads(site) ? site.Get(SiteSettings.Start) == EventStart.Latest : null,
        latest => latest is bool known ? JsonText.Of(known) : JsonText.Null
    );

    private const string Provisional = "Some of the data is recent or incomplete, and may still be revised.";
    private const string AskedAgain = "It is asked for again by any run a day or more from now.";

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

    public static Retrieval From(DataKind service, ReadRequest request, StageContext context)
    {
        bool? latest = context.Get(OutlookIsLatest);

        // An outlook takes no controls from its own season, which a service of upper air need not have.
        DownloadRequest download = OverSeasons(
            request,
            context,
            withEvents: latest is null || service != DataKind.Ncep
        );
        Connection connection = context.Downloads.Connect(context.Job.Report) with { OnlyNewDays = latest == true };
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

        // A later state may come at any moment.
        context.Job.Expires ??= latest == true ? DateTime.UtcNow : result.Expires;
        string note = latest == true ? Provisional : $"{Provisional} {AskedAgain}";
        return result.Retrieval with { Notes = [.. result.Retrieval.Notes, note] };
    }

    private static DownloadRequest OverSeasons(ReadRequest request, StageContext context, bool withEvents)
    {
        Seasons seasons = context.Get(DataRequest.Period)!;
        Margins margins = context.Get(Margins)!;
        if (!withEvents)
        {
            seasons = seasons with { Years = [.. seasons.Years.Except([margins.EventYear])] };
            margins = margins with { EventYear = seasons.Years[^1] };
        }
        Period[] periods = seasons.Periods(margins.HoursBefore, margins.HoursAfter);
        return new DownloadRequest(request with { Periods = periods }, margins.EventEnd(seasons.Season).ToDateTime());
    }
}
