using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Evidence.Interventions;

/// <summary>What a study must notice, and so call itself unreliable.</summary>
internal enum Flaw
{
    None,
    NoiseForControls,
    UnexplainedHeat,
}

/// <summary>A kind of made-up record, each of which sets the models another trap.</summary>
/// <param name="HasTrend">The record warms and dries over its years, and neither causes the other.</param>
/// <param name="HasH">The models are given H beside Z.</param>
internal sealed record MadeUpSystem(
    string Key,
    string Name,
    SyntheticPhysics Physics,
    bool HasTrend = false,
    bool HasH = true,
    Flaw Flaw = Flaw.None
)
{
    /// <summary>Of a record, which has the paper's size.</summary>
    public const int FirstYear = 1979;
    public const int LastYear = 2022;

    public static readonly Season Summer = new(6, 3);
    public static readonly Bounds SoilBounds = new(0.01, 0.6);

    public static readonly MadeUpSystem Mediated = new("mediator", "With a mediator", SyntheticPhysics.Mediated);

    public static readonly MadeUpSystem Plain = new("plain", "Plain", SyntheticPhysics.Coupled);

    public static readonly MadeUpSystem Blocked = new("blocked", "Under long ridges", SyntheticPhysics.Blocked);

    public static readonly MadeUpSystem[] All =
    [
        Plain,
        new("trend", "With a trend", SyntheticPhysics.Coupled, HasTrend: true),
        Mediated,
        new("placebo", "Placebo, Z and H", SyntheticPhysics.Placebo),
        new("placebo_z", "Placebo, Z alone", SyntheticPhysics.Placebo, HasH: false),
        new("placebo_trend", "Placebo with a trend, Z and H", SyntheticPhysics.Placebo, HasTrend: true),
        new("placebo_trend_z", "Placebo with a trend, Z alone", SyntheticPhysics.Placebo, HasTrend: true, HasH: false),
        Blocked,
        new("noise", "With noise for controls", SyntheticPhysics.Coupled, Flaw: Flaw.NoiseForControls),
        new("heat", "With a heat that no input explains", SyntheticPhysics.Coupled, Flaw: Flaw.UnexplainedHeat),
    ];

    public bool IsPlacebo => Physics == SyntheticPhysics.Placebo;

    /// <summary>A record's events share most of their baseline, so more of them would add little but time.</summary>
    public int EventsOfEachKind => this == Plain ? 3 : 1;

    /// <summary>Its events are the nearest to being detected or not, so they are studied again under another seed.</summary>
    public bool IsReseeded => this == Blocked || (IsPlacebo && !HasTrend && HasH);

    public string[] Controls => HasH ? ["t@850", "z@500"] : ["z@500"];

    /// <summary>The extended model, with a site's defaults.</summary>
    public ModelForm Form
    {
        get
        {
            var h = new ControlRole(Diurnal: true, DrivesSource: false);
            var z = new ControlRole(Diurnal: false, DrivesSource: true);
            ControlRole[] roles = HasH ? [h, z] : [z];
            int[] airAloft = HasH ? [Record.FirstControlIndex] : [];
            return new ModelForm(Defaults.Knots, TailRule.Linear, roles)
            {
                Parts = ModelParts.Extended(roles, airAloft),
            };
        }
    }

    public static CalendarTime FirstOfAugust(SyntheticSeason season) =>
        new Stamp(season.Opening.Year, Month: 8, Day: 1).NearestIn(CfCalendar.Gregorian);

    /// <summary>Each system has weather of its own. The plain one's seed is the record's data.seed.</summary>
    public SyntheticSeason[] Summers(int record, int firstYear, int lastYear)
    {
        long seed = record + 10_000L * Array.IndexOf(All, this);
        SyntheticSeason Make(int year) =>
            new(
                SeasonWeather.Of(
                    seed,
                    hemisphere: 1,
                    Summer.Opening(year),
                    Summer.Closing(year),
                    Physics == SyntheticPhysics.Blocked
                ),
                SyntheticRecord.DefaultPlace,
                Physics
            );
        return [.. Enumerable.Range(firstYear, lastYear - firstYear + 1).Select(Make)];
    }
}
