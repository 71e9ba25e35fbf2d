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

    public static Retrieval From(DataKind service, ReadRequest request, StageContext context)
    {
        DownloadRequest download = OverSeasons(request, context);
        Connection connection = context.Downloads.Connect(context.Job.Report);
        CancellationToken cancellation = context.Threads.CancellationToken;
        using IDisposable turn = context.Downloads.TakeTurn(service, context.Job.Report, cancellation);
        DownloadResult result = service switch
        {
            DataKind.Arco => ArcoService.Fetch(connection, download, cancellation),
            DataKind.Cds => CdsService.Fetch(connection, download, cancellation),
            DataKind.Ncep => NcepService.Fetch(connection, download, cancellation),
            _ => OpenMeteoService.Fetch(connection, download, cancellation),
        };
        context.Job.Expires ??= result.Expires;
        Retrieval retrieval = result.Retrieval;
        return result.Expires is null ? retrieval : retrieval with { Notes = [.. retrieval.Notes, Provisional] };
    }

    private static DownloadRequest OverSeasons(ReadRequest request, StageContext context)
    {
        Seasons seasons = context.Get(DataRequest.Period)!;
        Margins margins = context.Get(Margins)!;
        Period[] periods = seasons.Periods(margins.HoursBefore, margins.HoursAfter);
        return new DownloadRequest(request with { Periods = periods }, margins.EventEnd(seasons.Season).ToDateTime());
    }
}
