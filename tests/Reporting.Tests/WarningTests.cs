using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class WarningTests
{
    private static readonly Dictionary<string, Findings> Doubts = new()
    {
        ["made up"] = Sound with { Synthetic = true },
        [
            "extrapolated beyond its knots: the simulated source for 40% of the window, "
                + "and beyond anything in the baseline for 10%. "
                + "At 36 °C the risk ratio is 3.5 under the linear tail rule and 3.3 under the flat"
        ] = Sound with
        {
            Support = [Sound.Support[0], new("source", 0.4, 0.1), Sound.Support[2]],
        },
        ["the control Z for 31% of the window"] = Sound with { Support = [.. Sound.Support[..2], new("Z", 0.31, 0)] },
        ["no controls"] = Sound with { Support = Sound.Support[..2] },
        ["about twice too large, and may find an effect where the soil moisture has none"] = Sound with
        {
            Support = Sound.Support[..2],
        },
        ["data.aloft: ncep"] = Sound with
        {
            Support = Sound.Support[..2],
            Settings = new(false, default, false, CouldAddNcep: true),
        },
        ["a result (39), so no range is given"] = Sound with
        {
            Numbers = Sound.Numbers.With(Quantity.Replicates, 39).WithMeanRange(Interval.Unknown),
        },
        ["(40), so each 90% range really covers about 86%"] = Sound with
        {
            Numbers = Sound.Numbers.With(Quantity.Replicates, 40),
        },
        ["(99), so each 90% range really covers about 88%"] = Sound with
        {
            Numbers = Sound.Numbers.With(Quantity.Replicates, 99),
        },
        ["few seasons (9"] = Sound with { Fit = Sound.Fit with { Seasons = 9 } },
        ["implausible: the target relaxes in 25 days"] = Sound with { Fit = Sound.Fit with { TauTarget = 25 } },
        ["implausible: the source relaxes in 0.40 days"] = Sound with { Fit = Sound.Fit with { TauSource = 0.4 } },
        ["9 of 200 bootstrap replicates diverged"] = Sound with { Numbers = Sound.Numbers.With(Quantity.RanAway, 9) },
        ["so no range is given. Try"] = Sound with { Numbers = Sound.Numbers.With(Quantity.RanAway, 10) },
        ["state-dependent variance"] = Sound with { Fit = Sound.Fit with { Heteroscedasticity = -0.36 } },
        ["miscalibrated: in 258 cases the 90% interval held the target in 75%"] = Sound with
        {
            Hindcast = Sound.Hindcast with { Cover90 = 0.75 },
        },
        ["the bias was 0.90 °C"] = Sound with { Hindcast = Sound.Hindcast with { Bias = 0.9 } },
        ["the error 1.43 times the spread"] = Sound with { Hindcast = Sound.Hindcast with { RmseOverSpread = 1.43 } },
        ["The source's hindcasts are miscalibrated"] = Sound with
        {
            Hindcast = Sound.Hindcast with { SourceCover90 = 0.6 },
        },
        ["the model is untested"] = Sound with { Hindcast = Sound.Hindcast with { Cases = 0, LeftOut = 258 } },
        ["6 hindcasts are missing"] = Sound with { Hindcast = Sound.Hindcast with { Failed = 6 } },
        ["12 of 200 bootstrap replicates are thin"] = Sound with { Numbers = Sound.Numbers.With(Quantity.Thin, 12) },
        ["3 of 200 bootstrap replicates could not be fitted"] = Sound with
        {
            Numbers = Sound.Numbers.With(Quantity.Failed, 3),
        },
        ["brute-force check failed: at 38 °C the coupled simulation counts a factual probability of 0.0700"] =
            Sound with
            {
                Numbers = Sound.Numbers.With(Quantity.PFactualCounted, 0.07, 0.3105),
            },
        ["a counterfactual probability of 0.0110"] = Sound with
        {
            Numbers = Sound.Numbers.With(Quantity.PCounterfactualCounted, 0.011, 0.0883),
        },
        ["missing at 3 of its times"] = Sound with { Event = Sound.Event with { MissingTargets = 3 } },
        ["in the target's units"] = Sound with { Numbers = Sound.Numbers.With(Quantity.Mean, 308) },
    };

    public static TheoryData<string> Phrases => [.. Doubts.Keys];

    [Fact]
    public void A_sound_result_has_no_warnings() => Assert.Empty(Checks.Warnings(Sound));

    [Theory]
    [MemberData(nameof(Phrases))]
    public void Each_doubt_gets_its_own_sentence(string phrase)
    {
        string warning = Assert.Single(Checks.Warnings(Doubts[phrase]));
        Assert.Contains(phrase, warning);
        Assert.EndsWith(".", warning);
    }

    [Theory, InlineData(-900), InlineData(5000)]
    public void A_source_that_drifts_is_no_fault(double timescale) =>
        Assert.Empty(Checks.Warnings(Sound with { Fit = Sound.Fit with { TauSource = timescale } }));

    [Fact]
    public void A_hundred_replicates_are_enough() =>
        Assert.Empty(Checks.Warnings(Sound with { Numbers = Sound.Numbers.With(Quantity.Replicates, 100) }));

    [Fact]
    public void A_few_hindcasts_are_allowed_their_sampling_error() =>
        Assert.Empty(Checks.Warnings(Sound with { Hindcast = Sound.Hindcast with { Cases = 24, Cover90 = 0.79 } }));
}
