using Exceed.Reanalysis.Synthetic;

namespace Exceed.Evidence.Interventions;

/// <summary>A kind of made-up record, each of which sets the models another trap.</summary>
/// <param name="HasTrend">The record warms and dries over its years, and neither causes the other.</param>
/// <param name="HasH">The models are given H beside Z.</param>
internal sealed record MadeUpSystem(
    string Key,
    string Name,
    SyntheticPhysics Physics,
    bool HasTrend = false,
    bool HasH = true
)
{
    public static readonly MadeUpSystem Plain = new("plain", "Plain", SyntheticPhysics.Coupled);

    public static readonly MadeUpSystem[] All =
    [
        Plain,
        new("trend", "With a trend", SyntheticPhysics.Coupled, HasTrend: true),
        new("mediator", "With a mediator", SyntheticPhysics.Mediated),
        new("placebo", "Placebo, Z and H", SyntheticPhysics.Placebo),
        new("placebo_z", "Placebo, Z alone", SyntheticPhysics.Placebo, HasH: false),
        new("placebo_trend", "Placebo with a trend, Z and H", SyntheticPhysics.Placebo, HasTrend: true),
        new("placebo_trend_z", "Placebo with a trend, Z alone", SyntheticPhysics.Placebo, HasTrend: true, HasH: false),
    ];

    public bool IsPlacebo => Physics == SyntheticPhysics.Placebo;

    /// <summary>A record's events share most of their baseline, so more of them would add little but time.</summary>
    public int EventsOfEachKind => this == Plain ? 3 : 1;

    /// <summary>Each system has weather of its own. The plain one's seed is the record's data.seed.</summary>
    public long SeedOf(int record) => record + 10_000L * Array.IndexOf(All, this);
}
