using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>How far beyond its seasons a site needs data, for controls that are read early or late.</summary>
/// <param name="EventYear">The season that the data must reach.</param>
internal sealed record Reach(double HoursBefore, double HoursAfter, int EventYear)
{
    public DateTime EventEnd(Season season) => season.Closing(EventYear).AddDays(-1);

    public string ToJson() =>
        JsonText.List([JsonText.Of(HoursBefore), JsonText.Of(HoursAfter), JsonText.Of(EventYear)]);
}

/// <summary>The retrieve stage for a site whose data comes from a service.</summary>
internal static class Download
{
    // The longest step of any service's series.
    private const double LongestStepHours = 6;

    public static readonly Derived<Reach?> Reach = new(
        "reach",
        site => site.Get(SiteSettings.Kind) is DataKind.Files or DataKind.Synthetic ? null : ReachOf(site),
        reach => reach?.ToJson() ?? JsonText.Null
    );

    /// <summary>Why a kind of data cannot give a variable; null if it can, or if only reading can tell.</summary>
    public static string? ProblemWith(DataKind kind, VariableName variable) =>
        kind switch
        {
            DataKind.Arco => ArcoService.ProblemWith(variable),
            DataKind.Cds => CdsService.ProblemWith(variable),
            DataKind.OpenMeteo => OpenMeteoService.ProblemWith(variable),
            _ => null,
        };

    public static Retrieval From(DataKind service, StageContext context)
    {
        Seasons seasons = context.Get(RetrieveStage.Period)!;
        Reach reach = context.Get(Reach)!;
        ReadRequest request = RetrieveStage.RequestOf(context, context.Get(SiteSettings.Location)) with
        {
            Periods = seasons.Periods(reach.HoursBefore, reach.HoursAfter),
        };
        var order = new Order(request, reach.EventEnd(seasons.Season));
        Connection connection = context.Downloads.Connect(context.Job.Report);
        CancellationToken cancellation = context.Threads.CancellationToken;
        using IDisposable turn = context.Downloads.TakeTurn(service, context.Job.Report, cancellation);
        Delivery delivery = service switch
        {
            DataKind.Arco => ArcoService.Fetch(connection, order, cancellation),
            DataKind.Cds => CdsService.Fetch(connection, order, cancellation),
            _ => OpenMeteoService.Fetch(connection, order, cancellation),
        };
        context.Job.Expires = delivery.Expires;
        return delivery.Expires is null
            ? delivery.Retrieval
            : delivery.Retrieval with
            {
                Notes =
                [
                    .. delivery.Retrieval.Notes,
                    "Some of the data is recent or incomplete, and may still be revised. "
                        + "It is asked for again by any run a day or more from now.",
                ],
            };
    }

    public static Reach ReachOf(Site site)
    {
        double[] leads = [0, .. site.Get(Variables.Controls).Select(control => control.Value.LeadHours)];
        static double Whole(double hours) => Math.Ceiling(hours / LongestStepHours) * LongestStepHours;
        return new Reach(
            Whole(-leads.Min()),
            Whole(leads.Max()),
            site.Get(SiteSettings.Season).YearOf(site.Get(SiteSettings.Start))!.Value
        );
    }
}
