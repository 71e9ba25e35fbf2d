using Exceed.Evidence.Claims;
using Exceed.Evidence.Testbed;

namespace Exceed.Evidence.Tests;

public class ClaimTests
{
    [Theory]
    [InlineData("0.23", 0.234, 0.005, true)]
    [InlineData("0.230", 0.234, 0.0005, false)]
    [InlineData("7.7e-5", 7.8e-5, 5e-7, false)]
    [InlineData("9e2", 852, 50, true)]
    public void With_no_scatter_the_tolerance_is_half_of_the_last_printed_digit(
        string printed,
        double ours,
        double tolerance,
        bool holds
    )
    {
        ClaimResult result = Judge(new("x", printed, r => r["x"]), ours, ours);
        Near.Equal(tolerance, result.Tolerance, 1e-9);
        Assert.Equal((holds, holds), (result.Holds, result.Reason is null));
    }

    [Fact]
    public void Scatter_adds_four_standard_errors_whatever_the_paper_says()
    {
        double expected = 0.5 + 4 * Math.Sqrt(2 * (1 / 2.0 + 1));
        Assert.All(["2", "200"], printed =>
            Near.Equal(expected, Judge(new("x", printed, r => r["x"]), 1, 3).Tolerance, 1e-12)
        );
    }

    [Fact]
    public void A_limit_may_be_undercut_but_not_exceeded()
    {
        Claim limit = new("x", "1.0e-4", r => r["x"]) { IsLimit = true };
        Assert.Equal((true, false), (Judge(limit, 1e-9, 1e-9).Holds, Judge(limit, 1.5e-4, 1.5e-4).Holds));
    }

    private static ClaimResult Judge(Claim claim, params double[] replicates) =>
        claim.Judge(
            new Readings(replicates.Select((value, i) => new Measurement(i, "x", double.NaN, value))),
            scale: 1
        );
}
