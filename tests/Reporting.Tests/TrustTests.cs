using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class TrustTests
{
    private static readonly Dictionary<string, Findings> InDoubt = new()
    {
        ["Support"] = Sound with { Intervention = new(Reference: ReferenceKind.Fixed, Value: 0.4) },
        ["Hindcasts of the target"] = Sound with { Hindcast = Sound.Hindcast with { Failed = 6 } },
        ["Hindcasts of the source"] = Sound with { Hindcast = Sound.Hindcast with { Failed = 6 } },
        ["Bootstrap"] = Sound with { Numbers = Sound.Numbers.With(Quantity.Replicates, 50) },
        ["Counting"] = Sound with { Definition = new(EventKind.Maximum) },
    };

    public static TheoryData<string> Names => [.. InDoubt.Keys];

    [Fact]
    public void A_sound_result_passes_every_check() =>
        Assert.Contains("Of 8 checks of the model: 8 passed.", Outputs.SiteReport(Sound));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_check_does_not_pass_beside_a_warning_of_its_kind(string check)
    {
        string warning = Assert.Single(Checks.Warnings(InDoubt[check]));
        Assert.Contains($"doubt {check}. {warning}", Outputs.SiteReport(InDoubt[check]));
    }

    [Fact]
    public void A_map_does_not_promise_ranges_that_its_cells_lack()
    {
        Findings cell = Sound with
        {
            Numbers = Sound.Numbers.With(Quantity.Replicates, 12).WithMeanRange(Interval.Unknown),
        };
        string report = Outputs.MapReport(Outputs.MapOf(cell));
        Assert.Contains("The checks found few replicates in 1 of 1 cell", report);
        Assert.DoesNotContain("range is in the files", report);
    }
}
