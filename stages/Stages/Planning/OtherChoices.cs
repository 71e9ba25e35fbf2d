using Exceed.Attribution.Analysis;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>One choice of a study, made another way.</summary>
/// <param name="Assignments">Each is KEY=VALUE, as after --set.</param>
public sealed record OtherChoice(string Choice, string Value, params string[] Assignments);

/// <summary>The choices that a referee would ask about. None needs data beyond the seasons that a site has fetched.</summary>
internal sealed class OtherChoices(Site site, EventPeriod period)
{
    // Half of a shorter baseline would show only its own noise.
    private const int FewestSeasonsOfHalf = 5;
    private const int DaysMoved = 2;

    public IEnumerable<OtherChoice> All() =>
        [.. Baselines(), .. Starts(), .. Seasons(), .. Knots(), .. Controls(), .. Layers(), OtherModel()];

    private IEnumerable<OtherChoice> Baselines()
    {
        int first = site.Get(SiteSettings.FirstYear);
        int last = site.Get(SiteSettings.LastYear);
        int middle = (first + last) / 2;
        if (last - middle < FewestSeasonsOfHalf)
            yield break;
        yield return new("baseline", $"{first} to {middle}", $"baseline.to={middle}");
        yield return new("baseline", $"{middle + 1} to {last}", $"baseline.from={middle + 1}");
    }

    // The end stays where the study found it, or another start could find another peak.
    private IEnumerable<OtherChoice> Starts()
    {
        OtherChoice Moved(int days, string words) =>
            new(
                "start",
                $"{DaysMoved} days {words}",
                $"event.start={period.Start.AddDays(days):s}",
                $"event.end={period.End:s}",
                "event.peak_by=null",
                "event.length_days=null"
            );

        if (site.IsOutlook)
            yield break;
        yield return Moved(-DaysMoved, "earlier");
        yield return Moved(DaysMoved, "later");
    }

    private IEnumerable<OtherChoice> Seasons()
    {
        static OtherChoice Of(Season season) =>
            new("season", season.InWords, $"season.months=[{string.Join(", ", SiteSettings.MonthsOf(season))}]");

        Season own = site.Get(SiteSettings.Season);
        if (own.Months > 1)
            yield return Of(own with { Months = own.Months - 1 });

        // A made-up season that opens on another day has other weather.
        if (site.IsSynthetic)
            yield break;
        if (own.Months > 1)
            yield return Of(new Season(own.FirstMonth % 12 + 1, own.Months - 1));
        if (own.Months <= 10 && !DataSpec.Of(site).Downloads)
            yield return Of(new Season((own.FirstMonth + 10) % 12 + 1, own.Months + 2));
    }

    private IEnumerable<OtherChoice> Knots()
    {
        int own = site.Get(FitStage.Knots);
        return new[] { own / 2, own * 3 / 2 }.Select(knots => new OtherChoice(
            "knots",
            $"{knots}",
            $"fit.knots={knots}"
        ));
    }

    private IEnumerable<OtherChoice> Controls()
    {
        Named<Control>[] all = site.Get(Variables.Controls);
        foreach (Named<Control> dropped in all.Length > 1 ? all : [])
        {
            IEnumerable<string> WithoutIt(Setting<string[]?> names) =>
                site.Get(names) is { } given
                    ? [$"{names.Name}={names.ToJson(given.Except([dropped.Name]).ToArray())}"]
                    : [];

            string rest = Variables.Controls.ToJson(Array.FindAll(all, control => control != dropped));
            string[] assignments =
            [
                $"variables.controls={rest}",
                .. WithoutIt(ModelSettings.Mediators),
                .. WithoutIt(ModelSettings.Interactions),
            ];
            yield return new("controls", $"without {dropped.Name}", assignments);
        }
        if (site.Study().Fit.Parts.Mediators.Length > 0)
            yield return new("controls", "all held, and no mediator", "fit.mediators=[]");
    }

    // The bounds were given for the sum.
    private IEnumerable<OtherChoice> Layers()
    {
        Named<double>[] terms = site.Get(Variables.Source).From.Terms;
        string Alone(string layer) => Variables.Source.ToJson(new SourceVariable(WeightedSum.Of(layer), Bounds: null));
        return terms.Length > 1
            ? terms.Select(term => new OtherChoice("soil layer", term.Name, $"variables.source={Alone(term.Name)}"))
            : [];
    }

    private OtherChoice OtherModel()
    {
        string other = site.Get(ModelSettings.Model) == Preset.Paper ? "extended" : "paper";
        return new("model", other, $"fit.model={other}");
    }
}
