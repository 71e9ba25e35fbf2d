using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Maps;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

/// <summary>Every kind of question against every output.</summary>
public class QuestionWordsTests
{
    private const string AtTheEnd = "on 3 August 2003";
    private const string Days = "from 2 August to 3 August 2003";
    private const string Hours = "from 06:00 on 1 August to 00:00 UTC on 3 August 2003";
    private const string OfHeat = "(?i)exceeding|exceeds|exceedance|warming|highest|heat|hot";
    private const string OfSoil = @"(?i)\bsoil|\bdry|\bdries|\bwet";

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["the paper's"] = new(Sound, $"exceeding the threshold {AtTheEnd}", [AtTheEnd, "exceeding 36 °C then"]),
        ["a mean of hours"] = new(
            Sound with
            {
                Definition = new(EventKind.Mean),
                Event = Sound.Event with { Steps = 8 },
            },
            $"a mean above the threshold {Hours}",
            [$"on average {Hours}", "a mean above 36 °C"]
        ),
        ["a maximum of days"] = new(
            Sound with
            {
                Definition = new(EventKind.Maximum),
            },
            $"exceeding the threshold at some time {Days}",
            [$"at its highest {Days}", "exceeding 36 °C at some time"]
        )
        {
            Never = "from 1 August",
        },
        ["a cold spell"] = new(
            Sound with
            {
                Definition = new(EventKind.Duration, Direction.Below, Days: 2),
            },
            $"falling below the threshold on 2 days in a row {Days}",
            [$"at the level that it fell to on 2 days in a row {Days}", "falling below 38 °C on 2 days in a row"]
        )
        {
            Never = OfHeat,
        },
        ["a running mean of hours"] = new(
            Sound with
            {
                Definition = new(EventKind.RunningMean, Days: 2),
                Event = Sound.Event with { Steps = 8 },
            },
            $"a 2-day mean of daily maxima (TX2x) above the threshold {Hours}",
            [$"in its highest 2-day mean of daily maxima (TX2x) {Hours}", "(TX2x) above 36 °C"]
        ),
        ["a cold running mean of days"] = new(
            Sound with
            {
                Definition = new(EventKind.RunningMean, Direction.Below, Days: 3),
            },
            $"a 3-day mean below the threshold {Days}",
            [$"in its lowest 3-day mean {Days}", "a 3-day mean below 38 °C"]
        )
        {
            Never = $"{OfHeat}|TN3n",
        },
        ["hot and dry"] = new(
            Sound with
            {
                Definition = new(SourceHigh: 0.185),
            },
            $"exceeding the threshold {AtTheEnd} with the soil moisture at or below 0.185 m³/m³",
            ["with the soil moisture at or below 0.185 m³/m³"]
        )
        {
            Never = "Exceedance probability",
        },
        ["a cold mean within limits"] = new(
            Sound with
            {
                Definition = new(EventKind.Mean, Direction.Below, SourceLow: 0.1, SourceHigh: 0.2),
            },
            $"a mean below the threshold {Days} with the soil moisture on average from 0.1 to 0.2 m³/m³",
            [$"on average {Days}", "a mean below 38 °C with the soil moisture on average from 0.1 to 0.2 m³/m³"]
        )
        {
            Never = OfHeat,
        },
        ["part of a control"] = new(
            Sound with
            {
                Intervention = new(Driver: 2, ReferenceKind.Fixed, Value: 0.25, Strength: 0.125),
            },
            $"exceeding the threshold {AtTheEnd}",
            [" Z ", "0.25 m"]
        )
        {
            Counterfactual = "Z 12.5% of the way to 0.25 m",
            Never = "(?i)dry soil|credited to the so|own source",
        },
        ["the ensemble's mean"] = new(
            Sound with
            {
                Intervention = new(Reference: ReferenceKind.EnsembleMean),
                Numbers = Sound.Numbers.With(Quantity.Warming, 1e-9),
            },
            $"exceeding the threshold {AtTheEnd}",
            ["its ensemble mean", "left the mean as it was"]
        )
        {
            Counterfactual = "the soil moisture at its ensemble mean",
            Never = "(?i)dry soil|warmed",
        },
        ["other variables, and no controls"] = new(
            Sound with
            {
                Data = [new("target", "ozone", "ppb", 48, 2), new("source", "lai", "", 48, 2)],
                Support = Sound.Support[..2],
            },
            $"exceeding the threshold {AtTheEnd}",
            ["the source (lai) raised the target by 1.7 ppb"]
        )
        {
            Counterfactual = "the source (lai) at its climatology",
            Never = $"{OfSoil}|warm|temperature|the air|heat|controls as they were",
        },
    };

    public static TheoryData<string> Questions => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Questions))]
    public void The_findings_say_what_was_asked(string question)
    {
        Case asked = Cases[question];
        string[] outputs = [Outputs.Terminal(asked.Findings), RegionSummary.Finding(Outputs.MapOf(asked.Findings))];
        foreach (string output in outputs)
        {
            Assert.All(asked.InFinding, words => Assert.Contains(words, output));
            Assert.DoesNotMatch(asked.Never, output);
        }
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void The_pages_and_tables_say_what_was_asked(string question)
    {
        Case asked = Cases[question];
        asked.IsSaidIn(Outputs.SiteReport(asked.Findings));
        asked.IsSaidIn(Outputs.Index(asked.Findings));
        asked.IsSaidIn(Outputs.SweepTable(asked.Findings));
        asked.IsSaidIn(Outputs.MapReport(Outputs.MapOf(asked.Findings)));
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void The_long_names_of_a_map_say_what_was_asked(string question)
    {
        Case asked = Cases[question];
        RegionMap map = Outputs.MapOf(asked.Findings);
        Assert.Contains($"probability of {asked.Event}, given {asked.Counterfactual}", Outputs.MapFile(map));
        Assert.All(MapCell.Layers, layer => Assert.DoesNotMatch(asked.Never, map.Question.MeaningOf(layer)));
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Questions))]
    public void The_figures_say_what_was_asked(string question)
    {
        Case asked = Cases[question];
        asked.IsSaidIn(Outputs.AttributionPicture(asked.Findings));
        asked.IsSaidIn(Outputs.SweepPicture(asked.Findings));
        asked.IsSaidIn(Outputs.SitesPicture(asked.Findings));
        asked.IsSaidIn(Outputs.MapPicture(Outputs.MapOf(asked.Findings)));

        // No other question has a flux.
        if (asked.Findings.HasMeanShift)
            asked.IsSaidIn(Outputs.FluxPicture(asked.Findings));
    }

    [Fact]
    public void Sites_and_combinations_that_ask_different_questions_each_keep_their_own()
    {
        Case hot = Cases["the paper's"];
        Case cold = Cases["a cold spell"];
        string sweep = Outputs.SweepTable(hot.Findings, cold.Findings);
        string[] outputs =
        [
            sweep,
            Outputs.Index(hot.Findings, cold.Findings),
            Outputs.SitesPicture(hot.Findings, cold.Findings),
        ];
        foreach (string output in outputs)
        {
            Assert.Contains(hot.Event, output);
            Assert.Contains(cold.Event, output);
            Assert.DoesNotMatch("warming|Exceedance probability", output);
        }
        Assert.Contains($"{cold.Event}. [x=1]", sweep);
    }

    [Fact]
    public void The_sites_legend_names_what_only_a_later_site_has() =>
        Assert.Contains("90% bootstrap range", Outputs.SitesPicture(Sound.WithoutRanges(), Sound));

    [Fact]
    public void A_map_whose_cells_end_at_their_own_peaks_names_no_one_moment()
    {
        Findings later = Sound with { Event = Sound.Event with { End = Sound.Event.End.AddDays(1), Steps = 3 } };
        Assert.Contains(
            "at each cell's own peak (the last on 4 August 2003)",
            RegionSummary.Finding(Outputs.MapOf(Sound, later))
        );
    }

    [Theory]
    [InlineData("2003-08-01T00:00", "2003-08-02T00:00", 1, "on 2 August 2003")]
    [InlineData("2003-08-01T18:00", "2003-08-02T12:00", 3, "from 00:00 on 2 August to 12:00 UTC on 2 August 2003")]
    [InlineData("2003-12-29T00:00", "2004-01-02T00:00", 4, "from 30 December 2003 to 2 January 2004")]
    public void Only_times_that_count_are_named(string start, string end, int steps, string expected) =>
        Assert.Equal(expected, EventPeriod.Of(DateTime.Parse(start), DateTime.Parse(end), steps).Counted);

    [Theory]
    [InlineData(false, 2, "the target on all days of the baseline")]
    [InlineData(false, 48, "the target at all hours of the baseline, night and day, whatever the kind of event")]
    [InlineData(true, 48, "the event's own statistic, in windows like the event's that start within 7 days")]
    public void Thresholds_from_quantiles_say_what_they_are_of(bool ofStatistic, int steps, string sample)
    {
        double[] quantiles = [0.9, 0.99];
        Findings findings = Sound with
        {
            Event = Sound.Event with { Steps = steps },
            ThresholdRule = ofStatistic ? new(StatisticQuantiles: quantiles) : new(Quantiles: quantiles),
        };
        RegionMap map = Outputs.MapOf(findings) with { Levels = new(quantiles, true) { OfStatistic = ofStatistic } };

        Assert.Contains($"quantiles 0.9, 0.99 of {sample}", Outputs.SiteReport(findings));
        Assert.All([Outputs.MapReport(map), Outputs.MapFile(map), Outputs.MapPicture(map)], output =>
            Assert.Contains(sample, output)
        );
    }

    /// <param name="InFinding">Words that a finding must have.</param>
    private sealed record Case(Findings Findings, string Event, string[] InFinding)
    {
        public string Counterfactual { get; init; } = "the soil moisture at its climatology";

        /// <summary>A pattern of the words that belong to other questions.</summary>
        public string Never { get; init; } = "falling below|lowest|quantile";

        public void IsSaidIn(string output)
        {
            Assert.Contains($"Event: {Event}.", output);
            Assert.Contains($"Counterfactual: {Counterfactual}.", output);
            Assert.DoesNotMatch(Never, output);
        }
    }
}
