using System.Text.Json.Serialization;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Every choice of a study but its sizes, as plain data with the defaults filled in. A site, a map's cell, a
/// catalogue's row, a trial and a library call all make their episode and their plan from one.
/// </summary>
/// <param name="Ranges">Null for none.</param>
internal sealed record StudySpec(BaselineSpec Baseline, ModelForm Fit, QuestionSpec Asked, RangeSpec? Ranges)
{
    /// <summary>With every default of the preset that the baseline names.</summary>
    /// <param name="controls">In the record's order.</param>
    /// <param name="airAloft">The places of those that are the air's temperature aloft.</param>
    public static StudySpec Of(BaselineSpec baseline, ControlRole[] controls, int[] airAloft, QuestionSpec asked)
    {
        var form = new ModelForm(Defaults.Knots, TailRule.Linear, controls);
        var study = new StudySpec(baseline, form, asked, new RangeSpec(Weighting.Resample));
        return baseline.Preset == Preset.Paper ? study.Paper() : study.Extended(airAloft);
    }

    /// <summary>The same question, knots and weights, under the paper's model and conventions.</summary>
    public StudySpec Paper() =>
        this with
        {
            Baseline = Baseline with { Preset = Preset.Paper },
            Fit = Fit with { Parts = ModelParts.Paper },
            Ranges = Ranges is null
                ? null
                : Ranges with
                {
                    WarmingRange = WarmingRange.Mean,
                    FormDoubt = false,
                    IsBalanced = false,
                },
        };

    public PathCounts UsualPaths => PathCounts.For(Fit.Parts, Asked.Question.Event);

    public Episode EpisodeOf(Alignment data, EventTimes times) => Baseline.EpisodeOf(data, times, Asked.Question.Event);

    /// <param name="paths">Of the event's ensemble; null for as many as it needs.</param>
    public StudyPlan PlanOf(int? paths, int replicates = 0, int replicatePaths = 0, int hindcastPaths = 0) =>
        new(Fit, Asked.Question, Asked.Thresholds, Asked.Seed)
        {
            Paths = paths,
            HindcastPaths = hindcastPaths,
            Bootstrap = Ranges?.PlanOf(replicates, replicatePaths, Asked.Seed),
        };

    // An outlook is of no one event.
    private StudySpec Extended(int[] airAloft)
    {
        bool isOutlook = Asked.Question.Circulation == Circulation.Resampled;
        return this with
        {
            Fit = Fit with { Parts = ModelParts.Extended(Fit.Controls, airAloft) },
            Ranges = Ranges! with
            {
                WarmingRange = isOutlook ? WarmingRange.Mean : WarmingRange.Event,
                FormDoubt = true,
                IsBalanced = true,
            },
        };
    }
}

internal enum Preset
{
    Paper,
    Extended,
}

/// <summary>Which seasons of a record are fitted, and by whose conventions they are prepared.</summary>
internal sealed record BaselineSpec(
    [property: JsonPropertyName("season.months")] Season Season,
    [property: JsonPropertyName("baseline.from")] int FirstYear,
    [property: JsonPropertyName("baseline.to")] int LastYear,
    [property: JsonPropertyName("fit.model")] Preset Preset
)
{
    /// <summary>Null for none.</summary>
    [JsonPropertyName("climate.series")]
    public GlobalTemperature? Climate { get; init; } = Gistemp.Series;

    public Episode EpisodeOf(Alignment data, EventTimes times, EventDefinition definition)
    {
        EventTimes ofStatistic = times with { Event = definition.WithoutCondition };
        return Episode.Extract(
            data,
            Season,
            FirstYear,
            LastYear,
            ofStatistic,
            asInPaper: Preset == Preset.Paper,
            Climate
        );
    }
}

/// <summary>What every simulation of an event shares, so that all of them put the same question.</summary>
internal sealed record QuestionSpec(
    Question Question,
    ThresholdRule Thresholds,
    [property: JsonPropertyName("seed")] long Seed
);

/// <summary>How the ranges are found.</summary>
internal sealed record RangeSpec(
    [property: JsonPropertyName("bootstrap.weights")] Weighting Weighting,
    [property: JsonPropertyName("bootstrap.warming_range")] WarmingRange WarmingRange = WarmingRange.Mean,
    [property: JsonPropertyName("bootstrap.form_doubt")] bool FormDoubt = false,
    bool IsBalanced = false
)
{
    public BootstrapPlan PlanOf(int replicates, int paths, long seed) =>
        new(replicates, paths, Weighting, seed, WarmingRange) { FormDoubt = FormDoubt, IsBalanced = IsBalanced };
}
