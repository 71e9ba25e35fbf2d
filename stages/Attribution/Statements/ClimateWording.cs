using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>How rare the event was and what it was made of, in plain words; or why that is not given.</summary>
internal sealed class ClimateWording(Findings findings)
{
    private readonly ClimateFacts climate = findings.Climate;
    private readonly QuestionDescription question = findings.Question;

    public string Reference => RarityWording.ReferenceName(climate.Reference);

    /// <summary>The opening paragraph's first sentences, if the rarity is known.</summary>
    public IEnumerable<string> OfRarity()
    {
        if (climate.Rarity is not { } rarity)
            yield break;
        yield return $"{Capitalised(question.Statistic)} was {Rounded(rarity.Question.Level, findings.TargetUnits, 3)}.";
        yield return new RarityWording(rarity, findings.TargetUnits).Answer(
            "Such a level",
            question.TargetIsTemperature
        );
    }

    public string[] OfBudget() => findings.HasBudget ? [Budget()] : [];

    /// <summary>Why the rarity or the budget has no numbers, though it was asked for.</summary>
    public string? Lacking
    {
        get
        {
            bool lacksRarity = climate is { Extremes: not null, Rarity: null };
            bool lacksBudget = findings is { AsksBudget: true, HasBudget: false, IsWithheld: false };
            if (findings.IsOutlook || !(lacksRarity || lacksBudget))
                return null;
            if (double.IsNaN(climate.Now) && findings.Fit.Seasons < GlobalTemperature.FewestSeasons)
                return $"How rare it was, and the part of global warming, are not given, because the baseline has {findings.Fit.Seasons} seasons, and {GlobalTemperature.FewestSeasons} are needed.";
            if (double.IsNaN(climate.Now))
                return "The part of global warming is not given, because no global temperature is known for the record's years, or it hardly changed in them.";
            if (lacksRarity && double.IsNaN(findings.Event.Observed))
                return "The part of global warming is not given, because the event has a gap.";
            if (lacksRarity)
                return $"How rare it was, and the part of global warming, are not given, because {Rarity.Obstacle(climate.Extremes!)}.";
            return $"The event is not split among its causes, because {ObstacleToBudget}.";
        }
    }

    /// <summary>What a reader must know beside those numbers.</summary>
    public IEnumerable<string> Cautions()
    {
        if (climate.Rarity is null && !findings.HasBudget)
            yield break;
        yield return "A record cannot tell global warming from another cause that grew with it, such as irrigation, aerosols or a change of observing system.";
        if (findings.HasBudget)
            yield return "What warming did to the circulation is not separated: any trend in the controls counts as warming's direct part.";
        if (climate.IsObserved)
            yield return "The global temperature is the observed one. A climate model's output needs its own, under climate.series.";
        if (climate.IsProjected)
            yield return $"The event lies past the end of the global temperature, which is taken to go on rising by {GlobalTemperature.RecentPace} °C a year.";
        if (climate.Rarity is not null && question.Event.IsJoint)
            yield return $"The return period is of {question.Target} alone, whatever {question.Source} did.";
    }

    /// <summary>Why the budget's soil is not the headline's.</summary>
    public string TwoSoils =>
        findings.Intervention == Intervention.Paper
            ? $"The part of {question.Source} here, {Size(Quantity.BudgetSoil)}, is its effect averaged over worlds with and without the other causes, "
                + $"while the finding's {Size(Quantity.Headline)} is its effect with all of them as they happened."
            : $"The budget always sets {question.Source} against its normal, so it answers another question than the finding does.";

    public string NameOf(Quantity part)
    {
        string soil = question.SourceIsSoil ? "soil" : "source";
        return part.Key switch
        {
            "climate_direct" => "Global warming, directly",
            "climate_through_soil" => $"Global warming, through the normal {soil}",
            "circulation" => "The circulation",
            "soil" => $"This season's {soil}",
            "unexplained" => "Unexplained",
            _ => "The whole anomaly",
        };
    }

    private string ObstacleToBudget =>
        findings.Parts.Trend ? "it has a gap, or its replay leaves the record's range" : "this model has no trend";

    private string Budget()
    {
        string Part(Quantity part) =>
            findings.Numbers.RangeOf(part) is { IsKnown: true } range
                ? $"{Size(part)} ({Range(range, Tenths)})"
                : Size(part);

        double anomaly = findings[Quantity.BudgetAnomaly];
        string soil = question.SourceIsSoil ? "soil" : "source";
        return $"The event was {WithUnits(Tenths(Math.Abs(anomaly)), findings.TargetUnits)} {(anomaly < 0 ? "below" : "above")} the normal of {Reference}. "
            + $"Of that anomaly, global warming gave {Part(Quantity.BudgetClimate)}, the circulation {Part(Quantity.BudgetCirculation)} "
            + $"and this season's {soil} {Part(Quantity.BudgetSoil)}, which leaves {Size(Quantity.Unexplained)} unexplained.";
    }

    private string Size(Quantity part) => WithUnits(Tenths(findings[part]), findings.TargetUnits);

    /// <summary>All parts have the decimals that suit the event's spread, so that they are seen to add up.</summary>
    public string Tenths(double value)
    {
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(2 * findings[Quantity.Spread])), 0, 15);
        return double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}") : Unknown;
    }
}
