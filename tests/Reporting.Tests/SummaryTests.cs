using System.Text;
using System.Text.Json;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Comparing;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class SummaryTests
{
    [Fact]
    public void The_finding_gives_the_warming_with_its_spread_and_the_ratio_with_its_threshold() =>
        Assert.Equal(
            "Dry soil warmed the air by 1.7 °C (90% range 1.2 to 2.2) on 3 August 2003, "
                + "against a spread of 2.0 °C. "
                + "From the observed state on 1 August, it made exceeding 36 °C then about 3.5 times as likely "
                + "(90% range 2.2 to 5.1).",
            QuestionWording.Finding(Sound)
        );

    [Fact]
    public void A_range_that_spans_one_is_called_inconclusive() =>
        Assert.Contains(
            "inconclusive",
            QuestionWording.Finding(
                Sound with
                {
                    Numbers = Sound.Numbers.With(Quantity.RiskRatio, new Interval(2, 3), new Interval(0.8, 5)),
                }
            )
        );

    [Theory]
    [InlineData(1.737, "1.7")]
    [InlineData(9.96, "10")]
    [InlineData(3655, "3,700")]
    [InlineData(0.000436, "0.00044")]
    [InlineData(4.36e-7, "4.4e-7")]
    [InlineData(-0.576, "-0.58")]
    public void Numbers_are_rounded_to_what_they_are_worth(double value, string expected) =>
        Assert.Equal(expected, Wording.Round(value));

    [Fact]
    public void A_value_that_does_not_exist_is_null_in_the_summary_and_empty_in_the_table()
    {
        Outcome far = new(
            Estimates.Rows[0].Without(Quantity.AdjointResponse, Quantity.AdjointError, Quantity.AdjointRiskRatio)
        )
        {
            [Quantity.RiskRatio] = double.PositiveInfinity,
            [Quantity.RiskRatioObservedSource] = double.NaN,
            [Quantity.Shortfall] = double.NaN,
            [Quantity.MeanShiftShortfall] = double.NaN,
        };
        Findings bare = Sound with { Hindcast = null, PlainHindcast = null, Numbers = far };

        JsonElement summary = JsonElement.Parse(Outputs.SummaryOf(bare));
        JsonElement row = summary.GetProperty("thresholds")[0];

        JsonElement[] absent =
        [
            row.GetProperty("risk_ratio"),
            row.GetProperty("risk_ratio_low"),
            row.GetProperty("shortfall"),
            row.GetProperty("risk_ratio_observed_source"),
            summary.GetProperty("terminal").GetProperty("warming_high"),
            summary.GetProperty("hindcast").GetProperty("cases"),
        ];
        Assert.All(absent, value => Assert.Equal(JsonValueKind.Null, value.ValueKind));
        Assert.Equal(
            "38,0.067,0.0094,,,,,,,,,6.5,,0.0672,0.0093,1,,,,,,,,,,,",
            Encoding.UTF8.GetString(ThresholdTable.Write(bare)).Split('\n')[1]
        );
        Assert.Matches(@"38 +0.0670 +0.00940 +- +- +- +-$", TerminalText(bare));
    }

    [Fact]
    public void Made_up_data_is_marked_in_the_summary_the_table_and_the_terminal()
    {
        Findings findings = Sound with { Synthetic = true };
        Assert.True(JsonElement.Parse(Outputs.SummaryOf(findings)).GetProperty("synthetic").GetBoolean());
        Assert.All(Encoding.UTF8.GetString(ThresholdTable.Write(findings)).TrimEnd().Split('\n')[1..], line =>
            Assert.Contains("made up", line)
        );
        Assert.EndsWith("[made-up data]", TerminalText(findings).Split('\n')[0]);
    }

    private static string TerminalText(Findings findings) =>
        TerminalReport.Of(new SiteSummary(Outputs.SummaryOf(findings))).Text;
}
